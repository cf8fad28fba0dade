package dev.quell.media.ffmpeg;

/** Whether FFmpeg's own messages reach standard error. Setting it loads no native code. */
public final class FfmpegLog {
  private static volatile boolean verbose;

  private FfmpegLog() {}

  /** Call it before opening anything. */
  public static void setVerbose(boolean on) {
    verbose = on;
  }

  public static boolean verbose() {
    return verbose;
  }
}

package dev.quell.media.file;

import java.io.File;
import java.util.Locale;
import java.util.Set;

/** What a file's extension says of it, in any letter case. */
public final class FileKinds {
  private static final Set<String> STILLS =
      Set.of(
          "png", "jpg", "jpeg", "jpe", "jfif", "tif", "tiff", "bmp", "webp", "pfm", "pgm", "ppm",
          "pam", "tga", "dpx", "exr");
  private static final Set<String> VIDEOS =
      Set.of(
          "mp4", "m4v", "mov", "mkv", "webm", "avi", "ts", "m2t", "mts", "m2ts", "mpg", "mpeg",
          "vob", "divx", "f4v", "wmv", "asf", "flv", "3gp", "3g2", "ogv", "mxf", "dv", "nut", "gif",
          "apng", "y4m");

  private FileKinds() {}

  public static boolean isStill(String name) {
    return STILLS.contains(extension(name));
  }

  public static boolean isVideo(String name) {
    return VIDEOS.contains(extension(name));
  }

  /** Whether this is a video whose encoder and quality can be chosen. */
  public static boolean hasChoiceOfEncoding(String name) {
    return isVideo(name) && !Set.of("gif", "apng", "y4m").contains(extension(name));
  }

  /** Whether a name stands for numbered stills, as {@code f%04d.png} does unless it exists. */
  public static boolean isSequence(String name) {
    return NamePattern.parse(name).isPresent();
  }

  /** The extension in lower case with no dot, or an empty string. */
  public static String extension(String name) {
    int dot = name.lastIndexOf('.');
    boolean inLastPart =
        dot > Math.max(name.lastIndexOf('/'), name.lastIndexOf(File.separatorChar));
    return inLastPart ? name.substring(dot + 1).toLowerCase(Locale.ROOT) : "";
  }
}

package dev.quell.media;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.Objects;

/** GStreamer's RTSP server, in a process of its own. */
final class RtspServer implements StreamServer {
  private static final String PYTHON = "/usr/bin/python3";

  private Process process;
  private int port;

  static boolean isInstalled() {
    try {
      String check = "import gi; gi.require_version('GstRtspServer', '1.0')";
      return new ProcessBuilder(PYTHON, "-c", check).start().onExit().join().exitValue() == 0;
    } catch (IOException noPython) {
      return false;
    }
  }

  @Override
  public String url() {
    return "rtsp://" + USER + ":" + PASSWORD + "@" + HOST + ":" + port + "/live";
  }

  @Override
  public void start(int width, int height) throws IOException {
    process =
        new ProcessBuilder(
                PYTHON, "-c", script(), "" + port, "" + width, "" + height, USER, PASSWORD)
            .redirectError(ProcessBuilder.Redirect.DISCARD)
            .start();
    port = Integer.parseInt(Objects.requireNonNull(process.inputReader().readLine(), "no server"));
  }

  @Override
  public void stall() throws IOException {
    new ProcessBuilder("sh", "-c", "kill -STOP " + process.pid()).start().onExit().join();
  }

  @Override
  public void close() {
    if (process != null) {
      process.destroyForcibly().onExit().join();
    }
  }

  private static String script() throws IOException {
    try (InputStream file = RtspServer.class.getResourceAsStream("rtsp_server.py")) {
      return new String(file.readAllBytes(), StandardCharsets.UTF_8);
    }
  }
}

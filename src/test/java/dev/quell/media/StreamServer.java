package dev.quell.media;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;

/** A live source on loopback that a test can stall, kill and start again on the same port. */
interface StreamServer extends AutoCloseable {
  int FPS = 25;
  String HOST = "127.0.0.1";
  String USER = "admin";

  /** As people paste them: with characters that a URL would need escaped. */
  String PASSWORD = "hunter/2@secret";

  enum Kind {
    RTSP,
    MJPEG,
    TCP,
    UDP;

    StreamServer create() throws IOException {
      return this == RTSP ? new RtspServer() : new SocketSender(this);
    }
  }

  String url();

  /** Starts afresh, with its clock at 0. */
  void start(int width, int height) throws IOException;

  /** Keeps its connections, and sends nothing more. */
  void stall() throws IOException;

  /** Kills it; it can be started again. */
  @Override
  void close() throws IOException;

  /** A port that was ours a moment ago, and on which nothing listens. */
  static int deadPort() throws IOException {
    try (ServerSocket socket = new ServerSocket(0, 1, InetAddress.getByName(HOST))) {
      return socket.getLocalPort();
    }
  }
}

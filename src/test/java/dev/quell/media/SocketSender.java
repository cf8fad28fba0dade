package dev.quell.media;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.Closeable;
import java.io.IOException;
import java.net.DatagramPacket;
import java.net.DatagramSocket;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import javax.imageio.ImageIO;

/** Sends HTTP MJPEG, or MPEG-TS over TCP or UDP, frame by frame in real time. */
final class SocketSender implements StreamServer {
  private static final int SECONDS = 60;
  private static final int TS_PACKET = 188;
  private static final Map<String, List<byte[]>> TRANSPORT_STREAMS = new ConcurrentHashMap<>();
  private static final String HEADER =
      "HTTP/1.0 200 OK\r\nContent-Type: multipart/x-mixed-replace; boundary=frame\r\n\r\n";

  private final Kind kind;
  private final InetSocketAddress address;
  private final List<Closeable> sockets = new CopyOnWriteArrayList<>();
  private ExecutorService threads = Executors.newCachedThreadPool();
  private volatile boolean stalled;

  private interface Wire {
    void send(byte[] data) throws IOException;
  }

  SocketSender(Kind kind) throws IOException {
    this.kind = kind;
    if (kind == Kind.UDP) {
      try (DatagramSocket free = new DatagramSocket(new InetSocketAddress(HOST, 0))) {
        address = new InetSocketAddress(HOST, free.getLocalPort());
      }
    } else {
      address = new InetSocketAddress(HOST, StreamServer.deadPort());
    }
  }

  @Override
  public String url() {
    String host = HOST + ":" + address.getPort();
    return switch (kind) {
      case UDP -> "udp://" + host + "?localaddr=" + HOST;
      case TCP -> "tcp://" + host;
      default -> "http://" + USER + ":" + PASSWORD + "@" + host + "/video?token=hunter3";
    };
  }

  @Override
  public void start(int width, int height) throws IOException {
    List<byte[]> frames =
        kind == Kind.MJPEG ? multipart(width, height) : transportStream(width, height);
    stalled = false;
    threads = Executors.newCachedThreadPool();
    if (kind == Kind.UDP) {
      DatagramSocket socket = new DatagramSocket(new InetSocketAddress(HOST, 0));
      sockets.add(socket);
      threads.submit(() -> play(frames, data -> sendDatagrams(socket, data)));
    } else {
      ServerSocket listener = new ServerSocket();
      listener.setReuseAddress(true);
      listener.bind(address);
      sockets.add(listener);
      threads.submit(() -> accept(listener, frames));
    }
  }

  @Override
  public void stall() {
    stalled = true;
  }

  @Override
  public void close() throws IOException {
    threads.shutdownNow();
    for (Closeable socket : sockets) {
      socket.close();
    }
    try {
      threads.awaitTermination(10, TimeUnit.SECONDS);
    } catch (InterruptedException interrupted) {
      throw new IOException(interrupted);
    }
    // One may have been accepted meanwhile.
    for (Closeable socket : sockets) {
      socket.close();
    }
    sockets.clear();
  }

  private Void accept(ServerSocket listener, List<byte[]> frames) throws IOException {
    while (true) {
      Socket socket = listener.accept();
      sockets.add(socket);
      socket.setTcpNoDelay(true);
      threads.submit(() -> play(frames, socket.getOutputStream()::write));
    }
  }

  private Void play(List<byte[]> frames, Wire wire) throws IOException, InterruptedException {
    long start = System.nanoTime();
    for (int i = 0; i < frames.size() && !stalled; i++) {
      wire.send(frames.get(i));
      TimeUnit.NANOSECONDS.sleep(start + (i + 1) * 1_000_000_000L / FPS - System.nanoTime());
    }
    return null;
  }

  private void sendDatagrams(DatagramSocket socket, byte[] data) throws IOException {
    for (int at = 0; at < data.length; at += 7 * TS_PACKET) {
      socket.send(new DatagramPacket(data, at, Math.min(7 * TS_PACKET, data.length - at), address));
    }
  }

  private static List<byte[]> multipart(int width, int height) throws IOException {
    ByteArrayOutputStream jpeg = new ByteArrayOutputStream();
    ImageIO.write(new BufferedImage(width, height, BufferedImage.TYPE_INT_RGB), "jpg", jpeg);
    String part =
        ("--frame\r\nContent-Type: image/jpeg\r\nContent-Length: " + jpeg.size() + "\r\n\r\n")
            + (jpeg.toString(ISO_8859_1) + "\r\n");
    List<byte[]> parts =
        new ArrayList<>(Collections.nCopies(SECONDS * FPS, part.getBytes(ISO_8859_1)));
    parts.set(0, (HEADER + part).getBytes(ISO_8859_1));
    return parts;
  }

  /** H.264 from ffmpeg, cut where each frame starts. */
  private static List<byte[]> transportStream(int width, int height) throws IOException {
    String command =
        ("ffmpeg -v error -f lavfi -i testsrc2=s=" + width + "x" + height + ":r=" + FPS)
            + (" -t " + SECONDS + " -c:v libx264 -preset ultrafast -g 10 -f mpegts -");
    if (!TRANSPORT_STREAMS.containsKey(command)) {
      byte[] all = new ProcessBuilder(command.split(" ")).start().getInputStream().readAllBytes();
      List<byte[]> frames = new ArrayList<>();
      int from = 0;
      boolean first = true;
      for (int at = 0; at < all.length; at += TS_PACKET) {
        // The mark of a payload's start, on ffmpeg's first stream, 0x100.
        boolean startsFrame = all[at + 1] == 0x41 && all[at + 2] == 0;
        if (startsFrame && !first) {
          frames.add(Arrays.copyOfRange(all, from, at));
          from = at;
        }
        first &= !startsFrame;
      }
      TRANSPORT_STREAMS.put(command, frames);
    }
    return TRANSPORT_STREAMS.get(command);
  }
}

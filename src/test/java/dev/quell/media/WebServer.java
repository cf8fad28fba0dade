package dev.quell.media;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.OutputStream;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import javax.net.ServerSocketFactory;

/** A server on loopback that answers with whatever bytes a test writes, right or wrong. */
public final class WebServer implements AutoCloseable {
  public static final String OK = "HTTP/1.1 200 OK\r\nConnection: close\r\n";

  /** The text of each request that has come. */
  public final List<String> requests = new CopyOnWriteArrayList<>();

  private final ServerSocket listener;
  private final ExecutorService threads = Executors.newCachedThreadPool();

  public interface Answer {
    void write(String request, OutputStream out) throws IOException, InterruptedException;
  }

  public WebServer(Answer answer) throws IOException {
    this(ServerSocketFactory.getDefault(), answer);
  }

  public WebServer(ServerSocketFactory sockets, Answer answer) throws IOException {
    listener = sockets.createServerSocket(0, 10, InetAddress.getByName(StreamServer.HOST));
    threads.submit(
        () -> {
          while (true) {
            Socket socket = listener.accept();
            threads.submit(() -> serve(socket, answer));
          }
        });
  }

  /** Answers with a file and its length, and takes no range requests. */
  public static Answer sized(byte[] file) {
    return (request, out) -> {
      out.write(bytes(OK + "Content-Length: " + file.length + "\r\n\r\n"));
      out.write(file);
    };
  }

  public static byte[] bytes(String text) {
    return text.getBytes(ISO_8859_1);
  }

  public int port() {
    return listener.getLocalPort();
  }

  public String host() {
    return StreamServer.HOST + ":" + port();
  }

  @Override
  public void close() throws IOException {
    listener.close();
    threads.shutdownNow();
  }

  private Void serve(Socket socket, Answer answer) throws IOException, InterruptedException {
    try (socket) {
      BufferedReader lines =
          new BufferedReader(new InputStreamReader(socket.getInputStream(), ISO_8859_1));
      StringBuilder request = new StringBuilder();
      for (String line = lines.readLine();
          line != null && !line.isEmpty();
          line = lines.readLine()) {
        request.append(line).append('\n');
      }
      if (!request.isEmpty()) {
        requests.add(request.toString());
        answer.write(request.toString(), socket.getOutputStream());
      }
    }
    return null;
  }
}

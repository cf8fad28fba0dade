package dev.quell.demo;

import com.google.zxing.WriterException;
import java.io.IOException;
import java.nio.file.Path;

/** Writes the demo clips as Y4M into a folder, for {@code tools/make-demos} to encode. */
public final class DemoVideos {
  private DemoVideos() {}

  public static void main(String[] args) throws IOException, WriterException {
    Path folder = Path.of(args[0]);
    qr().write(folder);
    new Clip("text", new TextScene(), TextScene.WIDTH, TextScene.HEIGHT, 36, 14).write(folder);
    new Clip("texture", new TextureScene(), TextureScene.WIDTH, TextureScene.HEIGHT, 48, 14)
        .write(folder);
  }

  static Clip qr() throws WriterException {
    return new Clip("qr", new QrScene(), QrScene.SIDE, QrScene.SIDE, 40, 20);
  }
}

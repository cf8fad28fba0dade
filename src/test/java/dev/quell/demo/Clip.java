package dev.quell.demo;

import java.awt.Graphics2D;
import java.awt.image.BufferedImage;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Random;

/**
 * A scene as a pair of Y4M files: BT.601, limited range, 4:2:0.
 *
 * @param sigma the deviation of the Gaussian noise in luma; colour gets half as much
 */
record Clip(String name, Scene scene, int width, int height, int frames, double sigma) {
  void write(Path folder) throws IOException {
    Random random = new Random(name.hashCode());
    try (OutputStream clean = open(folder.resolve(name + "-clean.y4m"));
        OutputStream noisy = open(folder.resolve(name + "-noisy.y4m"))) {
      for (int frame = 0; frame < frames; frame++) {
        double[] samples = samples(render(frame));
        clean.write("FRAME\n".getBytes(StandardCharsets.US_ASCII));
        noisy.write("FRAME\n".getBytes(StandardCharsets.US_ASCII));
        for (int i = 0; i < samples.length; i++) {
          double noise = random.nextGaussian() * (i < width * height ? sigma : sigma / 2);
          clean.write(Tint.clip(samples[i]));
          noisy.write(Tint.clip(samples[i] + noise));
        }
      }
    }
  }

  BufferedImage render(int frame) {
    BufferedImage image = new BufferedImage(width, height, BufferedImage.TYPE_INT_RGB);
    Graphics2D canvas = Scene.canvasOf(image);
    scene.draw(canvas, frame);
    canvas.dispose();
    return image;
  }

  private OutputStream open(Path file) throws IOException {
    OutputStream stream = new BufferedOutputStream(Files.newOutputStream(file));
    String header = "YUV4MPEG2 W" + width + " H" + height + " F24:1 Ip A1:1 C420jpeg\n";
    stream.write(header.getBytes(StandardCharsets.US_ASCII));
    return stream;
  }

  private double[] samples(BufferedImage image) {
    int area = width * height;
    double[] samples = new double[area * 3 / 2];
    for (int y = 0; y < height; y++) {
      for (int x = 0; x < width; x++) {
        Tint tint = Tint.of(image.getRGB(x, y));
        double luma = 0.299 * tint.red() + 0.587 * tint.green() + 0.114 * tint.blue();
        int at = area + y / 2 * (width / 2) + x / 2;
        samples[y * width + x] = 16 + luma * 219 / 255;
        samples[at] += (128 + (tint.blue() - luma) / 1.772 * 224 / 255) / 4;
        samples[at + area / 4] += (128 + (tint.red() - luma) / 1.402 * 224 / 255) / 4;
      }
    }
    return samples;
  }
}

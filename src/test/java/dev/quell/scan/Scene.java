package dev.quell.scan;

import dev.quell.image.Frame;
import dev.quell.image.FrameFormat;
import dev.quell.image.Stamp;
import dev.quell.scan.core.Code;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleBinaryOperator;

/** White paper with black labels on it, and a camera that films it badly. */
public final class Scene {
  private static final int SUBSAMPLES = 3;

  private final int width;
  private final int height;

  /** From 0 for paper to 1 for ink. */
  private float[] ink;

  private double paperLevel = 230;
  private double inkLevel = 25;

  public Scene(int width, int height) {
    this.width = width;
    this.height = height;
    ink = new float[width * height];
  }

  /** A scene that holds one turned label, with room round it. */
  public static Scene around(Label label, double module, double degrees) {
    double across = (label.width() + 30) * module;
    double down = (label.height() + 12) * module;
    double cos = Math.abs(Math.cos(Math.toRadians(degrees)));
    double sin = Math.abs(Math.sin(Math.toRadians(degrees)));
    Scene scene =
        new Scene((int) (across * cos + down * sin) + 16, (int) (across * sin + down * cos) + 16);
    return scene.put(label, scene.width / 2.0, scene.height / 2.0, module, degrees);
  }

  /** Prints a label with its middle at a place, and modules of so many pixels. */
  public Scene put(Label label, double middleX, double middleY, double module, double degrees) {

    double cos = Math.cos(Math.toRadians(degrees)) / module;
    double sin = Math.sin(Math.toRadians(degrees)) / module;
    return paint(
        (x, y) -> {
          double across = x - middleX;
          double down = y - middleY;
          return label.hasInkAt(across * cos + down * sin, down * cos - across * sin) ? 1 : 0;
        });
  }

  /** Adds ink, given for any place. */
  Scene paint(DoubleBinaryOperator inkAt) {
    for (int y = 0; y < height * SUBSAMPLES; y++) {
      for (int x = 0; x < width * SUBSAMPLES; x++) {
        double added = inkAt.applyAsDouble((x + 0.5) / SUBSAMPLES, (y + 0.5) / SUBSAMPLES);
        ink[y / SUBSAMPLES * width + x / SUBSAMPLES] += (float) (added / SUBSAMPLES / SUBSAMPLES);
      }
    }
    return this;
  }

  public Scene lit(double paper, double print) {
    paperLevel = paper;
    inkLevel = print;
    return this;
  }

  /** A Gaussian blur, in pixels. */
  Scene blurred(double sigma) {
    ink = blurAndTranspose(blurAndTranspose(ink, width, height, sigma), height, width, sigma);
    return this;
  }

  /** A frame of a video at 30 a second, with Gaussian noise. */
  public Frame film(int index, double sigma, Random random) {
    Frame frame = new Frame(FrameFormat.gray(width, height, 8));
    for (int i = 0; i < ink.length; i++) {
      double noise = sigma == 0 ? 0 : sigma * random.nextGaussian();
      long level = Math.round(paperLevel + (inkLevel - paperLevel) * ink[i] + noise);
      frame.bytes(0)[i] = (byte) Math.max(0, Math.min(255, level));
    }
    frame.setStamp(new Stamp(index, index / 30.0, 0));
    return frame;
  }

  public Frame clean(int index) {
    return film(index, 0, new Random(0));
  }

  /** Scans a still with every step of the scanner, as if a denoiser had changed nothing. */
  static List<String> readStill(Frame frame) {
    return said(codesInStill(frame));
  }

  static List<Code> codesInStill(Frame frame) {
    Frame twin = new Frame(frame.format());
    for (int plane = 0; plane < frame.format().planes(); plane++) {
      frame.samples(plane).copyTo(twin.samples(plane));
    }
    return CodeScanner.forStill(CodeScanner.allFormats()).scan(frame, twin).appeared();
  }

  static List<String> said(List<Code> codes) {
    return codes.stream().map(code -> code.format() + ":" + code.text()).toList();
  }

  private static float[] blurAndTranspose(float[] source, int columns, int rows, double sigma) {
    int reach = (int) Math.ceil(3 * sigma);
    double[] weights = new double[2 * reach + 1];
    double total = 0;
    for (int i = -reach; i <= reach; i++) {
      weights[i + reach] = i == 0 ? 1 : Math.exp(-i * i / (2 * sigma * sigma));
      total += weights[i + reach];
    }
    float[] result = new float[source.length];
    for (int y = 0; y < rows; y++) {
      for (int x = 0; x < columns; x++) {
        double sum = 0;
        for (int i = -reach; i <= reach; i++) {
          sum +=
              weights[i + reach] * source[y * columns + Math.max(0, Math.min(columns - 1, x + i))];
        }
        result[x * rows + y] = (float) (sum / total);
      }
    }
    return result;
  }
}

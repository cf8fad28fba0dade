package dev.quell.scan.core;

import dev.quell.image.ColorModel;
import dev.quell.image.Frame;
import dev.quell.image.FrameFormat;

/** A gray picture on the 0-255 scale that knows its place in the frame, in a reused buffer. */
public final class GrayImage {
  private static final float[] LUMA_WEIGHTS = {0.299f, 0.587f, 0.114f};
  private static final float WHITE = 255;

  /** What is drawn on a transparent ground is taken for light ink above this mean level. */
  private static final float LIGHT_INK = 200;

  private float[] data = new float[0];
  private float[] row = new float[0];
  private int width;
  private int height;
  private SimilarityTransform transform = SimilarityTransform.SAME;

  public int width() {
    return width;
  }

  public int height() {
    return height;
  }

  /** The samples, row after row; the array may be longer than they are. */
  public float[] data() {
    return data;
  }

  public Point toFrame(double x, double y) {
    return transform.map(x, y);
  }

  /** The level at a place, interpolated; outside the picture, that of the nearest pixel. */
  public float at(double x, double y) {
    float column = (float) x - 0.5f;
    float line = (float) y - 0.5f;
    column = column > width - 1 ? width - 1 : column > 0 ? column : 0;
    line = line > height - 1 ? height - 1 : line > 0 ? line : 0;
    int left = (int) column;
    int top = (int) line;
    int above = top * width + left;
    int below = top + 1 < height ? above + width : above;
    int right = left + 1 < width ? 1 : 0;
    float across = column - left;
    float upper = data[above] + across * (data[above + right] - data[above]);
    float lower = data[below] + across * (data[below + right] - data[below]);
    return upper + (line - top) * (lower - upper);
  }

  public boolean contains(double x, double y) {
    return x >= 0 && y >= 0 && x <= width && y <= height;
  }

  /** Loads a frame's luma. */
  public void load(Frame frame) {
    FrameFormat format = frame.format();
    reshape(format.width(), format.height(), SimilarityTransform.SAME);
    frame.samples(0).read(0, data, 0, width * height);
    if (format.model() == ColorModel.RGB) {
      mixChannels(frame);
    }
    if (format.alpha()) {
      flatten(frame);
    }
    if (format.isFloat()) {
      for (int i = 0; i < width * height; i++) {
        data[i] = data[i] > 0 ? Math.min(data[i], WHITE) : 0;
      }
    }
  }

  /** Loads another image, reduced by averaging squares of {@code factor} pixels a side. */
  public void shrink(GrayImage source, int factor) {
    reshape(
        source.width / factor,
        source.height / factor,
        source.transform.then(SimilarityTransform.scaled(0, 0, factor)));
    float share = 1f / (factor * factor);
    for (int y = 0; y < height; y++) {
      for (int x = 0; x < width; x++) {
        float sum = 0;
        for (int line = y * factor; line < (y + 1) * factor; line++) {
          for (int i = 0; i < factor; i++) {
            sum += source.data[line * source.width + x * factor + i];
          }
        }
        data[y * width + x] = sum * share;
      }
    }
  }

  /** Loads a part of another image, turned and scaled. */
  public void warp(GrayImage source, SimilarityTransform part, int newWidth, int newHeight) {
    reshape(newWidth, newHeight, source.transform.then(part));
    for (int y = 0; y < height; y++) {
      Point start = part.map(0.5, y + 0.5);
      for (int x = 0; x < width; x++) {
        data[y * width + x] = source.at(start.x() + x * part.stepX(), start.y() + x * part.stepY());
      }
    }
  }

  /**
   * Loads another image, filtered both ways by (t, 1 - 2t, t). A positive side tap t smooths, and a
   * negative one sharpens.
   */
  public void filter(GrayImage source, float sideTap) {
    reshape(source.width, source.height, source.transform);
    float centre = 1 - 2 * sideTap;
    for (int y = 0; y < height; y++) {
      int at = y * width;
      int above = Math.max(0, y - 1) * width;
      int below = Math.min(height - 1, y + 1) * width;
      for (int x = 0; x < width; x++) {
        row[x + 1] =
            centre * source.data[at + x]
                + sideTap * (source.data[above + x] + source.data[below + x]);
      }
      row[0] = row[1];
      row[width + 1] = row[width];
      for (int x = 0; x < width; x++) {
        data[at + x] = centre * row[x + 1] + sideTap * (row[x] + row[x + 2]);
      }
    }
  }

  /**
   * Loads another image with its dark parts, or else its light ones, grown by a pixel. That joins
   * the dots of a code, or opens the gaps that ink has run into.
   */
  public void grow(GrayImage source, boolean dark) {
    reshape(source.width, source.height, source.transform);
    float sign = dark ? -1 : 1;
    for (int y = 0; y < height; y++) {
      int at = y * width;
      int above = Math.max(0, y - 1) * width;
      int below = Math.min(height - 1, y + 1) * width;
      for (int x = 0; x < width; x++) {
        float outer = Math.max(sign * source.data[above + x], sign * source.data[below + x]);
        row[x + 1] = Math.max(sign * source.data[at + x], outer);
      }
      row[0] = row[1];
      row[width + 1] = row[width];
      for (int x = 0; x < width; x++) {
        data[at + x] = sign * Math.max(row[x + 1], Math.max(row[x], row[x + 2]));
      }
    }
  }

  private void reshape(int newWidth, int newHeight, SimilarityTransform place) {
    width = newWidth;
    height = newHeight;
    transform = place;
    if (data.length < width * height) {
      data = new float[width * height];
    }
    if (row.length < width + 2) {
      row = new float[width + 2];
    }
  }

  private void mixChannels(Frame frame) {
    for (int at = 0; at < width * height; at += width) {
      for (int plane = 1; plane < LUMA_WEIGHTS.length; plane++) {
        frame.samples(plane).read(at, row, 0, width);
        float kept = plane == 1 ? LUMA_WEIGHTS[0] : 1;
        for (int x = 0; x < width; x++) {
          data[at + x] = kept * data[at + x] + LUMA_WEIGHTS[plane] * row[x];
        }
      }
    }
  }

  /** Generators often draw a code on a transparent ground of the ink's own colour. */
  private void flatten(Frame frame) {
    int alpha = frame.format().colorPlanes();
    double lightness = 0;
    for (int at = 0; at < width * height; at += width) {
      frame.samples(alpha).read(at, row, 0, width);
      for (int x = 0; x < width; x++) {
        lightness += row[x] * (data[at + x] - LIGHT_INK);
      }
    }
    float ground = lightness > 0 ? 0 : WHITE;
    for (int at = 0; at < width * height; at += width) {
      frame.samples(alpha).read(at, row, 0, width);
      for (int x = 0; x < width; x++) {
        data[at + x] = ground + row[x] / WHITE * (data[at + x] - ground);
      }
    }
  }
}

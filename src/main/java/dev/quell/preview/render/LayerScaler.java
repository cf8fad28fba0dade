package dev.quell.preview.render;

import java.awt.Rectangle;
import java.awt.geom.AffineTransform;
import java.awt.geom.Point2D;
import java.awt.image.BufferedImage;
import java.awt.image.DataBufferInt;

/**
 * Draws part of a layer upright and at any size, reading only the samples that show. It enlarges to
 * crisp squares at whole or high zooms, interpolates at others, and averages when it reduces. Its
 * buffers are reused, so one thread calls at a time.
 */
final class LayerScaler {
  /** From this zoom on, squares of unequal size are less distracting than blur. */
  private static final double CRISP_ZOOM = 4;

  private final PixelKernels kernels = PixelKernels.best();
  private final Axis columns = new Axis();
  private final Axis rows = new Axis();
  private int[] patch = new int[0];
  private int[] upper = new int[0];
  private int[] lower = new int[0];

  /** For each target pixel along one direction, the two samples of the patch that it mixes. */
  private static final class Axis {
    int[] near = new int[0];
    int[] far = new int[0];
    int[] weight = new int[0];
    int first;
    int count;
    boolean crisp;

    /** Maps pixels {@code from} to {@code from + pixels} of a picture {@code length} long. */
    void plan(int samples, int length, int from, int pixels, int halvings) {
      near = atLeast(near, pixels);
      far = atLeast(far, pixels);
      weight = atLeast(weight, pixels);
      crisp = length % samples == 0 || length >= CRISP_ZOOM * samples;
      double step = (double) samples / length / (1 << halvings);
      int last = (samples - 1) >> halvings;
      int origin = 0;
      for (int i = 0; i < pixels; i++) {
        double center = (from + i + 0.5) * step;
        double at = Math.max(0, Math.min(last, crisp ? Math.floor(center) : center - 0.5));
        int index = (int) at;
        origin = i == 0 ? index : origin;
        near[i] = index - origin;
        far[i] = (crisp ? index : Math.min(last, index + 1)) - origin;
        weight[i] = (int) Math.round((at - index) * PixelKernels.FULL_WEIGHT);
      }
      first = origin << halvings;
      count = Math.min(samples - first, (far[pixels - 1] + 1) << halvings);
    }
  }

  /** The pixels of an image of type {@code TYPE_INT_RGB}. */
  static int[] pixelsOf(BufferedImage image) {
    return ((DataBufferInt) image.getRaster().getDataBuffer()).getData();
  }

  /** Draws the part of {@code picture} that lies in {@code clip}, which lies in the target. */
  void draw(
      Layer layer, Geometry geometry, Rectangle picture, Rectangle clip, BufferedImage target) {
    Rectangle area = picture.intersection(clip);
    if (area.isEmpty()) {
      return;
    }
    int across = geometry.uprightWidth();
    int down = geometry.uprightHeight();
    if (picture.width == across && picture.height == down && geometry.toUpright().isIdentity()) {
      copy(layer, area.x - picture.x, area.y - picture.y, area, target);
      return;
    }
    int reduction = Math.max(1, Math.min(across / picture.width, down / picture.height));
    int halvings = Integer.numberOfTrailingZeros(Integer.highestOneBit(reduction));
    columns.plan(across, picture.width, area.x - picture.x, area.width, halvings);
    rows.plan(down, picture.height, area.y - picture.y, area.height, halvings);
    int longest = Math.max(area.width, Math.max(columns.count, rows.count));
    upper = atLeast(upper, longest);
    lower = atLeast(lower, longest);
    load(layer, geometry);
    for (int n = 0; n < halvings; n++) {
      halve();
    }
    resample(area, picture.width == across, target);
  }

  /** Real pixels need no patch, so each row goes to the target while it is still in the cache. */
  private void copy(Layer layer, int left, int top, Rectangle area, BufferedImage target) {
    int[] pixels = pixelsOf(target);
    upper = atLeast(upper, area.width);
    for (int y = 0; y < area.height; y++) {
      layer.read(left, top + y, upper, area.width);
      System.arraycopy(upper, 0, pixels, (area.y + y) * target.getWidth() + area.x, area.width);
    }
  }

  /** Fills the patch with the upright samples that the axes ask for. */
  private void load(Layer layer, Geometry geometry) {
    Rectangle upright = new Rectangle(columns.first, rows.first, columns.count, rows.count);
    patch = atLeast(patch, upright.width * upright.height);
    Rectangle stored = geometry.toStored().createTransformedShape(upright).getBounds();
    AffineTransform turn = geometry.toUpright();
    Point2D corner = turn.transform(new Point2D.Double(stored.x + 0.5, stored.y + 0.5), null);
    int start = ((int) corner.getY() - upright.y) * upright.width + (int) corner.getX() - upright.x;
    int columnStep = (int) turn.getScaleX() + ((int) turn.getShearY()) * upright.width;
    int rowStep = (int) turn.getShearX() + ((int) turn.getScaleY()) * upright.width;
    for (int y = 0; y < stored.height; y++) {
      layer.read(stored.x, stored.y + y, upper, stored.width);
      scatter(start + y * rowStep, columnStep, stored.width);
    }
  }

  private void scatter(int at, int step, int count) {
    if (step == 1) {
      System.arraycopy(upper, 0, patch, at, count);
      return;
    }
    for (int x = 0; x < count; x++) {
      patch[at + x * step] = upper[x];
    }
  }

  /** Averages the patch's squares of four in place. */
  private void halve() {
    int width = columns.count;
    int height = rows.count;
    int half = PixelKernels.FULL_WEIGHT / 2;
    columns.count = (width + 1) / 2;
    rows.count = (height + 1) / 2;
    for (int y = 0; y < rows.count; y++) {
      System.arraycopy(patch, 2 * y * width, upper, 0, width);
      System.arraycopy(patch, Math.min(height - 1, 2 * y + 1) * width, lower, 0, width);
      kernels.blend(upper, lower, half, upper, 0, width);
      for (int x = 0; x < columns.count; x++) {
        patch[y * columns.count + x] =
            PixelKernels.mix(upper[2 * x], upper[Math.min(width - 1, 2 * x + 1)], half);
      }
    }
  }

  private void resample(Rectangle area, boolean sameWidth, BufferedImage target) {
    int[] pixels = pixelsOf(target);
    int inUpper = -1;
    int inLower = -1;
    for (int y = 0; y < area.height; y++) {
      if (rows.near[y] == inLower && inLower != inUpper) {
        int[] spare = upper;
        upper = lower;
        lower = spare;
        inUpper = inLower;
        inLower = -1;
      }
      if (rows.near[y] != inUpper) {
        inUpper = rows.near[y];
        scaleRow(inUpper, sameWidth, upper, area.width);
      }
      int at = (area.y + y) * target.getWidth() + area.x;
      if (rows.weight[y] == 0) {
        System.arraycopy(upper, 0, pixels, at, area.width);
        continue;
      }
      if (rows.far[y] != inLower) {
        inLower = rows.far[y];
        scaleRow(inLower, sameWidth, lower, area.width);
      }
      kernels.blend(upper, lower, rows.weight[y], pixels, at, area.width);
    }
  }

  private void scaleRow(int row, boolean sameWidth, int[] line, int count) {
    int start = row * columns.count;
    int[] near = columns.near;
    if (sameWidth) {
      System.arraycopy(patch, start, line, 0, count);
    } else if (columns.crisp) {
      for (int x = 0; x < count; x++) {
        line[x] = patch[start + near[x]];
      }
    } else {
      int[] far = columns.far;
      int[] weight = columns.weight;
      for (int x = 0; x < count; x++) {
        line[x] = PixelKernels.mix(patch[start + near[x]], patch[start + far[x]], weight[x]);
      }
    }
  }

  private static int[] atLeast(int[] buffer, int length) {
    return buffer.length >= length ? buffer : new int[length];
  }
}

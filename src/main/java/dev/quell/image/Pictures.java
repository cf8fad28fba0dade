package dev.quell.image;

import dev.quell.support.Workers;
import java.util.List;

/**
 * Moves samples between frames and pictures. RGB is rotated to luma and two opponent colours, by an
 * orthogonal matrix scaled so that luma is the channels' mean. Distances keep their proportions,
 * and the noise variances of the three planes add up to the mean of the channels'.
 */
public final class Pictures {
  private static final int BAND_ROWS = 32;
  private static final float ROOT_6 = (float) Math.sqrt(6);
  private static final float ROOT_18 = (float) Math.sqrt(18);
  private static final float NEUTRAL = 128;

  private interface RowWork {
    void on(int plane, int row);
  }

  private Pictures() {}

  /** Fills a picture from a field of a frame. Samples that are not finite are replaced. */
  public static void load(Frame frame, Field field, Picture picture, Workers workers) {
    forRows(
        picture.planes(),
        workers,
        (p, y) -> {
          int width = picture.plane(p).width();
          frame
              .samples(p)
              .read(field.frameRow(y) * width, picture.plane(p).data(), y * width, width);
        });
    if (frame.format().isFloat()) {
      picture.planes().forEach(BadSamples::repair);
    }
    if (frame.format().model() == ColorModel.RGB) {
      workers.forBands(
          picture.luma().height(), BAND_ROWS, (from, to, worker) -> toOpponent(picture, from, to));
    }
  }

  /** Writes a picture into a field of a frame. For RGB, this overwrites the picture. */
  public static void store(Picture picture, Field field, Frame frame, Workers workers) {
    store(picture, field, frame, false, workers);
  }

  /** The same, with dither if asked for. */
  public static void store(
      Picture picture, Field field, Frame frame, boolean dither, Workers workers) {
    if (frame.format().model() == ColorModel.RGB) {
      workers.forBands(
          picture.luma().height(), BAND_ROWS, (from, to, worker) -> toRgb(picture, from, to));
    }
    forRows(
        picture.planes(),
        workers,
        (p, y) -> {
          float[] data = picture.plane(p).data();
          int width = picture.plane(p).width();
          if (dither) {
            frame.samples(p).writeDithered(field.frameRow(y) * width, data, y * width, width, y);
          } else {
            frame.samples(p).write(field.frameRow(y) * width, data, y * width, width);
          }
        });
  }

  /**
   * Copies planes to others of their sizes, with dither if asked for. Of each pair, one must be a
   * {@link Plane}.
   */
  public static void copy(
      List<? extends Raster> from, List<? extends Raster> to, boolean dither, Workers workers) {
    forRows(
        from,
        workers,
        (p, y) -> {
          if (!from.get(p).equals(to.get(p))) {
            copyRow(from.get(p), y, to.get(p), dither);
          }
        });
  }

  /** A band takes the same part of every plane. */
  private static void forRows(List<? extends Raster> planes, Workers workers, RowWork work) {
    int height = planes.get(0).height();
    workers.forBands(
        height,
        BAND_ROWS,
        (top, bottom, worker) -> {
          for (int p = 0; p < planes.size(); p++) {
            int rows = planes.get(p).height();
            for (int y = top * rows / height; y < bottom * rows / height; y++) {
              work.on(p, y);
            }
          }
        });
  }

  private static void copyRow(Raster source, int y, Raster target, boolean dither) {
    int width = source.width();
    if (target instanceof Plane floats) {
      source.read(0, y, floats.data(), y * width, width);
    } else if (dither && target instanceof BytePlane bytes) {
      bytes.writeDithered(y, ((Plane) source).data(), y * width);
    } else {
      target.write(0, y, ((Plane) source).data(), y * width, width);
    }
  }

  private static void toOpponent(Picture picture, int fromRow, int toRow) {
    float[] first = picture.plane(0).data();
    float[] second = picture.plane(1).data();
    float[] third = picture.plane(2).data();
    int width = picture.luma().width();
    for (int i = fromRow * width; i < toRow * width; i++) {
      float red = first[i];
      float green = second[i];
      float blue = third[i];
      first[i] = (red + green + blue) * (1f / 3);
      second[i] = (red - blue) * (1 / ROOT_6) + NEUTRAL;
      third[i] = (red - 2 * green + blue) * (1 / ROOT_18) + NEUTRAL;
    }
  }

  private static void toRgb(Picture picture, int fromRow, int toRow) {
    float[] first = picture.plane(0).data();
    float[] second = picture.plane(1).data();
    float[] third = picture.plane(2).data();
    int width = picture.luma().width();
    for (int i = fromRow * width; i < toRow * width; i++) {
      float luma = first[i];
      float warm = (second[i] - NEUTRAL) * (ROOT_6 / 2);
      float purple = (third[i] - NEUTRAL) * (ROOT_18 / 6);
      first[i] = luma + purple + warm;
      second[i] = luma - 2 * purple;
      third[i] = luma + purple - warm;
    }
  }
}

package dev.quell.repair;

import dev.quell.image.ColorModel;
import dev.quell.image.Field;
import dev.quell.image.FrameFormat;
import dev.quell.support.Workers;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.BooleanSupplier;

/**
 * Removes bands and hot pixels from each plane. Most footage has neither, so it searches only the
 * first frames and then a few now and then, and follows what it found in between.
 */
final class SensorRepair implements FieldRepair {
  /** Frames that are searched at the start, and then in each period. Two show what changes. */
  private static final int FIRST_SEARCHES = 3, SEARCHES = 2, PERIOD = 64;

  /** A smaller picture has too few rows and columns to tell bands from chance. */
  private static final int SMALLEST_SIDE = 48;

  private final FrameFormat format;
  private final Field field;
  private final BooleanSupplier fromCamera;
  private final Workers workers;
  private final boolean mendsBands;
  private final boolean mendsHotPixels;
  private final List<Channel> channels = new ArrayList<>();
  private long frames;

  private record Channel(int plane, NoiseGauge noise, BandRemover bands, HotPixels hotPixels) {}

  SensorRepair(
      Set<Fault> faults,
      FrameFormat format,
      Field field,
      BooleanSupplier fromCamera,
      Workers workers) {
    this.format = format;
    this.field = field;
    this.fromCamera = fromCamera;
    this.workers = workers;
    mendsBands = faults.contains(Fault.BANDS);
    mendsHotPixels = faults.contains(Fault.HOT_PIXELS);
    for (int p = 0; p < format.colorPlanes(); p++) {
      int width = format.planeWidth(p);
      int height = field.rows(format.planeHeight(p));
      if (Math.min(width, height) >= SMALLEST_SIDE) {
        channels.add(
            new Channel(p, new NoiseGauge(), new BandRemover(width, height), new HotPixels()));
      }
    }
  }

  @Override
  public void mend(Draft draft) {
    long index = frames++;
    if (!fromCamera.getAsBoolean()) {
      return;
    }
    workers.forEach(channels.size(), (n, worker) -> study(channels.get(n), draft, index));
    for (Channel channel : channels) {
      channel.hotPixels().forEach((x, y) -> conceal(draft, channel.plane(), x, y));
    }
  }

  @Override
  public Faults found() {
    Faults found = Faults.NONE;
    for (Channel channel : channels) {
      BandRemover bands = channel.bands();
      int hot = channel.hotPixels().count();
      found = found.max(new Faults(hot, bands.rowLevel(), bands.columnLevel(), 0, 0));
    }
    return found;
  }

  private void study(Channel channel, Draft draft, long index) {
    FieldPlane source = FieldPlane.of(draft.source(), channel.plane(), field);
    boolean searches = index < FIRST_SEARCHES || index % PERIOD < SEARCHES;
    NoiseGauge noise = channel.noise();
    if (searches) {
      noise.measure(source);
    }
    boolean banded = channel.bands().isActive();
    if (mendsBands && (searches || banded) && channel.bands().find(source, noise)) {
      channel.bands().subtract(source, FieldPlane.of(draft.edit(), channel.plane(), field));
    }
    if (mendsHotPixels && (channel.plane() == 0 || format.model() == ColorModel.RGB)) {
      if (index % PERIOD == 0 || (searches && channel.hotPixels().count() > 0)) {
        channel.hotPixels().search(source, noise);
      }
      channel.hotPixels().follow(source, noise);
    }
  }

  /** A hot pixel lies under one colour's filter, so it stains the colour planes too. */
  private void conceal(Draft draft, int plane, int x, int y) {
    FieldPlane.of(draft.edit(), plane, field).conceal(x, y);
    for (int p = 1; format.model() == ColorModel.YUV && p < format.colorPlanes(); p++) {
      FieldPlane colour = FieldPlane.of(draft.edit(), p, field);
      int column = x >> format.chromaShiftX();
      int row = y >> format.chromaShiftY();
      if (column > 0 && row > 0 && column < colour.width() - 1 && row < colour.height() - 1) {
        colour.conceal(column, row);
      }
    }
  }
}

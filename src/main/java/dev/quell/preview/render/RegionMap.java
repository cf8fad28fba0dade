package dev.quell.preview.render;

import dev.quell.image.Frame;
import dev.quell.image.SideData;
import java.util.Queue;
import org.jspecify.annotations.Nullable;

/** The region of each luma sample. It rides on the clean frame, and is reused along with it. */
public final class RegionMap implements SideData {
  private final int[] labels;
  private final Queue<RegionMap> spares;

  private RegionMap(int samples, Queue<RegionMap> spares) {
    this.labels = new int[samples];
    this.spares = spares;
  }

  /** A map from {@code spares}, to which it returns when released. */
  public static RegionMap acquire(int samples, Queue<RegionMap> spares) {
    RegionMap spare = spares.poll();
    return spare != null && spare.labels.length == samples ? spare : new RegionMap(samples, spares);
  }

  public static @Nullable RegionMap of(Frame result) {
    return result.sideData() instanceof RegionMap map ? map : null;
  }

  public int[] labels() {
    return labels;
  }

  @Override
  public void release() {
    spares.add(this);
  }
}

package dev.quell.image;

import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;

/**
 * A frame in its source's own planar layout and depth. Frames are counted references: whoever gets
 * one from a pool, or retains one, releases it.
 */
public final class Frame {
  private static final Stamp UNSTAMPED = new Stamp(0, 0, 0);

  private final FrameFormat format;
  private final Samples[] planes;
  private final @Nullable FramePool pool;
  private final AtomicInteger holders = new AtomicInteger(1);
  private Stamp stamp = UNSTAMPED;
  private FieldOrder fieldOrder = FieldOrder.PROGRESSIVE;
  private @Nullable SideData sideData;

  /** A frame that belongs to no pool. */
  public Frame(FrameFormat format) {
    this(format, null);
  }

  Frame(FrameFormat format, @Nullable FramePool pool) {
    this.format = format;
    this.pool = pool;
    planes = new Samples[format.planes()];
    for (int p = 0; p < planes.length; p++) {
      planes[p] = Samples.allocate(format.planeWidth(p) * format.planeHeight(p), format.bits());
    }
  }

  public FrameFormat format() {
    return format;
  }

  public Samples samples(int plane) {
    return planes[plane];
  }

  /** The storage of a plane of an 8-bit frame. */
  public byte[] bytes(int plane) {
    return ((Samples.Bytes) planes[plane]).data;
  }

  /** The storage of a plane of a 9- to 16-bit frame. */
  public short[] shorts(int plane) {
    return ((Samples.Shorts) planes[plane]).data;
  }

  /** The storage of a plane of a float frame. */
  public float[] floats(int plane) {
    return ((Samples.Floats) planes[plane]).data;
  }

  /** Whether another frame has this format and these very samples. */
  public boolean sameSamples(Frame other) {
    boolean same = format.equals(other.format);
    for (int p = 0; same && p < planes.length; p++) {
      same = planes[p].sameAs(other.planes[p]);
    }
    return same;
  }

  public Stamp stamp() {
    return stamp;
  }

  public void setStamp(Stamp stamp) {
    this.stamp = stamp;
  }

  public FieldOrder fieldOrder() {
    return fieldOrder;
  }

  public void setFieldOrder(FieldOrder fieldOrder) {
    this.fieldOrder = fieldOrder;
  }

  public @Nullable SideData sideData() {
    return sideData;
  }

  public void setSideData(SideData sideData) {
    this.sideData = sideData;
  }

  public Frame retain() {
    holders.incrementAndGet();
    return this;
  }

  public void release() {
    int left = holders.decrementAndGet();
    if (left < 0) {
      throw new IllegalStateException("frame " + stamp.index() + " was released twice");
    }
    if (left == 0) {
      if (sideData != null) {
        sideData.release();
        sideData = null;
      }
      if (pool != null) {
        pool.takeBack(this);
      }
    }
  }

  Frame renewed() {
    stamp = UNSTAMPED;
    fieldOrder = FieldOrder.PROGRESSIVE;
    return retain();
  }
}

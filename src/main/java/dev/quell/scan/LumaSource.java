package dev.quell.scan;

import dev.quell.image.Frame;
import dev.quell.image.FrameFormat;
import dev.quell.image.FramePool;
import dev.quell.pipeline.Source;
import dev.quell.scan.core.GrayImage;
import org.jspecify.annotations.Nullable;

/** A source's frames in gray, so that no time goes to denoising colour that is never looked at. */
public final class LumaSource implements Source {
  private final Source source;
  private final FramePool frames = new FramePool();
  private final GrayImage luma = new GrayImage();

  public LumaSource(Source source) {
    this.source = source;
  }

  @Override
  public @Nullable Frame next() {
    Frame frame = source.next();
    if (frame == null || frame.format().planes() == 1) {
      return frame;
    }
    FrameFormat format = frame.format();
    Frame gray = frames.acquire(FrameFormat.gray(format.width(), format.height(), format.bits()));
    luma.load(frame);
    for (int y = 0; y < format.height(); y++) {
      int at = y * format.width();
      gray.samples(0).write(at, luma.data(), at, format.width());
    }
    gray.setStamp(frame.stamp());
    gray.setFieldOrder(frame.fieldOrder());
    frame.release();
    return gray;
  }

  @Override
  public void cancel() {
    source.cancel();
  }
}

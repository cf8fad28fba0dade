package dev.quell.pipeline;

import dev.quell.image.Frame;

/**
 * A frame before and after the filter, with one reference to each. They may be the same frame.
 *
 * @param source the frame as it came in, with its stamp and side data
 * @param result the clean frame, in the same format
 * @param dropped how many frames were dropped since the one before; the pipeline fills it in
 */
public record Processed(Frame source, Frame result, FrameReport report, int dropped) {
  public Processed retain() {
    source.retain();
    result.retain();
    return this;
  }

  public void release() {
    source.release();
    result.release();
  }
}

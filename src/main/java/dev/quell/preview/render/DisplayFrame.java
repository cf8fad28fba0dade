package dev.quell.preview.render;

import dev.quell.media.model.MediaInput;
import dev.quell.pipeline.Processed;

/**
 * A denoised frame on its way to the screen.
 *
 * @param number how many frames were captured before it, dropped ones too; a frame that is denoised
 *     again with other settings keeps its number
 */
public record DisplayFrame(Processed processed, MediaInput input, long number) {
  Geometry geometry() {
    return Geometry.of(processed.source().format(), input.info());
  }

  public DisplayFrame retain() {
    processed.retain();
    return this;
  }

  public void release() {
    processed.release();
  }
}

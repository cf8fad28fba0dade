package dev.quell.preview;

import dev.quell.media.MediaInput;
import dev.quell.pipeline.Processed;

/**
 * A denoised frame on its way to the screen.
 *
 * @param number how many frames were captured before it, dropped ones too; a frame that is denoised
 *     again with other settings keeps its number
 */
record Shot(Processed processed, MediaInput input, long number) {
  Geometry geometry() {
    return Geometry.of(processed.source().format(), input.info());
  }

  Shot retain() {
    processed.retain();
    return this;
  }

  void release() {
    processed.release();
  }
}

package dev.quell.method;

import dev.quell.image.Picture;
import dev.quell.pipeline.FrameReport;
import java.util.Optional;

/**
 * One stream's denoiser, with whatever it remembers of earlier pictures.
 *
 * <p>A stage that comes before every method can wrap one of these. It adds its own look-ahead, and
 * passes on inputs that hold its pictures and no bytes. The target stays as it is.
 */
public interface PictureDenoiser {
  /** Denoises the input, which it leaves as it is, into the target. */
  Outcome denoise(Input input, Target target);

  /** Denoises into floats, for a caller that has no frame to fill. */
  default FrameReport denoise(Input input, Picture clean) {
    return denoise(input, new Target(() -> clean, Optional.empty())).report();
  }

  /** Forgets earlier pictures, but keeps its buffers: the next result is that of a new denoiser. */
  void reset();

  /** How many later pictures it wants to see in {@link Input#upcoming()}. */
  default int lookAhead() {
    return 0;
  }
}

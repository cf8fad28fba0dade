package dev.quell.report.compare;

import dev.quell.image.Frame;
import dev.quell.image.FrameFormat;
import dev.quell.media.model.MediaInput;
import dev.quell.quality.Quality;
import dev.quell.support.QuellException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Consumer;

/**
 * The frames that every denoiser gets, and the clean ones if they are known.
 *
 * @param addedNoise the sigma of the noise that was added to the clean frames, if any was
 */
public record Excerpt(Footage noisy, Optional<Footage> clean, OptionalDouble addedNoise) {
  /** The length unless the user asks for another. */
  public static final int USUAL_FRAMES = 24;

  /** The most that is held in memory. */
  public static final int MAX_FRAMES = 240;

  /** FFmpeg's block filters need a whole block in every plane. */
  private static final int MIN_SIDE = 64;

  /** Reads up to so many frames, and stops early where the format changes. */
  public static Excerpt read(MediaInput input, int limit, Consumer<String> warnings) {
    FrameFormat format = input.info().format();
    if (Math.min(format.width(), format.height()) < MIN_SIDE) {
      throw new QuellException(
          input.name()
              + (" is " + format.width() + "x" + format.height())
              + (": compare needs at least " + MIN_SIDE + " pixels a side"));
    }
    Crop crop = Crop.of(format);
    List<Frame> frames = new ArrayList<>();
    while (frames.size() < limit) {
      Frame frame = input.next();
      if (frame == null) {
        break;
      }
      try {
        if (!frame.format().equals(format)) {
          warnings.accept("the excerpt ends at frame " + index(frame) + ", whose format differs");
          break;
        }
        frames.add(crop.cut(frame));
      } finally {
        frame.release();
      }
    }
    if (frames.isEmpty()) {
      throw new QuellException(input.name() + " has no frame to compare");
    }
    return new Excerpt(footage(input, frames), Optional.empty(), OptionalDouble.empty());
  }

  /** Takes these frames as the truth, and a copy with seeded white noise as the input. */
  public Excerpt withAddedNoise(double sigma) {
    return new Excerpt(noisy.withNoise(sigma), Optional.of(noisy), OptionalDouble.of(sigma));
  }

  /**
   * Pairs each frame with the reference's of the same index, or with a still. Frames that have no
   * match are left out.
   */
  public Excerpt withReference(MediaInput reference, Consumer<String> warnings) {
    Crop crop = Crop.of(noisy.info().format());
    List<Frame> kept = new ArrayList<>();
    List<Frame> matches = new ArrayList<>();
    boolean still = reference.info().still();
    long last = index(noisy.frames().get(noisy.frames().size() - 1));
    for (Frame frame = reference.next(); frame != null; frame = reference.next()) {
      long at = index(frame);
      Frame match = cutReference(reference, frame, crop);
      for (Frame own : noisy.frames()) {
        if (still || index(own) == at) {
          kept.add(own);
          matches.add(match);
        }
      }
      if (still || at >= last) {
        break;
      }
    }
    if (kept.isEmpty()) {
      throw new QuellException(reference.name() + " has none of the excerpt's frames");
    }
    if (kept.size() < noisy.frames().size()) {
      warnings.accept(
          (reference.name() + " has only " + kept.size())
              + (" of the excerpt's " + noisy.frames().size() + " frames: the rest are left out"));
    }
    return new Excerpt(
        new Footage(noisy.name(), noisy.info(), kept),
        Optional.of(footage(reference, matches)),
        OptionalDouble.empty());
  }

  public int length() {
    return noisy.frames().size();
  }

  /** The place of the frame that the page shows, which has both a past and a future. */
  int shown() {
    return length() / 2;
  }

  private Frame cutReference(MediaInput reference, Frame frame, Crop crop) {
    try {
      Quality.checkComparable(frame.format(), noisy.info().format());
      return crop.cut(frame);
    } catch (QuellException unlike) {
      throw new QuellException(reference.name() + ": " + unlike.getMessage(), unlike);
    } finally {
      frame.release();
    }
  }

  private static Footage footage(MediaInput input, List<Frame> frames) {
    return new Footage(Footage.shortName(input.name()), input.info(), frames);
  }

  private static long index(Frame frame) {
    return frame.stamp().index();
  }
}

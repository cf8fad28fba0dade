package dev.quell.grain;

import dev.quell.pipeline.Processed;
import dev.quell.pipeline.Sink;

/**
 * Describes the grain that was removed from a stream, in libaom's film grain table. An entry ends
 * at a cut that the denoiser found, or where the grain changes for good.
 */
public final class GrainTable implements Sink {
  private static final double TICKS_PER_SECOND = 1e7;

  /** A frame is unlike its scene if their grain's deviations differ by this factor. */
  private static final double UNLIKE = 1.15;

  /** Grain pulses on key frames, so only this many unlike frames in a row make a new scene. */
  private static final int LASTING_FRAMES = 6;

  /** A denoiser removes less from a scene's first frames, so those set no standard alone. */
  private static final int SETTLING_FRAMES = 3;

  private final GrainSurvey survey = new GrainSurvey();
  private final StringBuilder finished = new StringBuilder("filmgrn1\n");
  private Stretch scene = new Stretch();

  /** The scene without its pulses, for a frame to be compared with. */
  private GrainTally usual = new GrainTally();

  /** The latest frames, while each has been unlike the scene. */
  private Stretch doubtful = new Stretch();

  private double firstSeconds;
  private double lastSeconds;
  private long lastStart = -1;
  private boolean wasWarm;

  /** Frames in a row, from a time in ticks. */
  private static final class Stretch {
    final GrainTally grain = new GrainTally();
    long start;
    long frames;

    void append(Stretch later) {
      start = frames == 0 ? later.start : start;
      frames += later.frames;
      grain.add(later.grain);
    }
  }

  @Override
  public void accept(Processed processed) {
    Stretch frame = new Stretch();
    frame.start = startOf(processed.source().stamp().seconds());
    frame.frames = 1;
    survey.add(processed.source(), processed.result(), frame.grain);
    // A method that uses no earlier frames is never warm, and so tells of no cuts.
    boolean cut = wasWarm && !processed.report().warm();
    wasWarm = processed.report().warm();

    if (cut) {
      endDoubt();
      startScene(frame);
      return;
    }
    doubtful.append(frame);
    if (scene.frames < SETTLING_FRAMES || frame.grain.contrastWith(usual) < UNLIKE) {
      usual.add(frame.grain);
      endDoubt();
    } else if (doubtful.frames == LASTING_FRAMES) {
      startScene(doubtful);
    }
  }

  /** The table for the frames so far. Time starts at the first, and the last entry has no end. */
  public String text() {
    Stretch last = new Stretch();
    last.append(scene);
    last.append(doubtful);
    return finished + new GrainEntry(last.grain).text(scene.start, Long.MAX_VALUE);
  }

  /** Midway from the frame before, where no rounding of their times can matter. */
  private long startOf(double seconds) {
    if (lastStart < 0) {
      firstSeconds = seconds;
      lastSeconds = seconds;
    }
    double midway = (lastSeconds + seconds) / 2 - firstSeconds;
    lastStart = Math.max(lastStart + 1, Math.round(midway * TICKS_PER_SECOND));
    lastSeconds = seconds;
    return lastStart;
  }

  private void endDoubt() {
    scene.append(doubtful);
    doubtful = new Stretch();
  }

  private void startScene(Stretch first) {
    finished.append(new GrainEntry(scene.grain).text(scene.start, first.start));
    scene = first;
    usual = new GrainTally();
    usual.add(first.grain);
    doubtful = new Stretch();
  }
}

package dev.quell.scan;

import dev.quell.engine.Methods;
import dev.quell.engine.Settings;
import dev.quell.image.Frame;
import dev.quell.pipeline.Processed;
import dev.quell.scan.core.Findings;
import dev.quell.scan.core.Symbology;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.stream.StreamSupport;

/**
 * Reads the codes of one stream, or of stills. It scans the raw frame first, exactly as it would
 * with no denoiser, so denoising never costs a read. The work done depends on the frames alone,
 * never on the clock. One thread calls at a time.
 */
public final class CodeScanner {
  private static final String NETWORK = "temporal.network";

  /** The time between two frames if their timestamps do not rise. */
  private static final double USUAL_INTERVAL = 1 / 30.0;

  private static final int HURRIED_FRAMES = 60;

  private final boolean still;
  private final ScaleScheduler raw;
  private final ScaleScheduler filtered;
  private final CodeTracker tracker = new CodeTracker();
  private boolean parallel = true;
  private long frameNumber;
  private int hurriedFrames;
  private double lastSeconds;

  private CodeScanner(Set<Symbology> formats, boolean still) {
    raw = new ScaleScheduler(Set.copyOf(formats), false);
    filtered = new ScaleScheduler(Set.copyOf(formats), true);
    this.still = still;
  }

  /** A scanner whose costlier steps take turns over the frames. */
  public static CodeScanner forVideo(Set<Symbology> formats) {
    return new CodeScanner(formats, false);
  }

  /** A scanner that tries everything on each frame. */
  public static CodeScanner forStill(Set<Symbology> formats) {
    return new CodeScanner(formats, true);
  }

  /** With one thread, the raw and the denoised frame are read in turn. The reads are the same. */
  public CodeScanner on(int threads) {
    parallel = threads > 1;
    return this;
  }

  public static Set<Symbology> allFormats() {
    return EnumSet.allOf(Symbology.class);
  }

  /**
   * The settings to scan with: {@code auto} becomes {@code temporal}. Otherwise it could choose a
   * method that flattens a code into regions, which loses the gray levels that place a thin bar.
   * Its network is off unless asked for, since scanning has no time to spare.
   */
  public static Settings forReading(Settings asked) {
    Settings chosen = asked.method().equals(Methods.AUTO) ? asked.withMethod("temporal") : asked;
    boolean decided = !chosen.method().equals("temporal") || chosen.values().containsKey(NETWORK);
    return decided ? chosen : chosen.withParameter(NETWORK, "off");
  }

  /**
   * Scans the next frame, which is only borrowed. If a camera has had to drop frames before it,
   * less is spent on each of the next ones.
   */
  public FrameCodes scan(Processed processed) {
    hurriedFrames = processed.dropped() > 0 ? HURRIED_FRAMES : Math.max(0, hurriedFrames - 1);
    return scan(processed.source(), processed.result());
  }

  /** Scans the next frame. If both are one frame, this is the plain scanner. */
  public FrameCodes scan(Frame source, Frame denoised) {
    boolean plain = denoised == source;
    // The raw frame's reads come first, whichever of the two is done first.
    List<Findings> results =
        StreamSupport.stream(
                (plain ? List.of(raw) : List.of(raw, filtered)).spliterator(), parallel)
            .map(
                scheduler ->
                    scheduler.read(
                        scheduler.equals(raw) ? source : denoised,
                        frameNumber,
                        still,
                        hurriedFrames > 0))
            .toList();
    Findings found = results.get(0);
    int rawCodes = found.count();
    results.stream().skip(1).forEach(more -> more.codes().forEach(found::add));
    if (found.count() == rawCodes) {
      // What the raw frame gives anyway is not worth reading twice in every frame.
      filtered.reset();
    }
    double elapsed = source.stamp().seconds() - lastSeconds;
    lastSeconds = source.stamp().seconds();
    frameNumber++;
    return tracker.update(
        found.codes(),
        (plain ? raw : filtered).image(),
        elapsed > 0 ? elapsed : USUAL_INTERVAL,
        still);
  }

  /** Forgets the frames so far, as after a seek. */
  public void reset() {
    tracker.clear();
    raw.reset();
    filtered.reset();
    hurriedFrames = 0;
    frameNumber = 0;
  }
}

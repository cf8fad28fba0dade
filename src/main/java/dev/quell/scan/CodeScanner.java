package dev.quell.scan;

import dev.quell.engine.Methods;
import dev.quell.engine.Settings;
import dev.quell.image.Frame;
import dev.quell.pipeline.Processed;
import java.util.EnumSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/**
 * Reads the codes of one stream, or of stills. It looks at the raw frame first, exactly as it would
 * with no denoiser, so denoising never costs a read. Its work follows from the frames alone, never
 * from the clock. One thread calls at a time.
 */
public final class CodeScanner {
  /** The time between two frames when their stamps do not tell. */
  private static final double USUAL_INTERVAL = 1 / 30.0;

  private final FrameReader reader;
  private final boolean still;
  private final View raw = new View();
  private final View clean = new View();
  private final Appearances appearances = new Appearances();
  private final Set<Look> fruitful = new LinkedHashSet<>();
  private long turn;
  private double lastSeconds;

  private CodeScanner(Set<Symbology> formats, boolean still) {
    this.reader = new FrameReader(Set.copyOf(formats));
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

  public static Set<Symbology> allFormats() {
    return EnumSet.allOf(Symbology.class);
  }

  /**
   * The settings to scan with: {@code auto} becomes {@code temporal}. Left to itself it goes by
   * looks, and flattens a code into regions, which loses the gray levels that place a thin bar.
   */
  public static Settings forReading(Settings asked) {
    return asked.method().equals(Methods.AUTO) ? asked.withMethod("temporal") : asked;
  }

  /** Scans the next frame, which is only borrowed. */
  public Sightings scan(Processed processed) {
    return scan(processed.source(), processed.result());
  }

  /** Scans the next frame. If both are one frame, this is the plain scanner. */
  public Sightings scan(Frame source, Frame denoised) {
    Findings found = new Findings(turn, still);
    raw.load(source);
    boolean plain = denoised == source;
    if (!plain) {
      clean.load(denoised);
    }
    if (Math.min(raw.width(), raw.height()) >= Look.LEAST_SIDE) {
      lookAt(raw, false, found);
      if (!plain) {
        lookAt(clean, true, found);
      }
    }
    double elapsed = source.stamp().seconds() - lastSeconds;
    lastSeconds = source.stamp().seconds();
    turn++;
    return appearances.update(
        found.codes(), plain ? raw : clean, elapsed > 0 ? elapsed : USUAL_INTERVAL, still);
  }

  /** Forgets the frames so far, as after a seek. */
  public void reset() {
    appearances.clear();
    fruitful.clear();
    turn = 0;
  }

  /** The whole frame, then the look whose turn it is, and those that found a code last time. */
  private void lookAt(View frame, boolean denoised, Findings found) {
    reader.read(frame, Look.whole(denoised), found);
    List<Look> others = Look.others(denoised, frame.width(), frame.height());
    for (int i = 0; i < others.size(); i++) {
      Look look = others.get(i);
      if (fruitful.remove(look) || still || i == turn % others.size()) {
        int before = found.count();
        reader.read(frame, look, found);
        if (found.count() > before) {
          fruitful.add(look);
        }
      }
    }
  }
}

package dev.quell.scan.linear;

import dev.quell.scan.core.Code;
import dev.quell.scan.core.Findings;
import dev.quell.scan.core.GrayImage;
import dev.quell.scan.core.Point;
import dev.quell.scan.core.SimilarityTransform;
import dev.quell.scan.core.StructureTensor;
import dev.quell.scan.core.Symbology;
import dev.quell.scan.linear.BarFields.BarField;
import dev.quell.scan.linear.LineReader.Read;
import dev.quell.scan.linear.ScanlineVotes.Verdict;
import dev.quell.scan.linear.StackedReader.Start;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** Reads the 1D and PDF417 codes of an image, at any angle, from scan lines across their bars. */
public final class BarReader {
  private static final int VIDEO_SLICES = 24;
  private static final int STILL_SLICES = 128;
  private static final int LEAST_PROBES = 3;
  private static final int STILL_BAND_PROBES = 6;

  /** Steps of this share of a field never come back to one line, and leave no wide gap. */
  private static final double GOLDEN = 0.618034;

  /** A denoiser mixes the noise of pixels that are nearer than its patch is wide. */
  private static final int MIXED_PIXELS = 8;

  /** Into how many bands a field is cut, in turn, to be matched. */
  private static final int[] BANDS = {2, 3, 5, 9};

  /** Ways to find a line's edges, in the order tried: as it is, against blur, against noise. */
  private static final List<EdgeSetting> EDGE_SETTINGS =
      List.of(
          new EdgeSetting(0, 0.2f),
          new EdgeSetting(-0.5f, 0.15f),
          new EdgeSetting(-0.2f, 0.35f),
          new EdgeSetting(0.15f, 0.35f),
          new EdgeSetting(-1f, 0.25f));

  private final Set<Symbology> formats;
  private final boolean wanted;
  private final BarFields fields = new BarFields();
  private final BarStrip strip = new BarStrip();
  private final ScanlineProfile profile = new ScanlineProfile();
  private final LineReader lines = new LineReader();

  /** The arguments of {@link ScanlineProfile#filter} and {@link ScanlineProfile#runs}. */
  private record EdgeSetting(float sideTap, float swing) {}

  /** A PDF417 start pattern, and the depth in slices at which a line crossed it. */
  private record Crossing(Start start, double depth) {}

  /** What the lines of one strip have seen. */
  private record Seen(ScanlineVotes votes, DataBarChains chains, List<List<Crossing>> starts) {
    Seen() {
      this(new ScanlineVotes(), new DataBarChains(), new ArrayList<>());
    }
  }

  public BarReader(Set<Symbology> formats) {
    this.formats = formats;
    wanted = formats.stream().anyMatch(Symbology::hasBars);
  }

  /**
   * Reads the fields of bars in an image.
   *
   * @param denoised whether the image is denoised; only then are its rows averaged too
   */
  public void read(GrayImage image, StructureTensor cells, boolean denoised, Findings found) {
    if (wanted) {
      found.tryEach(
          fields.find(cells),
          6,
          field -> isRead(field, image, found),
          field -> read(image, field, denoised, found));
    }
  }

  /** Whether found codes cover the whole field, which may hold several one above another. */
  private static boolean isRead(BarField field, GrayImage image, Findings found) {
    double inset = Math.min(field.height() / 2, 2.5 * StructureTensor.SIDE);
    for (double across : new double[] {0.25, 0.5, 0.75}) {
      for (double down : new double[] {inset, field.height() / 2, field.height() - inset}) {
        Point point = field.axes().map(across * field.length(), down);
        if (!found.covers(image.toFrame(point.x(), point.y()))) {
          return false;
        }
      }
    }
    return true;
  }

  private void read(GrayImage image, BarField field, boolean denoised, Findings found) {
    int rows = denoised ? BarStrip.THICKNESS : 1;
    strip.layOut(field, found.still() ? STILL_SLICES : VIDEO_SLICES);
    if (!hasManyBars(image, rows)) {
      return;
    }
    for (int slice = 0; slice < strip.slices(); slice++) {
      strip.sample(image, slice, rows);
    }
    if (denoised) {
      strip.straighten();
    }
    int mostMerged = denoised ? strip.slices() / 2 : 1;
    double apart = denoised ? MIXED_PIXELS / strip.spacing() : 0;
    int before = found.count();
    Seen seen = new Seen();
    if (found.still() || isPromising(mostMerged, found.turn())) {
      for (int merged = 1;
          merged <= mostMerged && !seen.votes().areUnanimous(strip.slices());
          merged *= 2) {
        for (int top = 0; top + merged <= strip.slices(); top += Math.max(1, merged / 2)) {
          readLine(top, merged, EDGE_SETTINGS, found.still(), seen);
        }
      }
      report(seen.votes().verdicts(apart), image, found);
      report(seen.chains().verdicts(apart, BarStrip.FINE * strip.spacing()), image, found);
      seen.starts().sort(Comparator.comparingInt(crossings -> -crossings.size()));
      found.tryEach(
          seen.starts(),
          2,
          crossings -> crossings.size() < 2,
          crossings -> readStacked(image, crossings, found));
    }
    if (denoised && found.count() == before && seen.votes().verdicts(apart).isEmpty()) {
      matchBands(seen.votes(), apart, found);
      report(seen.votes().verdicts(apart), image, found);
    }
  }

  /** Seeks a blurred EAN code in broad bands. One of a few must read for the rest to be tried. */
  private void matchBands(ScanlineVotes votes, double apart, Findings found) {
    boolean promising = false;
    int probes = found.still() ? STILL_BAND_PROBES : 2;
    for (int probe = 0; probe < probes && !promising; probe++) {
      int slices = Math.max(1, strip.slices() / BANDS[probe % 2 * 2]);
      double share = (0.5 + GOLDEN * found.turn() + (double) probe / probes) % 1;
      strip.average((int) (share * (strip.slices() - slices + 1)), slices, profile);
      promising = EanSearch.on(profile).isPresent();
    }
    for (int i = 0, last = 0;
        promising && i < BANDS.length && votes.verdicts(apart).isEmpty();
        i++) {
      int slices = Math.max(1, strip.slices() / BANDS[i]);
      for (int top = 0;
          slices != last && top + slices <= strip.slices();
          top += Math.max(1, slices / 2)) {
        strip.average(top, slices, profile);
        Optional<Read> read = EanSearch.on(profile);
        if (read.isPresent()) {
          votes.add(read.get(), top, top + slices);
        }
      }
      last = slices;
    }
  }

  /** Most fields are a single edge or a few: three slices tell, at a small part of the cost. */
  private boolean hasManyBars(GrayImage image, int rows) {
    for (int quarter = 1; quarter < 4; quarter++) {
      int slice = quarter * strip.slices() / 4;
      strip.sample(image, slice, rows);
      strip.average(slice, 1, profile);
      profile.filter(0);
      if (profile.edgesInField(0.3f) >= LineReader.LEAST_RUNS / 2) {
        return true;
      }
    }
    return false;
  }

  /**
   * In a video, a field is read in full only if one of a few lines reads. They change every frame.
   */
  private boolean isPromising(int mostMerged, long turn) {
    for (int probe = 0, merged = 1;
        probe < LEAST_PROBES || merged <= mostMerged;
        probe++, merged *= 2) {
      int slices = Math.max(1, Math.min(merged, mostMerged));
      double share = (0.5 + GOLDEN * turn + (double) probe / LEAST_PROBES) % 1;
      int top = (int) (share * (strip.slices() - slices + 1));
      Seen seen = new Seen();
      // The first probe takes the line as it is, and the others take turns with every setting.
      int setting = probe == 0 ? 0 : (int) ((turn + probe) % EDGE_SETTINGS.size());
      List<EdgeSetting> settings = List.of(EDGE_SETTINGS.get(setting));
      readLine(top, slices, settings, false, seen);
      if (!seen.starts().isEmpty()) {
        // Clutter often looks like a start pattern once, but seldom again in the next line.
        readLine(
            top > 0 ? top - 1 : Math.min(1, strip.slices() - slices),
            slices,
            settings,
            false,
            seen);
      }
      if (!seen.votes().isEmpty()
          || !seen.chains().isEmpty()
          || seen.starts().stream().anyMatch(crossings -> crossings.size() > 1)) {
        return true;
      }
    }
    return false;
  }

  /** A still's edge counts as a quiet zone. In a video, the rest of the code may be yet to come. */
  private void readLine(int top, int merged, List<EdgeSetting> settings, boolean still, Seen seen) {
    strip.average(top, merged, profile);
    boolean openStart = still && profile.startsLate();
    boolean openEnd = still && profile.endsBefore(strip.length());
    boolean dataBar =
        formats.contains(Symbology.DATABAR) || formats.contains(Symbology.DATABAR_EXPANDED);
    for (EdgeSetting setting : settings) {
      profile.filter(setting.sideTap());
      Runs runs = profile.runs(setting.swing());
      List<Read> reads = lines.read(runs);
      if (reads.isEmpty() && (openStart || openEnd) && setting.equals(EDGE_SETTINGS.get(0))) {
        reads = lines.readToEdges(runs, openStart, openEnd);
      }
      reads.forEach(read -> seen.votes().add(read, top, top + merged));
      if (dataBar && reads.isEmpty()) {
        DataBarSegment.on(runs).forEach(sighting -> seen.chains().add(sighting, top, top + merged));
      }
      List<Start> crossed =
          formats.contains(Symbology.PDF_417) ? StackedReader.startsOn(runs) : List.of();
      crossed.forEach(start -> note(new Crossing(start, top + merged / 2.0), seen.starts()));
      if (!reads.isEmpty() || !crossed.isEmpty()) {
        return;
      }
    }
  }

  private static void note(Crossing crossing, List<List<Crossing>> starts) {
    for (List<Crossing> crossings : starts) {
      if (crossings.get(0).start().isNear(crossing.start())) {
        crossings.add(crossing);
        return;
      }
    }
    starts.add(new ArrayList<>(List.of(crossing)));
  }

  /**
   * Codes that lie one above another share their crossings, so each read leaves the rest to try.
   */
  private void readStacked(GrayImage image, List<Crossing> crossings, Findings found) {
    int before;
    do {
      before = found.count();
      List<Crossing> left =
          crossings.stream()
              .filter(crossing -> !found.covers(inside(image, crossing)))
              .sorted(Comparator.comparingDouble(Crossing::depth))
              .toList();
      if (left.size() >= 2) {
        Crossing middle = left.get(left.size() / 2);
        Start start = middle.start();
        double module = start.module() / BarStrip.FINE;
        SimilarityTransform modules =
            new SimilarityTransform(
                strip.place(start.position(), middle.depth()),
                module * strip.axes().stepX(),
                module * strip.axes().stepY());
        StackedReader.read(image, modules, start.darkInk()).ifPresent(found::add);
      }
    } while (found.count() > before);
  }

  private Point inside(GrayImage image, Crossing crossing) {
    Start start = crossing.start();
    return inFrame(
        image, start.position() + Pdf417Words.MODULES * start.module(), crossing.depth());
  }

  private Point inFrame(GrayImage image, double position, double depth) {
    Point point = strip.place(position, depth);
    return image.toFrame(point.x(), point.y());
  }

  private void report(List<Verdict> verdicts, GrayImage image, Findings found) {
    for (Verdict verdict : verdicts) {
      Read read = verdict.read().namedFor(formats);
      List<Point> corners = new ArrayList<>();
      for (double depth : new double[] {verdict.top(), verdict.bottom()}) {
        corners.add(inFrame(image, read.from(), depth));
        corners.add(inFrame(image, read.to(), depth));
      }
      if (formats.contains(read.format())) {
        found.add(new Code(read.format(), read.payload(), corners));
      }
    }
  }
}

package dev.quell.scan.linear;

import dev.quell.scan.core.Code;
import dev.quell.scan.core.Findings;
import dev.quell.scan.core.GrayImage;
import dev.quell.scan.core.Point;
import dev.quell.scan.core.StructureTensor;
import dev.quell.scan.core.Symbology;
import dev.quell.scan.linear.BarFields.BarField;
import dev.quell.scan.linear.LineReader.Read;
import dev.quell.scan.linear.ScanlineVotes.Verdict;
import dev.quell.scan.linear.StackedReader.Start;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;

/** Reads the 1D and PDF417 codes of an image, at any angle, from scan lines across their bars. */
public final class BarReader {
  private static final int VIDEO_SLICES = 24;
  private static final int STILL_SLICES = 128;
  private static final int LEAST_PROBES = 3;

  /** Steps of this share of a field never come back to one line, and leave no wide gap. */
  private static final double GOLDEN = 0.618034;

  /** A denoiser mixes the noise of pixels that are nearer than its patch is wide. */
  private static final int MIXED_PIXELS = 8;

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
  private final LineReader lines;
  private final StackedReader stacked = new StackedReader();

  /** The arguments of {@link ScanlineProfile#filter} and {@link ScanlineProfile#runs}. */
  private record EdgeSetting(float sideTap, float swing) {}

  /** The depths, in slices, at which one PDF417 start pattern was crossed. */
  private record Crossings(Start start, List<Double> depths) {}

  public BarReader(Set<Symbology> formats) {
    this.formats = formats;
    wanted = EnumSet.range(Symbology.PDF_417, Symbology.ITF).stream().anyMatch(formats::contains);
    lines = new LineReader(formats);
  }

  /**
   * Reads the fields of bars in an image.
   *
   * @param denoised whether the image is denoised; only then are its rows averaged too
   */
  public void read(GrayImage image, StructureTensor cells, boolean denoised, Findings found) {
    if (wanted) {
      List<BarField> unread =
          fields.find(cells).stream().filter(field -> !isRead(field, image, found)).toList();
      found.tryEach(unread, 6, field -> read(image, field, denoised, found));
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
    if (!found.still() && !isPromising(mostMerged, found.turn())) {
      return;
    }
    ScanlineVotes votes = new ScanlineVotes();
    List<Crossings> starts = new ArrayList<>();
    for (int merged = 1; merged <= mostMerged && !votes.areUnanimous(strip.slices()); merged *= 2) {
      for (int top = 0; top + merged <= strip.slices(); top += Math.max(1, merged / 2)) {
        readLine(top, merged, votes, starts);
      }
    }
    for (Verdict verdict : votes.verdicts(denoised ? MIXED_PIXELS / strip.spacing() : 0)) {
      if (formats.contains(verdict.read().format())) {
        found.add(codeOf(verdict, image));
      }
    }
    starts.sort(Comparator.comparingInt(crossings -> -crossings.depths().size()));
    found.tryEach(
        starts.stream().filter(crossings -> crossings.depths().size() >= 2).toList(),
        2,
        crossings -> readStacked(image, crossings, found));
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
      ScanlineVotes votes = new ScanlineVotes();
      List<Crossings> starts = new ArrayList<>();
      readLine(top, slices, votes, starts);
      if (!starts.isEmpty()) {
        // Clutter often looks like a start pattern once, but seldom again in the next line.
        readLine(top > 0 ? top - 1 : Math.min(1, strip.slices() - slices), slices, votes, starts);
      }
      if (!votes.isEmpty() || starts.stream().anyMatch(start -> start.depths().size() > 1)) {
        return true;
      }
    }
    return false;
  }

  private void readLine(int top, int merged, ScanlineVotes votes, List<Crossings> starts) {
    strip.average(top, merged, profile);
    for (EdgeSetting setting : EDGE_SETTINGS) {
      profile.filter(setting.sideTap());
      Runs runs = profile.runs(setting.swing());
      List<Read> reads = lines.read(runs);
      reads.forEach(read -> votes.add(read, top, top + merged));
      List<Start> crossed =
          formats.contains(Symbology.PDF_417) ? StackedReader.startsOn(runs) : List.of();
      crossed.forEach(start -> note(start, top + merged / 2.0, starts));
      if (!reads.isEmpty() || !crossed.isEmpty()) {
        return;
      }
    }
  }

  private static void note(Start start, double depth, List<Crossings> starts) {
    for (Crossings crossings : starts) {
      if (crossings.start().isNear(start)) {
        crossings.depths().add(depth);
        return;
      }
    }
    starts.add(new Crossings(start, new ArrayList<>(List.of(depth))));
  }

  /**
   * Codes that lie one above another share their crossings, so each read leaves the rest to try.
   */
  private void readStacked(GrayImage image, Crossings crossings, Findings found) {
    Start start = crossings.start();
    double inside = start.position() + StackedReader.INSIDE_MODULES * start.module();
    int before;
    do {
      before = found.count();
      var depths =
          crossings.depths().stream()
              .filter(depth -> !found.covers(inFrame(image, inside, depth)))
              .mapToDouble(depth -> depth)
              .summaryStatistics();
      if (depths.getCount() >= 2) {
        double top = (depths.getMin() - 1) * strip.spacing();
        double bottom = (depths.getMax() + 1) * strip.spacing();
        stacked
            .read(image, strip.axes(), start, top, bottom, strip.length(), found)
            .ifPresent(found::add);
      }
    } while (found.count() > before);
  }

  private Point inFrame(GrayImage image, double position, double depth) {
    Point point = strip.place(position, depth);
    return image.toFrame(point.x(), point.y());
  }

  private Code codeOf(Verdict verdict, GrayImage image) {
    List<Point> corners = new ArrayList<>();
    for (double depth : new double[] {verdict.top(), verdict.bottom()}) {
      for (double position : new double[] {verdict.read().from(), verdict.read().to()}) {
        corners.add(inFrame(image, position, depth));
      }
    }
    return new Code(verdict.read().format(), verdict.read().text(), corners);
  }
}

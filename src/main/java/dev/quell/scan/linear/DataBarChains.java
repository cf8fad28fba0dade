package dev.quell.scan.linear;

import dev.quell.scan.core.Payload;
import dev.quell.scan.core.Symbology;
import dev.quell.scan.linear.DataBarSegment.Sighting;
import dev.quell.scan.linear.LineReader.Read;
import dev.quell.scan.linear.ScanlineVotes.Verdict;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Predicate;

/**
 * Joins the DataBar segments of one strip into symbols. A segment needs its own votes, and is
 * joined only to the one that adjoins it: the checksum is too short to choose among several.
 */
final class DataBarChains {
  /** The finder patterns of an expanded symbol of each length, the longest first. */
  private static final List<String> SEQUENCES =
      List.of(
          "AABBCDDEEFF",
          "AABBCCDEFF",
          "AABBCCDEE",
          "AABBCCDD",
          "AEBDEFF",
          "AEBDDF",
          "AEBDC",
          "ACBD",
          "ABB",
          "AA");

  /**
   * The modules between the middles of two finder patterns in a row, and how far that may be off.
   */
  private static final double PITCH = 47;

  private static final double PITCH_ERROR = 9;

  /**
   * The modules that may lie between two rows, with those that a slanting row hides from the lines.
   */
  private static final double ROW_GAP = 12;

  /** The modules from the middle of a finder pattern to the end of its character. */
  private static final double HALF_WIDTH = 25;

  private final ScanlineVotes votes = new ScanlineVotes();

  /** Votes are for texts, so each segment that is seen gets a number for a name. */
  private final Map<DataBarSegment, String> names = new HashMap<>();

  private final Map<String, DataBarSegment> segments = new HashMap<>();

  /** A confirmed segment. Its place along the strip is in samples, and its depths in slices. */
  private record Link(
      DataBarSegment segment, double middle, double module, double top, double bottom) {}

  void add(Sighting sighting, int top, int bottom) {
    DataBarSegment segment = sighting.segment();
    String name = names.computeIfAbsent(segment, key -> Integer.toString(names.size()));
    segments.put(name, segment);
    votes.add(new Read(segment.format(), name, sighting.from(), sighting.to(), 0), top, bottom);
  }

  boolean isEmpty() {
    return segments.isEmpty();
  }

  /**
   * The symbols that the confirmed segments make.
   *
   * @param apart as for {@link ScanlineVotes#verdicts}
   * @param spacing the distance between slices, in samples
   */
  List<Verdict> verdicts(double apart, double spacing) {
    List<Link> links = new ArrayList<>();
    for (Verdict verdict : votes.verdicts(apart)) {
      Read read = verdict.read();
      links.add(
          new Link(
              Objects.requireNonNull(segments.get(read.text())),
              (read.from() + read.to()) / 2.0,
              (read.to() - read.from()) / (double) DataBarSegment.FINDER_MODULES,
              verdict.top(),
              verdict.bottom()));
    }

    List<Verdict> symbols = new ArrayList<>();
    for (Link first : links) {
      DataBarSegment segment = first.segment();
      if (segment.format() == Symbology.DATABAR && segment.darkFinder() != segment.darkInk()) {
        following(first, links, spacing, other -> isRightHalf(other, segment))
            .flatMap(
                right ->
                    DataBarDecoder.plain(segment, right.segment())
                        .map(payload -> verdictOf(payload, List.of(first, right))))
            .ifPresent(symbols::add);
      } else if (segment.format() == Symbology.DATABAR_EXPANDED && segment.finder() == 0) {
        SEQUENCES.stream()
            .flatMap(sequence -> expanded(first, sequence, links, spacing).stream())
            .findFirst()
            .ifPresent(symbols::add);
      }
    }
    return symbols;
  }

  private static boolean isRightHalf(DataBarSegment other, DataBarSegment left) {
    return other.format() == Symbology.DATABAR
        && other.darkFinder() != left.darkFinder()
        && other.forwards() != left.forwards();
  }

  /** The one link of a kind that lies beside another, or else in the next row. */
  private static Optional<Link> following(
      Link last, List<Link> links, double spacing, Predicate<DataBarSegment> kind) {
    List<Link> beside = new ArrayList<>();
    List<Link> stacked = new ArrayList<>();
    for (Link link : links) {
      double along = (link.middle() - last.middle()) / last.module();
      double gap = Math.max(link.top() - last.bottom(), last.top() - link.bottom());
      boolean plain = link.segment().format() == Symbology.DATABAR;
      if (!kind.test(link.segment())) {
        continue;
      }
      if (gap < 0 && Math.abs(Math.abs(along) - PITCH) < PITCH_ERROR) {
        // The halves of a plain symbol face each other.
        if (!plain || along > 0 == last.segment().forwards()) {
          beside.add(link);
        }
      } else if (gap >= -1
          && (gap - 2) * spacing < ROW_GAP * last.module()
          && (!plain || Math.abs(along) < PITCH_ERROR)) {
        stacked.add(link);
      }
    }
    List<Link> nearest = beside.isEmpty() ? stacked : beside;
    return nearest.size() == 1 ? Optional.of(nearest.get(0)) : Optional.empty();
  }

  /** Every other segment of an expanded symbol starts with the other colour. */
  private static Optional<Verdict> expanded(
      Link first, String sequence, List<Link> links, double spacing) {
    List<Link> chain = new ArrayList<>(List.of(first));

    for (int i = 1; i < sequence.length(); i++) {
      int finder = sequence.charAt(i) - 'A';
      boolean dark = first.segment().darkFinder() == (i % 2 == 0);
      Link last = chain.get(i - 1);
      Optional<Link> next =
          following(
              last,
              links,
              spacing,
              other ->
                  other.format() == Symbology.DATABAR_EXPANDED
                      && other.finder() == finder
                      && other.darkFinder() == dark);
      if (next.isEmpty()) {
        return Optional.empty();
      }
      chain.add(next.get());
    }
    return DataBarDecoder.expanded(chain.stream().map(Link::segment).toList())
        .map(payload -> verdictOf(payload, chain));
  }

  private static Verdict verdictOf(Payload payload, List<Link> chain) {
    var middles = chain.stream().mapToDouble(Link::middle).summaryStatistics();
    double reach = HALF_WIDTH * chain.get(0).module();
    return new Verdict(
        new Read(
            chain.get(0).segment().format(),
            payload,
            (float) (middles.getMin() - reach),
            (float) (middles.getMax() + reach),
            0),
        chain.stream().mapToDouble(Link::top).min().orElseThrow(),
        chain.stream().mapToDouble(Link::bottom).max().orElseThrow());
  }
}

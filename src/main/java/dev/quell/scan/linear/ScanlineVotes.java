package dev.quell.scan.linear;

import dev.quell.scan.core.Symbology;
import dev.quell.scan.linear.LineReader.Read;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/**
 * Counts the reads of the scan lines of one strip as votes. Lines that share no pixel share no
 * noise; successive denoised frames share most of theirs, so they are never counted as separate
 * votes.
 */
public final class ScanlineVotes {
  /** A read needs this many times the lines of any other read of the same bars. */
  private static final int MAJORITY = 4;

  private final List<List<Vote>> tallies = new ArrayList<>();

  /** A read of the slices from {@code top} up to, but without, {@code bottom}. */
  private record Vote(Read read, int top, int bottom) {
    double depth() {
      return (top + bottom) / 2.0;
    }
  }

  /** A confirmed read, and the depths in slices between which it was seen. */
  public record Verdict(Read read, double top, double bottom) {}

  public void add(Read read, int top, int bottom) {
    for (List<Vote> tally : tallies) {
      if (tally.get(0).read().agreesWith(read)) {
        tally.add(new Vote(read, top, bottom));
        return;
      }
    }
    tallies.add(new ArrayList<>(List.of(new Vote(read, top, bottom))));
  }

  /**
   * The reads with enough independent lines and no serious rival.
   *
   * @param apart the least distance, in slices, between the middles of two independent lines
   */
  public List<Verdict> verdicts(double apart) {
    return tallies.stream()
        .filter(tally -> independent(tally, apart) >= linesNeeded(tally.get(0).read()))
        .filter(
            tally -> tallies.stream().noneMatch(rival -> rival != tally && vetoes(rival, tally)))
        .map(tally -> withAddOn(verdictOf(tally), tally, apart))
        .toList();
  }

  boolean isEmpty() {
    return tallies.isEmpty();
  }

  /**
   * Whether most of so many lines read one well-checked code, and none another. More would add
   * nothing.
   */
  boolean areUnanimous(int lines) {
    return tallies.size() == 1
        && linesNeeded(tallies.get(0).get(0).read()) == 2
        && tallies.get(0).size() > Math.max(8, 2 * lines / 3);
  }

  /** More for a short symbol, whose check is one digit, and for one with no check at all. */
  private static int linesNeeded(Read read) {
    return switch (read.format()) {
      case EAN_13, UPC_A, CODE_128, CODE_93, DATABAR, DATABAR_EXPANDED -> 2;
      default -> 3;
    };
  }

  private static int independent(List<Vote> tally, double apart) {
    int count = 0;
    Vote last = null;
    for (Vote next : tally.stream().sorted(Comparator.comparingInt(Vote::bottom)).toList()) {
      if (last == null || (next.top() >= last.bottom() && next.depth() - last.depth() >= apart)) {
        last = next;
        count++;
      }
    }
    return count;
  }

  private static boolean vetoes(List<Vote> rival, List<Vote> tally) {
    Verdict ours = verdictOf(tally);
    Verdict theirs = verdictOf(rival);
    if (!ours.read().overlaps(theirs.read())) {
      return false;
    }
    // A line that leaves an ITF code by its side can see a shorter one, at any depth.
    boolean part =
        ours.read().format() == Symbology.ITF && theirs.read().text().contains(ours.read().text());
    boolean sameBars = theirs.top() < ours.bottom() && ours.top() < theirs.bottom();
    return part || (sameBars && tally.size() < MAJORITY * rival.size());
  }

  /** An add-on has only its parities for a check, so it needs three lines and no rival at all. */
  private static Verdict withAddOn(Verdict verdict, List<Vote> tally, double apart) {
    List<Vote> with =
        tally.stream().filter(vote -> !vote.read().payload().addOn().isEmpty()).toList();
    List<String> addOns =
        with.stream().map(vote -> vote.read().payload().addOn()).distinct().toList();
    String digits = addOns.size() == 1 && independent(with, apart) >= 3 ? addOns.get(0) : "";
    return new Verdict(verdict.read().withAddOn(digits), verdict.top(), verdict.bottom());
  }

  private static Verdict verdictOf(List<Vote> tally) {
    var depths = tally.stream().mapToDouble(Vote::depth).summaryStatistics();
    return new Verdict(tally.get(0).read(), depths.getMin() - 0.5, depths.getMax() + 0.5);
  }
}

package dev.quell.job;

import java.util.ArrayList;
import java.util.List;

/** Counts how the files of a folder job ended, for its summary and its exit status. */
final class FolderTally {
  private static final int MOST_KINDS_NAMED = 12;

  private final FolderListing listing;
  private int cleaned;
  private int damaged;
  private int skipped;
  private int failed;
  private long bytesBefore;
  private long bytesAfter;

  FolderTally(FolderListing listing) {
    this.listing = listing;
    failed = listing.errors().size();
  }

  void cleaned(FolderFile file, boolean fromDamaged) {
    cleaned++;
    damaged += fromDamaged ? 1 : 0;
    bytesBefore += file.source().toFile().length();
    bytesAfter += file.target().toFile().length();
  }

  void skipped() {
    skipped++;
  }

  void failed() {
    failed++;
  }

  boolean hasResults() {
    return cleaned + skipped > 0;
  }

  ExitStatus status() {
    if (left() > 0) {
      return ExitStatus.INTERRUPTED;
    }
    if (failed > 0) {
      return ExitStatus.FAILED;
    }
    return damaged > 0 ? ExitStatus.DAMAGED : ExitStatus.DONE;
  }

  /** The sizes are compared only if the inputs were read whole. */
  String summary(boolean whole) {
    List<String> parts = new ArrayList<>();
    parts.add(
        RunSummary.count(cleaned, "file")
            + " cleaned"
            + (damaged > 0 ? " (" + damaged + " from damaged input)" : ""));
    parts.add(
        skipped + " skipped as already done" + (skipped > 0 ? " (--overwrite redoes them)" : ""));
    parts.add(failed + " failed");
    if (left() > 0) {
      parts.add(left() + " left for the next run");
    }
    if (listing.others() > 0) {
      parts.add(
          RunSummary.count(listing.others(), "file") + " of other kinds left alone" + otherKinds());
    }
    return String.join(", ", parts) + RunSummary.sizes(whole ? bytesBefore : 0, bytesAfter);
  }

  private int left() {
    return listing.files().size() + listing.errors().size() - cleaned - skipped - failed;
  }

  /**
   * Someone who then deletes the originals must know that their HEIC photos were not among them.
   */
  private String otherKinds() {
    List<String> kinds = listing.otherExtensions();
    if (kinds.isEmpty()) {
      return "";
    }
    String named = String.join(", ", kinds.subList(0, Math.min(kinds.size(), MOST_KINDS_NAMED)));
    return " (" + named + (kinds.size() > MOST_KINDS_NAMED ? " and more)" : ")");
  }
}

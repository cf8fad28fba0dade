package dev.quell.scan;

import dev.quell.scan.core.Code;
import dev.quell.scan.core.GrayImage;
import dev.quell.scan.core.Symbology;
import dev.quell.scan.linear.LineReader;
import java.util.ArrayList;
import java.util.List;

/**
 * Follows codes from frame to frame, so that each is reported once for each time that it comes into
 * view. A code at the edge of legibility is read only now and then, so one that is not read counts
 * as still there while its place looks the same.
 */
final class CodeTracker {
  /** An appearance ends after this long, in seconds, without a sign of the code. */
  private static final double TIMEOUT = 1.5;

  /** Time counts this much more while the code's place is blank, or holds another code. */
  private static final double GONE_FACTOR = 5;

  /** A code that is not read keeps its outline for this long, so that it does not flicker. */
  private static final double OUTLINE_HOLD = 0.25;

  /** The reads in a row, in a video, of an ITF code that has no check digit. */
  private static final int UNCHECKED_FRAMES = 3;

  private final List<Track> tracks = new ArrayList<>();

  private static final class Track {
    Code code;
    Thumbnail thumbnail;
    int reads;
    boolean reported;
    double unread;
    double absence;

    Track(Code code, Thumbnail thumbnail) {
      this.code = code;
      this.thumbnail = thumbnail;
    }
  }

  /**
   * Takes in a frame's reads.
   *
   * @param elapsed the seconds since the frame before
   */
  FrameCodes update(List<Code> reads, GrayImage frame, double elapsed, boolean still) {
    List<Code> inView = new ArrayList<>();
    List<Code> appeared = new ArrayList<>();
    for (Code read : reads) {
      if (tracks.stream().noneMatch(track -> track.code.hasSameContent(read))) {
        tracks.add(new Track(read, Thumbnail.of(frame, read)));
      }
    }
    for (Track track : tracks) {
      List<Code> copies = reads.stream().filter(track.code::hasSameContent).toList();
      if (copies.isEmpty()) {
        boolean replaced = reads.stream().anyMatch(track.code::overlaps);
        miss(track, frame, elapsed, replaced);
        copies = track.unread <= OUTLINE_HOLD && !replaced ? List.of(track.code) : List.of();
      } else {
        track.code = copies.get(0);
        track.thumbnail = Thumbnail.of(frame, track.code);
        track.unread = 0;
        track.absence = 0;
        track.reads++;
        if (!track.reported && (still || track.reads >= framesNeeded(track.code))) {
          track.reported = true;
          appeared.add(track.code);
        }
      }
      if (track.reported) {
        inView.addAll(copies);
      }
    }
    tracks.removeIf(
        track -> track.absence > TIMEOUT || (!track.reported && track.unread > OUTLINE_HOLD));
    return new FrameCodes(inView, appeared);
  }

  void clear() {
    tracks.clear();
  }

  private static void miss(Track track, GrayImage frame, double elapsed, boolean replaced) {
    Thumbnail now = Thumbnail.of(frame, track.code);
    track.unread += elapsed;
    if (replaced || now.isBlankComparedTo(track.thumbnail)) {
      track.absence += GONE_FACTOR * elapsed;
    } else if (!now.resembles(track.thumbnail)) {
      track.absence += elapsed;
    }
  }

  /** A longer ITF code that slides out from under white paper is a valid short one in passing. */
  private static int framesNeeded(Code code) {
    return code.format() == Symbology.ITF && !LineReader.isGtin14(code.text())
        ? UNCHECKED_FRAMES
        : 1;
  }
}

package dev.quell.media.broadcast;

import dev.quell.image.Stamp;
import org.jspecify.annotations.Nullable;

/** Says when each frame of a file is due, so that the file is sent as fast as it plays. */
final class Pacer {
  /** A frame later than this moves the schedule, since catching up would be a burst. */
  private static final double MOST_LATE_SECONDS = 1;

  /** Across missing frames, a longer step than this is a seek. */
  private static final double LONGEST_STEP_SECONDS = 1;

  private @Nullable Stamp last;
  private double origin;
  private int slips;

  /** The moment at which to send a frame, on the same clock as {@code now}. */
  double due(Stamp stamp, double now) {
    if (last == null || isSeek(last, stamp)) {
      origin = now - stamp.seconds();
    } else if (now - (origin + stamp.seconds()) > MOST_LATE_SECONDS) {
      origin = now - stamp.seconds();
      slips++;
    }
    last = stamp;
    return origin + stamp.seconds();
  }

  /** How often the schedule was moved because frames came too late. */
  int slips() {
    return slips;
  }

  private static boolean isSeek(Stamp before, Stamp after) {
    double step = after.seconds() - before.seconds();
    return step < 0 || (after.index() != before.index() + 1 && step > LONGEST_STEP_SECONDS);
  }
}

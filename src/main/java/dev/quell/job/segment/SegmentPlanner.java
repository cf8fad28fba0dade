package dev.quell.job.segment;

import dev.quell.image.Frame;
import dev.quell.job.Cancellation;
import dev.quell.media.MediaInputs;
import dev.quell.media.model.MediaInput;
import dev.quell.media.model.ReadOptions;
import dev.quell.media.model.VideoInfo;
import dev.quell.media.segment.FrameTimes;
import dev.quell.media.segment.SegmentRecorder;
import dev.quell.quality.Quality;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;

/** Chooses where a file is cut. The same file and length always give the same plan. */
final class SegmentPlanner {
  /** On a fixed camera the running average is within 0.25 dB after 24 frames, and then settles. */
  private static final int WARM_UP_FRAMES = 48;

  /** The noise estimate keeps what it saw at a codec's key frames for this long. */
  private static final int SURVEY_FRAMES = 320;

  /** The estimate and the backward pass each work in turns of so many frames: keep in step. */
  private static final int PERIOD = 16;

  /** Unless a length is asked for, a file has this many segments, within the next two limits. */
  private static final int USUAL_COUNT = 10;

  private static final int SHORTEST_USUAL = 500;
  private static final int LONGEST_USUAL = 3000;

  /** A segment must outlast the frames that an encoder reorders. */
  private static final int SHORTEST = 16;

  /** A seam moves to a cut by at most a tenth of a segment, and by no more frames than this. */
  private static final int FARTHEST_CUT = 100;

  private final FileOrder order;
  private final ReadOptions reading;
  private final Cancellation cancellation;

  SegmentPlanner(FileOrder order, ReadOptions reading, Cancellation cancellation) {
    this.order = order;
    this.reading = reading;
    this.cancellation = cancellation;
  }

  SegmentPlan plan() {
    try (MediaInput input = MediaInputs.open(order.source(), reading)) {
      VideoInfo info = input.info();
      long guess = info.frames().orElse(1);
      if (info.still() || (info.frames().isPresent() && count(guess, info) < 2)) {
        return planOf(List.of(), info, guess, "");
      }
      if (!SegmentRecorder.suits(order.target())) {
        return planOf(List.of(), info, guess, "this kind of output cannot be joined");
      }
      double[] times = timesOf(input);
      if (times.length == 0) {
        return planOf(List.of(), info, guess, "its clock is missing or broken");
      }
      double[] cleanTimes = referenceTimes(info, times);
      if (cleanTimes.length < times.length) {
        return planOf(List.of(), info, guess, "its reference cannot be cut alike");
      }
      List<Integer> starts = starts(input, times);
      List<Segment> segments = new ArrayList<>();
      for (int n = 0; starts.size() > 1 && n < starts.size(); n++) {
        int end = n + 1 < starts.size() ? starts.get(n + 1) : times.length;
        segments.add(segment(n, starts.get(n), end, times, cleanTimes));
      }
      return planOf(segments, info, times.length, "");
    }
  }

  private static SegmentPlan planOf(
      List<Segment> segments, VideoInfo info, long frames, String obstacle) {
    long pixels = (long) info.format().width() * info.format().height();
    return new SegmentPlan(List.copyOf(segments), pixels, frames, obstacle);
  }

  private int count(long frames, VideoInfo info) {
    double asked = order.recipe().segmentSeconds() * info.frameRate().value();
    double usual = Math.max(SHORTEST_USUAL, Math.min(LONGEST_USUAL, frames / USUAL_COUNT));
    return (int) Math.round(frames / (asked > 0 ? Math.max(SHORTEST, asked) : usual));
  }

  private double[] timesOf(MediaInput input) {
    Frame first = input.next();
    if (first == null) {
      return new double[0];
    }
    double seconds = first.stamp().seconds();
    first.release();
    return FrameTimes.of(input, seconds, reading.end());
  }

  /** A still stands for every frame, and needs no seeking. */
  private double[] referenceTimes(VideoInfo info, double[] times) {
    if (order.reference() == null) {
      return times;
    }
    try (MediaInput clean = MediaInputs.open(order.reference(), reading.besideOthers())) {
      Quality.checkComparable(clean.info().format(), info.format());
      return clean.info().still() ? times : timesOf(clean);
    }
  }

  /** The place of each segment's first frame: evenly spaced, and then moved to a cut nearby. */
  private List<Integer> starts(MediaInput input, double[] times) {
    int count = count(times.length, input.info());
    List<Integer> starts = new ArrayList<>(List.of(0));
    for (int n = 1; n < count && !cancellation.requested(); n++) {
      int even = (int) ((long) n * times.length / count);
      int reach = Math.min(FARTHEST_CUT, times.length / count / 10);
      OptionalDouble cut =
          CutSearch.between(input, times[even - reach - 1], before(even + reach + 1, times));
      int start = cut.isPresent() ? nearest(cut.getAsDouble(), times) : even;
      starts.add(Math.abs(start - even) <= reach ? start : even);
    }
    return starts;
  }

  private static Segment segment(int number, int start, int end, double[] times, double[] clean) {
    int warm = Math.floorDiv(start - WARM_UP_FRAMES, PERIOD) * PERIOD;
    return new Segment(
        number,
        before(warm - SURVEY_FRAMES, times),
        before(warm, times),
        before(start, times),
        before(end, times),
        before(start, clean),
        end - start);
  }

  /** Halfway to the frame before, so that no rounding can put a frame on the wrong side. */
  private static double before(int place, double[] times) {
    if (place <= 0) {
      return Double.NEGATIVE_INFINITY;
    }
    return place < times.length ? (times[place - 1] + times[place]) / 2 : Double.POSITIVE_INFINITY;
  }

  private static int nearest(double seconds, double[] times) {
    int found = Arrays.binarySearch(times, seconds);
    int next = found < 0 ? -found - 1 : found;
    return seconds < before(next, times) ? next - 1 : next;
  }
}

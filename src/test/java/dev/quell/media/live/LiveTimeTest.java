package dev.quell.media.live;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.quell.image.Frame;
import dev.quell.image.FrameFormat;
import dev.quell.media.live.LiveSource.Link;
import dev.quell.media.model.Fraction;
import java.util.List;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import org.assertj.core.data.Offset;
import org.junit.jupiter.api.Test;

/** The time line, the smoothing of bursts and the measured rate, on made-up arrivals. */
class LiveTimeTest {
  private static final Offset<Double> EXACTLY = within(1e-9);
  private static final double UNTIMED = Double.NaN;

  @Test
  void aStallThatIsCaughtUpLeavesNoGap() {
    double[] times =
        place(Link.CONNECTION, at(0, 7, 100, 0), at(0, 7.04, 103, 3), at(0, 7.08, 103, 0));
    assertThat(times).containsExactly(new double[] {0, 0.04, 0.08}, EXACTLY);
  }

  @Test
  void theSameSilenceOnUdpIsAGap() {
    double[] times =
        place(Link.DATAGRAMS, at(0, 7, 100, 0), at(0, 7.04, 103, 3), at(0, 7.08, 103, 0));
    assertThat(times).containsExactly(new double[] {0, 3, 3.04}, EXACTLY);
  }

  @Test
  void aNewConnectionStartsWhenItCame() {
    double[] times =
        place(Link.CONNECTION, at(0, 7, 100, 0), at(1, 0, 112, 0), at(1, 0.04, 112.3, 0));
    assertThat(times).containsExactly(new double[] {0, 12, 12.04}, EXACTLY);
  }

  @Test
  void aClockThatIsSetIsNotBelieved() {
    double[] times =
        place(Link.DEVICE, at(0, 7, 100, 0), at(0, 3607, 100.04, 0), at(0, 1, 100.08, 0));
    assertThat(times).containsExactly(new double[] {0, 0.04, 0.08}, EXACTLY);
  }

  @Property(seed = "5")
  void timeRisesWhateverTheSenderClaims(
      @ForAll List<@DoubleRange(min = -99, max = 99) Double> sent) {
    TimedFrame[] arrivals =
        IntStream.range(0, sent.size())
            .mapToObj(i -> at(i / 7, i % 5 == 0 ? UNTIMED : sent.get(i), i / 3, 0))
            .toArray(TimedFrame[]::new);
    assertThat(place(Link.CONNECTION, arrivals)).isSorted().doesNotHaveDuplicates();
  }

  @Test
  void aBurstPassesAtTwiceItsPaceAndThenFramesAreNotHeld() {
    JitterBuffer smoother = new JitterBuffer();
    double now = 0;
    for (int i = 0; i < 60; i++) {
      double received = Math.max(1, i * 0.04);
      now = smoother.due(at(0, i * 0.04, received, 0), Math.max(now, received));
      assertThat(now).isCloseTo(Math.max(1 + i * 0.02, i * 0.04), EXACTLY);
    }
  }

  @Test
  void aLongBacklogIsLetThroughToBeDropped() {
    JitterBuffer smoother = new JitterBuffer();
    double now = 10;
    for (int i = 0; i < 1000; i++) {
      now = smoother.due(at(0, i * 0.04, 10, 0), now);
    }
    assertThat(now).isCloseTo(12, within(0.05));
  }

  @Test
  void theRateIsMeasuredAfterTheOpeningBurst() {
    FrameRateMeter gauge = new FrameRateMeter(at(0, UNTIMED, 5, 0));
    for (int i = -9; !gauge.isReady(); i++) {
      gauge.note(at(0, UNTIMED, 5 + Math.max(0, i) / 15.0, 0));
    }
    assertThat(gauge.rate()).isEqualTo(new Fraction(15, 1));
  }

  private static double[] place(Link link, TimedFrame... arrivals) {
    LiveClock timeline = new LiveClock(link);
    return List.of(arrivals).stream().mapToDouble(timeline::place).toArray();
  }

  private static TimedFrame at(int connection, double sent, double received, double waited) {
    return new TimedFrame(
        new Frame(FrameFormat.gray(1, 1, 8)), connection, sent, received, waited, 2);
  }
}

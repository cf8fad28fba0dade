package dev.quell.engine;

import static org.assertj.core.api.Assertions.assertThat;

import dev.quell.image.Frame;
import dev.quell.image.FrameFormat;
import dev.quell.image.Stamp;
import dev.quell.pipeline.FrameReport;
import dev.quell.pipeline.Processed;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.OptionalInt;
import java.util.Random;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.ToDoubleFunction;
import java.util.stream.LongStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import org.junit.jupiter.api.Test;

/**
 * A camera at 25 frames a second and a denoiser of a stated cost, on a clock that the test moves.
 */
class SteppingFilterTest {
  private static final long SECOND = 1_000_000_000;
  private static final long THIRTY_A_SECOND = SECOND / 30;
  private static final Settings DEFAULTS = Settings.defaults();

  private final List<String> notices = new ArrayList<>();
  private final List<Long> pushed = new ArrayList<>();
  private final List<Long> delivered = new ArrayList<>();
  private long now;
  private int open;
  private int flushed;
  private double sinkMillis;
  private long period = SECOND / 25;
  private long compilingUntil;
  private long warmUpNanos;
  private long decidedAt;
  private long steppedAt;
  private long longestFreeze;
  private long shownAt;
  private boolean auditions;
  private long startedAt;

  @Test
  void stepsThroughThePresetsUntilOneKeepsUp() {
    Settings last =
        play(DEFAULTS.withPreset(Preset.BEST).withStrength(2), 120, byPreset(200, 60, 20));

    assertThat(last).isEqualTo(DEFAULTS.withPreset(Preset.FAST).withStrength(2));
    assertThat(notices)
        .containsExactly(
            "cannot keep up with temporal (preset best); stepping down to temporal (preset balanced)",
            "cannot keep up with temporal (preset balanced); stepping down to temporal (preset fast)");
    assertThat(delivered).isEqualTo(pushed);
    assertThat(open).isZero();
  }

  @Test
  void stopsAtTheFirstStepThatKeepsUp() {
    Settings last = play(DEFAULTS.withPreset(Preset.BEST), 120, byPreset(200, 30, 20));
    assertThat(last.preset()).isEqualTo(Preset.BALANCED);
  }

  @Test
  void aSlowMethodGivesWayToTheFastestInOneStep() {
    Settings last =
        play(
            DEFAULTS.withMethod("curvelet"),
            20,
            each -> each.method().equals("curvelet") ? 2500 : 9);
    assertThat(last).isEqualTo(DEFAULTS.withMethod("temporal").withPreset(Preset.FAST));
    assertThat(notices).singleElement().asString().contains("with curvelet");
  }

  @Test
  void theUsersParametersGoLast() {
    Settings own = DEFAULTS.withParameter("temporal.wiener", "3");
    Settings last = play(own, 120, each -> each.values().isEmpty() ? 20 : 90);
    assertThat(last).isEqualTo(DEFAULTS.withPreset(Preset.FAST));
    assertThat(notices).hasSize(2);
  }

  @Test
  void saysOnceThatNothingIsCheaper() {
    play(DEFAULTS.withPreset(Preset.FAST), 120, each -> 90);
    assertThat(notices).singleElement().asString().startsWith("even the cheapest");
  }

  @Test
  void warmUpIsNoReasonToStepDown() {
    compilingUntil = 6 * SECOND;
    assertThat(play(DEFAULTS, 60, each -> now < 6e9 ? 700 : 25)).isEqualTo(DEFAULTS);
  }

  @Test
  void norIsALongWarmUpThatKeepsImproving() {
    assertThat(play(DEFAULTS, 60, each -> Math.max(25, 900 * Math.exp(-now / 4e9))))
        .isEqualTo(DEFAULTS);
  }

  @Test
  void norIsAHiccup() {
    assertThat(play(DEFAULTS, 120, each -> now % 15_000_000_000L < 1.5e9 ? 200 : 25))
        .isEqualTo(DEFAULTS);
  }

  @Test
  void norIsASlowSink() {
    sinkMillis = 100;
    assertThat(play(DEFAULTS, 120, each -> 25)).isEqualTo(DEFAULTS);
  }

  @Test
  void norIsOneLongStallWithLittleTimeToSpare() {
    period = THIRTY_A_SECOND;
    assertThat(play(DEFAULTS, 60, each -> pushed.size() == 400 ? 9000 : 32)).isEqualTo(DEFAULTS);
  }

  @Test
  void norAreRareLateFrames() {
    period = THIRTY_A_SECOND;
    Random random = new Random(1);
    assertThat(play(DEFAULTS, 600, each -> random.nextInt(50) == 0 ? 48 : 22)).isEqualTo(DEFAULTS);
  }

  @Test
  void norAreSeeksSingleStepsOrAPausedFrameDenoisedAgain() {
    try (SteppingFilter filter = filter(DEFAULTS, each -> 900)) {
      for (int index = 0; index < 20; index++) {
        push(filter, index, -1);
      }
      for (int index = 20; index < 40; index++) {
        now += SECOND;
        push(filter, index, now);
      }
      for (int index = 40; index < 4000; index += 100) {
        filter.reset();
        push(filter, index, now);
      }
    }
    assertThat(notices).isEmpty();
    assertThat(decidedAt).isZero();
  }

  @Test
  void aSlightExcessIsActedOnWithinThreeSecondsOfTheCompilersEnd() {
    period = THIRTY_A_SECOND;
    compilingUntil = 2 * SECOND;
    assertThat(play(DEFAULTS, 60, byPreset(0, 34, 12)).preset()).isEqualTo(Preset.FAST);
    assertThat(steppedAt).isBetween(4 * SECOND, 5 * SECOND);
    assertThat(delivered.size()).isGreaterThan(60 * 30 * 99 / 100);
  }

  @Test
  void latencyAloneIsAReasonThoughNothingIsDropped() {
    period = THIRTY_A_SECOND;
    ToDoubleFunction<Settings> uneven =
        each -> each.preset() != Preset.FAST && pushed.size() % 8 == 0 ? 55 : 15;
    assertThat(play(DEFAULTS, 30, uneven).preset()).isEqualTo(Preset.FAST);
    assertThat(steppedAt).isLessThan(12 * SECOND);
    assertThat(delivered.get(delivered.size() - 1)).isEqualTo(delivered.size() - 1L);
  }

  @Test
  void aCompilerThatNeverRestsIsNoExcuseForEver() {
    compilingUntil = Long.MAX_VALUE;
    assertThat(play(DEFAULTS, 14, byPreset(0, 60, 20)).preset()).isEqualTo(Preset.FAST);
  }

  @Test
  void theOldSettingsRunOnWhileTheNewOnesCompile() {
    warmUpNanos = 2 * SECOND;
    play(DEFAULTS, 30, byPreset(0, 50, 20));
    assertThat(steppedAt - decidedAt).isBetween(warmUpNanos, warmUpNanos + 2 * period);
    assertThat(longestFreeze).isEqualTo(50_000_000);
  }

  @Test
  void theCheaperEngineTakesOverTheFramesHeldBack() {
    play(DEFAULTS.withPreset(Preset.BEST), 30, byPreset(200, 10, 5));
    assertThat(notices).hasSize(1);
    assertThat(flushed).isZero();
    assertThat(delivered).isEqualTo(pushed);
  }

  @Test
  void anAuditionStepsDownBeforeAnyFrameIsDropped() {
    auditions = true;
    compilingUntil = 3 * SECOND;
    assertThat(play(DEFAULTS.withPreset(Preset.BEST), 30, byPreset(200, 45, 12)).preset())
        .isEqualTo(Preset.FAST);
    assertThat(notices).hasSize(2);
    assertThat(delivered).isEqualTo(LongStream.range(0, delivered.size()).boxed().toList());
    assertThat(open).isZero();
  }

  @Test
  void anAuditionWaitsForTheCompilerButNotForLong() {
    auditions = true;
    compilingUntil = SECOND;
    assertThat(play(DEFAULTS, 30, each -> now < SECOND ? 70 : 25)).isEqualTo(DEFAULTS);
    assertThat(startedAt).isBetween(SECOND, 3 * SECOND / 2);

    SteppingFilterTest busy = new SteppingFilterTest();
    busy.auditions = true;
    busy.compilingUntil = Long.MAX_VALUE;
    assertThat(busy.play(DEFAULTS, 30, byPreset(0, 60, 10)).preset()).isEqualTo(Preset.FAST);
    assertThat(busy.startedAt).isLessThan(3 * SECOND);
  }

  @Test
  void aHugePictureEndsAnAuditionAfterTwoFrames() {
    auditions = true;
    play(DEFAULTS, 1, byPreset(0, 3000, 1000));
    assertThat(startedAt).isEqualTo(8 * SECOND);
  }

  @Test
  void aSlowMethodIsNotKeptWaitingForAnAudition() {
    auditions = true;
    play(DEFAULTS.withMethod("curvelet"), 1, each -> 2500);
    assertThat(startedAt).isZero();
  }

  @Property(seed = "5")
  void stepsExactlyWhenFramesCostClearlyMoreThanTheyLast(
      @ForAll @DoubleRange(min = 1, max = 40) double fitting,
      @ForAll @DoubleRange(min = 41, max = 3000) double slow) {
    assertThat(new SteppingFilterTest().play(DEFAULTS, 30, each -> fitting)).isEqualTo(DEFAULTS);
    assertThat(new SteppingFilterTest().play(DEFAULTS, 30, each -> slow)).isNotEqualTo(DEFAULTS);
  }

  private static ToDoubleFunction<Settings> byPreset(double best, double balanced, double fast) {
    return each -> List.of(fast, balanced, best).get(each.preset().ordinal());
  }

  private Settings play(Settings settings, int seconds, ToDoubleFunction<Settings> millis) {
    try (SteppingFilter filter = filter(settings, millis)) {
      if (auditions) {
        filter.prepare(FrameFormat.gray(1, 1, 8), 1e9 / period, () -> false);
        startedAt = now;
      }
      // As in the pipeline, the two newest frames wait.
      for (long index = 0;
          now < seconds * SECOND;
          index = Math.max(index + 1, (now - startedAt) / period - 1)) {
        now = Math.max(now, startedAt + index * period);
        push(filter, index, startedAt + index * period);
      }
      filter.finish(this::show);
      return filter.steppedDownTo().orElse(settings);
    }
  }

  private void push(SteppingFilter filter, long index, long captured) {
    Frame frame = new Frame(FrameFormat.gray(1, 1, 8));
    frame.setStamp(new Stamp(index, index * period / 1e9, captured));
    pushed.add(index);
    filter.push(frame, this::show);
  }

  private void show(Processed processed) {
    longestFreeze = delivered.isEmpty() ? 0 : Math.max(longestFreeze, now - shownAt);
    shownAt = now;
    now += Math.round(sinkMillis * 1e6);
    delivered.add(processed.source().stamp().index());
  }

  private SteppingFilter filter(Settings settings, ToDoubleFunction<Settings> millis) {
    SteppingFilter.Host host =
        new SteppingFilter.Host() {
          @Override
          public DenoisingFilter engine(Settings each) {
            steppedAt = now;
            return fakeEngine(each, millis);
          }

          @Override
          public BooleanSupplier warmUp(Settings each, FrameFormat format, BooleanSupplier stop) {
            decidedAt = now;
            return () -> now >= decidedAt + warmUpNanos;
          }

          @Override
          public long nanos() {
            return now;
          }

          @Override
          public long compilingNanos() {
            return Math.min(now, compilingUntil);
          }
        };
    return new SteppingFilter(settings, notices::add, host);
  }

  /** Like the real one, it holds frames back under the best preset. */
  private DenoisingFilter fakeEngine(Settings settings, ToDoubleFunction<Settings> millis) {
    String method = settings.method().equals(Methods.AUTO) ? "temporal" : settings.method();
    OptionalInt none = OptionalInt.empty();
    FrameReport report = new FrameReport(method, 0, true, none, none, 0, "", "");
    Deque<Processed> held = new ArrayDeque<>();
    open++;
    return new DenoisingFilter() {
      @Override
      public void push(Frame frame, Consumer<Processed> out) {
        now += Math.round(millis.applyAsDouble(settings) * 1e6);
        held.add(new Processed(frame, frame.retain(), report, 0));
        if (held.size() > (settings.preset() == Preset.BEST ? 24 : 0)) {
          out.accept(held.remove());
        }
      }

      @Override
      public void finish(Consumer<Processed> out) {
        flushed += held.size();
        held.forEach(out);
        held.clear();
      }

      @Override
      public void reset() {
        held.clear();
      }

      @Override
      public void close() {
        open--;
      }
    };
  }
}

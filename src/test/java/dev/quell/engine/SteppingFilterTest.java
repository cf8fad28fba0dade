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
import java.util.function.Consumer;
import java.util.function.ToDoubleFunction;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import org.junit.jupiter.api.Test;

/**
 * A camera at 25 frames a second and a denoiser of a stated cost, on a clock that the test moves.
 */
class SteppingFilterTest {
  private static final long PERIOD_NANOS = 40_000_000;
  private static final Settings DEFAULTS = Settings.defaults();

  private final List<String> notices = new ArrayList<>();
  private final List<Long> pushed = new ArrayList<>();
  private final List<Long> delivered = new ArrayList<>();
  private long now;
  private int open;
  private double sinkMillis;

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

  @Property(seed = "5")
  void stepsExactlyWhenFramesCostClearlyMoreThanTheyLast(
      @ForAll @DoubleRange(min = 1, max = 40) double fitting,
      @ForAll @DoubleRange(min = 50, max = 3000) double slow) {
    assertThat(new SteppingFilterTest().play(DEFAULTS, 30, each -> fitting)).isEqualTo(DEFAULTS);
    assertThat(new SteppingFilterTest().play(DEFAULTS, 30, each -> slow)).isNotEqualTo(DEFAULTS);
  }

  private static ToDoubleFunction<Settings> byPreset(double best, double balanced, double fast) {
    return each -> List.of(fast, balanced, best).get(each.preset().ordinal());
  }

  private Settings play(Settings settings, int seconds, ToDoubleFunction<Settings> millis) {
    Consumer<Processed> out =
        processed -> {
          now += Math.round(sinkMillis * 1e6);
          delivered.add(processed.source().stamp().index());
        };
    try (SteppingFilter filter =
        new SteppingFilter(settings, notices::add, each -> fakeEngine(each, millis), () -> now)) {
      for (long index = 0; now < seconds * 1e9; index = Math.max(index + 1, now / PERIOD_NANOS)) {
        now = Math.max(now, index * PERIOD_NANOS);
        Frame frame = new Frame(FrameFormat.gray(1, 1, 8));
        frame.setStamp(new Stamp(index, now / 1e9, now));
        pushed.add(index);
        filter.push(frame, out);
      }
      filter.finish(out);
      return filter.steppedDownTo().orElse(settings);
    }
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
        held.add(new Processed(frame, frame, report, 0));
        if (held.size() > (settings.preset() == Preset.BEST ? 24 : 0)) {
          out.accept(held.remove());
        }
      }

      @Override
      public void finish(Consumer<Processed> out) {
        held.forEach(out);
        held.clear();
      }

      @Override
      public void close() {
        open--;
      }
    };
  }
}

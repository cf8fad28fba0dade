package dev.quell.report.compare;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.quell.image.Frame;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;

/** The clock is made up: nothing here depends on real time. */
class RunnerTest {
  private static final long MILLI = 1_000_000;

  private final List<Frame> frames = Scenes.squares(Scenes.SMALL, 10);
  private long now;
  private long compiling;
  private final Runner runner =
      new Runner(frames, () -> false, new Clock(() -> now, () -> compiling));

  @Test
  void timingWaitsUntilTheCompilerIsIdle() {
    Setup slowAtFirst =
        setup(
            (frame, out) -> {
              boolean cold = now < 3500 * MILLI;
              now += (cold ? 250 : 10) * MILLI;
              compiling += cold ? 200 * MILLI : 0;
              out.accept(frame);
            });
    assertThat(runner.time(Vendor.QUELL, slowAtFirst).framesPerSecond()).isEqualTo(100);
  }

  @Test
  void aCompilerThatNeverRestsDoesNotHoldTheContestUp() {
    Setup steady =
        setup(
            (frame, out) -> {
              now += 500 * MILLI;
              compiling = now;
              out.accept(frame);
            });
    assertThat(runner.time(Vendor.QUELL, steady).framesPerSecond()).isEqualTo(2);
    assertThat(now).isEqualTo(10_000 * MILLI);
  }

  @Test
  void lostFramesAreNotScoredAsStaleOnes() {
    assertThatThrownBy(() -> runner.run(setup((frame, out) -> {}), frames))
        .hasMessage("it lost 10 of 10 frames");
  }

  @Test
  void cancellingStopsAtTheNextFrame() {
    Runner cancelled = new Runner(frames, () -> now == 3, new Clock(() -> now, () -> 0));
    assertThatThrownBy(() -> cancelled.time(Vendor.QUELL, setup((frame, out) -> now++)))
        .isInstanceOf(CancellationException.class);
    assertThat(now).isEqualTo(3);
  }

  static Setup setup(BiConsumer<Frame, Consumer<Frame>> step) {
    return new Setup(
        "made up",
        () ->
            new FrameFilter() {
              @Override
              public void push(Frame frame, Consumer<Frame> out) {
                step.accept(frame, out);
              }

              @Override
              public void close() {}
            });
  }
}

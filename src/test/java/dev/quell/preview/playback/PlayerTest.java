package dev.quell.preview.playback;

import static dev.quell.preview.Eventually.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import dev.quell.engine.Preset;
import dev.quell.engine.Settings;
import dev.quell.image.Stamp;
import dev.quell.media.model.WriteOptions;
import dev.quell.pipeline.Pipeline;
import dev.quell.pipeline.Processed;
import dev.quell.preview.FakeInput;
import dev.quell.preview.NoticeLog;
import dev.quell.preview.playback.PlayerStatus.State;
import dev.quell.preview.render.DisplayFrame;
import dev.quell.preview.render.RegionMap;
import dev.quell.preview.render.ViewState;
import java.nio.file.Path;
import java.util.List;
import java.util.OptionalLong;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PlayerTest {
  private static final Settings PLAIN =
      Settings.defaults().withMethod("partition").withStrength(0).withThreads(1);

  private final List<DisplayFrame> frames = new CopyOnWriteArrayList<>();
  private final DisplayCounter counter = new DisplayCounter();
  private final NoticeLog log = new NoticeLog();
  private volatile ReconfigurableFilter.Request request =
      new ReconfigurableFilter.Request(PLAIN, false);

  @Test
  void aFilePlaysAtItsOwnPaceAndHoldsItsLastFrame() {
    FakeInput file = FakeInput.file(3);
    try (Player player = player(file, frames::add)) {
      player.togglePlay();
      eventually("it ends", () -> player.status().state() == State.ENDED);

      assertThat(lastIndex()).isEqualTo(2);
      assertThat(file.closed()).isFalse();
      assertThat(System.nanoTime()).isGreaterThan(stamp(last()).capturedNanos());
      Stamp first = stamp(frames.get(0));
      assertThat((stamp(last()).capturedNanos() - first.capturedNanos()) / 1e9)
          .isGreaterThan(stamp(last()).seconds() - first.seconds() - 1e-6);

      player.togglePlay();
      eventually("it plays again", () -> counter.totals().captured() == 6);
    }
    assertThat(file.closed()).isTrue();
  }

  @Test
  void stepsAndSeeksLandOnExactFrames() {
    try (Player player = player(FakeInput.file(1000), frames::add)) {
      expectFrame(0, player::step);
      expectFrame(1, player::step);
      expectFrame(500, () -> player.seek(5));
      expectFrame(499, player::stepBack);
      expectFrame(500, player::step);
      expectFrame(999, () -> player.seek(99));
      expectFrame(0, () -> player.seek(-1));

      assertThat(frames)
          .extracting(DisplayFrame::number)
          .containsExactly(0L, 1L, 2L, 3L, 4L, 5L, 6L);
    }
  }

  @Test
  void aShortClipStartsOverByItself() {
    try (Player player = player(FakeInput.file(2), frames::add)) {
      player.start(10);

      eventually("it has played three times", () -> counter.totals().captured() > 6);
      assertThat(log.failures).isEmpty();
    }
  }

  @Test
  void newSettingsRedoThePausedFrameWithoutCountingIt() {
    try (Player player = player(FakeInput.file(10), frames::add)) {
      expectFrame(0, player::step);
      expectFrame(1, player::step);

      request = new ReconfigurableFilter.Request(PLAIN.withStrength(1), true);
      expectFrame(1, player::refresh);

      Processed again = last().processed();
      assertThat(last().number()).isEqualTo(1);
      assertThat(again.report().method()).isEqualTo("partition");
      assertThat(again.result().bytes(0)).isNotEqualTo(again.source().bytes(0));
      assertThat(RegionMap.of(again.result())).isNotNull();
      expectFrame(2, player::step);
    }
  }

  @Test
  void aStepDownOutlastsASliderButNotAnotherPreset() {
    Settings asked = Settings.defaults().withMethod("partition").withParameter("radius", "3");
    Settings stepped = Settings.defaults().withMethod("temporal").withPreset(Preset.FAST);
    Settings best = asked.withPreset(Preset.BEST);

    assertThat(ReconfigurableFilter.keepingStep(asked.withStrength(2), asked, stepped))
        .isEqualTo(stepped.withStrength(2));
    assertThat(ReconfigurableFilter.keepingStep(asked.withStrength(2), asked, asked))
        .isEqualTo(asked.withStrength(2));
    assertThat(ReconfigurableFilter.keepingStep(best, asked, stepped)).isEqualTo(best);
  }

  @Test
  void withASlowScreenShownAndDroppedAddUpToCaptured() {
    List<Processed> rows = new CopyOnWriteArrayList<>();
    Presenter.Screen slow =
        scene -> {
          LockSupport.parkNanos(80_000_000);
          return OptionalLong.of(System.nanoTime());
        };
    try (Presenter presenter =
            new Presenter(
                slow,
                (frame, nanos) -> counter.count(frame, nanos).ifPresent(rows::add),
                log::failure);
        Player player = player(FakeInput.file(60), presenter::offer)) {
      player.togglePlay();
      eventually("it ends", () -> player.status().state() == State.ENDED);
      eventually("the end is shown", () -> rows.size() + drops(rows) == 60);
      presenter.setView(ViewState.INITIAL.withSize(20, 20));
    }

    assertThat(counter.totals()).isEqualTo(new Pipeline.Totals(60, rows.size()));
    assertThat(drops(rows)).isPositive().isEqualTo(60 - rows.size());
    assertThat(rows.get(rows.size() - 1).source().stamp().index()).isEqualTo(59);
  }

  @Test
  void aPausedCameraResumesWithThePresent() {
    FakeInput camera = FakeInput.camera();
    try (Player player = player(camera, frames::add)) {
      camera.capture(50);
      eventually("the camera was read", camera::idle);

      expectFrame(49, player::togglePlay);
      assertThat(counter.count(last(), System.nanoTime()).orElseThrow().dropped()).isEqualTo(49);
      assertThat(counter.totals()).isEqualTo(new Pipeline.Totals(50, 1));
      assertThat(counter.take().orElseThrow().dropped()).as("plotted").isZero();
    }
  }

  @Test
  void aRecordingSaysHowManyFramesItLacks(@TempDir Path folder) {
    FakeInput camera = FakeInput.camera();
    Path file = folder.resolve("out.y4m");
    try (Player player = player(camera, frames::add)) {
      player.togglePlay();
      player.toggleRecording(() -> file, WriteOptions.DEFAULT);
      eventually("it records", () -> player.status().recording());
      expectFrame(0, () -> camera.capture(1));
      expectFrame(1, () -> camera.capture(1));
      eventually("the camera waits", camera::idle);
      // This moves its count on, as when frames are lost.
      camera.seek(0.09);
      expectFrame(9, () -> camera.capture(1));
    }
    assertThat(log.lines).contains("Saved " + file + ": 3 frames, 7 dropped");
  }

  @Test
  void aStalledCameraCanBePausedAndIsReleased() {
    FakeInput camera = FakeInput.camera();
    try (Player player = player(camera, frames::add)) {
      player.togglePlay();
      eventually("it plays", () -> player.status().state() == State.PLAYING);
      player.togglePlay();
      eventually("it pauses", () -> player.status().state() == State.PAUSED);
      player.togglePlay();
      expectFrame(0, () -> camera.capture(1));
    }
    assertThat(camera.closed()).isTrue();
  }

  @Test
  void anUnpluggedCameraIsReportedOnce() {
    FakeInput camera = FakeInput.camera();
    try (Player player = player(camera, frames::add)) {
      player.togglePlay();
      camera.unplug();
      eventually("it fails", () -> player.status().state() == State.FAILED);
    }
    assertThat(log.failures)
        .extracting(Throwable::getMessage)
        .containsExactly("the camera was unplugged");
  }

  private Player player(FakeInput input, Consumer<DisplayFrame> sink) {
    return new Player(
        "fake",
        input,
        new Player.Context(() -> request, counter, sink, new Notices(log), state -> {}));
  }

  private void expectFrame(long index, Runnable command) {
    int before = frames.size();
    command.run();
    eventually("a frame comes", () -> frames.size() > before);
    assertThat(lastIndex()).isEqualTo(index);
  }

  private static int drops(List<Processed> rows) {
    return rows.stream().mapToInt(Processed::dropped).sum();
  }

  private DisplayFrame last() {
    return frames.get(frames.size() - 1);
  }

  private long lastIndex() {
    return stamp(last()).index();
  }

  private static Stamp stamp(DisplayFrame frame) {
    return frame.processed().source().stamp();
  }
}

package dev.quell.media;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.quell.image.Frame;
import dev.quell.image.Stamp;
import dev.quell.media.camera.Camera;
import dev.quell.media.camera.CameraChoice;
import dev.quell.media.camera.CameraDriver;
import dev.quell.media.camera.CameraMode;
import dev.quell.media.camera.CameraSource;
import dev.quell.media.camera.LavfiDriver;
import dev.quell.media.live.LiveTimeouts;
import dev.quell.media.model.Fraction;
import dev.quell.media.model.MediaInput;
import dev.quell.media.model.ReadOptions;
import dev.quell.media.model.ReadOptions.Size;
import dev.quell.media.model.VideoInfo;
import dev.quell.pipeline.Filter;
import dev.quell.pipeline.FrameReport;
import dev.quell.pipeline.Overflow;
import dev.quell.pipeline.Pipeline;
import dev.quell.pipeline.Processed;
import dev.quell.pipeline.Source;
import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The path that a camera's frames take, on FFmpeg's lavfi device. */
class LiveCameraTest {
  private static final int FPS = 50;
  private static final ReadOptions SMALL =
      ReadOptions.DEFAULT.withCamera(Optional.of(new Size(160, 120)), OptionalDouble.of(FPS));

  /** The test camera with more filters at its end. */
  private record Altered(String filters) implements CameraDriver {
    @Override
    public List<Camera> list() {
      return new LavfiDriver().list();
    }

    @Override
    public Call capture(Camera camera, CameraChoice choice) {
      Call call = new LavfiDriver().capture(camera, choice);
      return new Call(call.format(), call.url() + "," + filters, call.options());
    }

    @Override
    public String adviceForNone() {
      return "";
    }

    @Override
    public String adviceFor(String failure) {
      return "check its cable";
    }
  }

  /** A camera whose modes, each FORMAT:WIDTH:FPS, tell their rates only once they are opened. */
  private record Unlisted(List<String> modes, List<String> opened) implements CameraDriver {
    @Override
    public List<Camera> list() {
      return List.of(probed(0, "", "", modes.stream().map(Unlisted::listed).toList()));
    }

    @Override
    public Call capture(Camera camera, CameraChoice choice) {
      String mode = modes.get(camera.modes().indexOf(choice.mode()));
      opened.add(mode);
      String[] parts = mode.split(":", -1);
      return new Call(
          "lavfi", "color=s=" + parts[1] + "x120:r=" + parts[2] + ",realtime", Map.of());
    }

    @Override
    public String adviceForNone() {
      return "";
    }

    @Override
    public String adviceFor(String failure) {
      return "";
    }

    private static CameraMode listed(String mode) {
      String[] parts = mode.split(":", -1);
      Size size = new Size(Integer.parseInt(parts[1]), 120);
      return new CameraMode(parts[0], parts[0].equals("mjpeg"), size, size, 0, 0);
    }
  }

  @Test
  void framesComeInTheCamerasOwnSamplingForTheDuration() {
    try (Viewer viewer = new Viewer(open(new LavfiDriver(), SMALL.withRange(0, 0.4)))) {
      viewer.awaitEnd();
      VideoInfo info = viewer.input.info();
      assertThat(info.live()).isTrue();
      assertThat(info.frameRate()).isEqualTo(new Fraction(FPS, 1));
      assertThat(List.of(info.format().chromaShiftX(), info.format().chromaShiftY()))
          .containsExactly(1, 0);
      assertThat(viewer.ofWidth(160))
          .hasSize(20)
          .allSatisfy(
              stamp -> assertThat(stamp.seconds()).isCloseTo(stamp.index() / 50.0, within(1e-6)));
      assertThat(viewer.input.damage()).isEmpty();
    }
  }

  @Test
  void aSlowDenoiserLosesTheOldestFramesAndCountsThem() {
    AtomicInteger captured = new AtomicInteger();
    Set<Frame> buffers = Collections.newSetFromMap(new IdentityHashMap<>());
    List<Long> shown = new ArrayList<>();
    AtomicInteger dropped = new AtomicInteger();
    OptionalInt none = OptionalInt.empty();
    FrameReport report = new FrameReport("slow", 0, false, none, none, 0, "", "");
    Filter fiveFramesEach =
        (frame, out) -> {
          int until = Math.min(FPS, captured.get() + 5);
          Viewer.await("more frames", () -> captured.get() >= until);
          out.accept(new Processed(frame, frame.retain(), report, 0));
        };
    try (MediaInput camera = open(new LavfiDriver(), SMALL.withRange(0, 1))) {
      Source counted =
          () -> {
            Frame frame = camera.next();
            if (frame != null) {
              buffers.add(frame);
              captured.incrementAndGet();
            }
            return frame;
          };
      new Pipeline(
              counted,
              fiveFramesEach,
              List.of(
                  processed -> shown.add(processed.source().stamp().index()),
                  processed -> dropped.addAndGet(processed.dropped())),
              Overflow.DROP_OLDEST)
          .run();
    }
    assertThat(shown.size() + dropped.get()).isEqualTo(captured.get()).isEqualTo(FPS);
    assertThat(shown).isSorted().endsWith(FPS - 1L).hasSizeLessThan(FPS / 3);
    assertThat(buffers).hasSizeLessThanOrEqualTo(10);
  }

  @Test
  void framesFromBeforeTheFirstReadAreNoBacklog() {
    try (MediaInput camera = open(new LavfiDriver(), SMALL)) {
      long opened = System.nanoTime();
      Viewer.await("a late reader", () -> System.nanoTime() - opened > 1e9);
      Frame first = camera.next();
      assertThat(first.stamp().capturedNanos()).isGreaterThan(opened);
      assertThat(first.stamp()).extracting(Stamp::index, Stamp::seconds).containsExactly(0L, 0.0);
      first.release();
    }
  }

  @Test
  void aCameraThatStatesNoRateHasItMeasured() {
    try (MediaInput camera = open(new Altered("settb=1/1000000,setpts=PTS"), SMALL)) {
      assertThat(camera.info().frameRate()).isEqualTo(new Fraction(FPS, 1));
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"0", "PTS/1000", "PTS*1000"})
  void aClockThatIsStuckOrInWrongUnitsGivesWayToOurs(String time) {
    try (Viewer viewer = new Viewer(open(new Altered("settb=1/1000000,setpts=" + time), SMALL))) {
      viewer.awaitFrames(15, 160);
      assertThat(viewer.input.info().frameRate().value()).isBetween(FPS / 2.0, FPS * 2.0);
      List<Stamp> stamps = viewer.ofWidth(160);
      double lived = (stamps.get(14).capturedNanos() - stamps.get(0).capturedNanos()) / 1e9;
      assertThat(stamps.get(14).seconds()).isCloseTo(lived, within(0.03));
    }
  }

  @ParameterizedTest
  @CsvSource({
    // The modes; the width and the rate asked for, or 0; and the modes that are opened.
    "yuyv422:160:30 mjpeg:160:30, 0, 0, yuyv422:160:30",
    "yuyv422:160:15 mjpeg:160:30, 160, 30, yuyv422:160:15 mjpeg:160:30",
    "yuyv422:160:15 mjpeg:160:30, 160, 15, yuyv422:160:15",
    "yuyv422:320:10 yuyv422:160:30, 0, 0, yuyv422:320:10 yuyv422:160:30",
    "yuyv422:320:10 yuyv422:160:30, 320, 0, yuyv422:320:10",
    "yuyv422:320:30 yuyv422:160:30, 0, 60, yuyv422:320:30 yuyv422:160:30 yuyv422:320:30"
  })
  void whereNoRatesAreListedModesAreTriedUntilOneIsFastEnough(
      String modes, int width, int fps, String opened) {
    Unlisted driver = new Unlisted(List.of(modes.split(" ", -1)), new CopyOnWriteArrayList<>());
    ReadOptions asked =
        ReadOptions.DEFAULT.withCamera(
            width == 0 ? Optional.empty() : Optional.of(new Size(width, 120)),
            fps == 0 ? OptionalDouble.empty() : OptionalDouble.of(fps));
    try (MediaInput camera = open(driver, asked)) {
      assertThat(String.join(" ", driver.opened())).isEqualTo(opened);
      assertThat(opened)
          .endsWith(
              camera.info().format().width() + ":" + Math.round(camera.info().frameRate().value()));
    }
  }

  @Test
  void anUnpluggedCameraEndsTheFramesAndSaysWhatToTry() {
    try (Viewer viewer = new Viewer(open(new Altered("trim=end_frame=10"), SMALL))) {
      viewer.awaitEnd();
      assertThat(viewer.input.damage().orElseThrow())
          .startsWith("camera:0 was lost at ")
          .endsWith("check its cable");
    }
  }

  @Test
  void aDriverThatHangsHangsNobodyElse() {
    // From the tenth frame on, each read blocks for three seconds and heeds no interrupt.
    CameraDriver hanging = new Altered("setpts='PTS+gt(N,9)*N*3/TB/10',realtime=limit=9");
    try (Viewer viewer =
        new Viewer(
            CameraSource.open("camera:0", hanging, SMALL, new LiveTimeouts(30, 0.5, 0, 0)))) {
      viewer.awaitEnd();
      assertThat(viewer.input.damage().orElseThrow()).contains("timed out after 0.5 s");
    }
  }

  private static MediaInput open(CameraDriver driver, ReadOptions options) {
    return CameraSource.open("camera:0", driver, options, LiveTimeouts.USUAL);
  }
}

package dev.quell.media.camera;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;
import static org.bytedeco.ffmpeg.global.avformat.av_find_input_format;
import static org.bytedeco.ffmpeg.global.avutil.av_opt_next;
import static org.bytedeco.ffmpeg.global.avutil.av_parse_video_rate;

import dev.quell.media.camera.CameraDriver.Call;
import dev.quell.media.ffmpeg.Av;
import dev.quell.media.live.LiveTimeouts;
import dev.quell.media.model.ReadOptions;
import dev.quell.media.model.ReadOptions.Size;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import org.bytedeco.ffmpeg.avutil.AVClass;
import org.bytedeco.ffmpeg.avutil.AVOption;
import org.bytedeco.ffmpeg.avutil.AVRational;
import org.bytedeco.javacpp.PointerPointer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Each system's driver, on listings in the form in which FFmpeg prints them. */
class CameraDriversTest {
  private static final String WEBCAM =
      """
      Raw       :     yuyv422 :           YUYV 4:2:2 : 640x480 320x240 1280x720 1920x1080
      Compressed:       mjpeg :          Motion-JPEG : 640x480 1280x720 1920x1080
      Compressed:        h264 :                H.264 : {32-2560, 2}x{32-1440, 2}
      Raw       : Unsupported :          Y/CbCr 4:4:4 : 640x480
      """;
  private static final String FORBIDDEN =
      "Cannot open video device /dev/video10: Permission denied";

  private static final String WINDOWS_DEVICES =
      """
      "USB Camera" (video)
      Alternative name "@device_pnp_one"
      "Microphone (video call)" (audio)
      Alternative name "@device_cm_two"
      "USB Camera" (audio, video)
      Alternative name "@device_pnp_three"
      """;
  private static final String WINDOWS_MODES =
      """
      Pin "Capture" (alternative pin name "0")
      pixel_format=yuyv422  min s=640x480 fps=5 max s=640x480 fps=30
      pixel_format=yuyv422  min s=640x480 fps=5 max s=640x480 fps=30 (tv, bt470bg/bt709/unknown, topleft)
      pixel_format=yuyv422  min s=1280x720 fps=10 max s=1280x720 fps=10
      vcodec=mjpeg  min s=1280x720 fps=5 max s=1280x720 fps=29.97
      """;

  private static final String MAC_DEVICES =
      """
      AVFoundation video devices:
      [0] FaceTime HD Camera
      [1] Capture screen 0
      AVFoundation audio devices:
      [0] Built-in Microphone
      """;
  private static final String MAC_MODES =
      """
      Selected framerate (9999.000000) is not supported by the device.
      Supported modes:
      1920x1080@[15.000000 30.000000]fps
      1280x720@[15.000000 30.000000]fps
      1280x720@[60.000240 60.000240]fps
      """;

  @TempDir Path folder;

  @Test
  void linuxNumbersCamerasWithoutTheirMetadataFiles() throws IOException {
    List<Camera> cameras = linux().list();
    assertThat(cameras)
        .extracting(Camera::source, Camera::name)
        .containsExactly(tuple("camera:0", "Cam 2"), tuple("camera:1", "Cam 10"));
    assertThat(cameras.get(0).modes())
        .hasSize(8)
        .extracting(CameraMode::describe)
        .startsWith("640x480")
        .endsWith("32x32 to 2560x1440");
  }

  @Test
  void linuxTakesRawFramesBelow720pAndMjpegFromThere() throws IOException {
    assertThat(capture(linux(), ReadOptions.DEFAULT, 2).options())
        .isEqualTo(Map.of("input_format", "yuyv422", "video_size", "640x480", "framerate", "30"));
    assertThat(capture(linux(), ReadOptions.DEFAULT, 8).options())
        .isEqualTo(Map.of("input_format", "mjpeg", "video_size", "1280x720", "framerate", "30"));
    assertThat(capture(linux(), asking(2000, 1000, 7.5), 8).options())
        .isEqualTo(Map.of("input_format", "h264", "video_size", "2000x1000", "framerate", "7.5"));
  }

  @Test
  @EnabledOnOs(OS.LINUX)
  void ffmpegKnowsEveryOptionThatLinuxIsGiven() throws IOException {
    DeviceLibrary.load();
    Call call = capture(linux(), ReadOptions.DEFAULT, 2);
    List<String> known = new ArrayList<>();
    try (PointerPointer<AVClass> object = new PointerPointer<>(1)) {
      object.put(0, av_find_input_format(call.format()).priv_class());
      for (AVOption o = av_opt_next(object, null); o != null; o = av_opt_next(object, o)) {
        known.add(Av.text(o.name()));
      }
    }
    assertThat(known).contains("list_formats").containsAll(call.options().keySet());
  }

  @Test
  @EnabledOnOs(OS.LINUX)
  void aProbeHearsWhatFfmpegSays() {
    Path missing = folder.resolve("video0");
    assertThat(DeviceLibrary.probe(new Call("v4l2", missing.toString(), Map.of())))
        .anyMatch(line -> line.startsWith("Cannot open video device " + missing));
  }

  @Test
  void windowsOpensACameraByItsUniqueName() {
    CameraDriver windows = new DirectShowDriver(listing(WINDOWS_DEVICES, WINDOWS_MODES));
    assertThat(windows.list())
        .extracting(Camera::device)
        .containsExactly("@device_pnp_one", "@device_pnp_three");
    assertThat(capture(windows, ReadOptions.DEFAULT, 8))
        .isEqualTo(
            new Call(
                "dshow",
                "video=@device_pnp_one",
                Map.of("video_size", "1280x720", "framerate", "29.97", "rtbufsize", "64M")));
    assertThat(capture(windows, asking(1280, 720, 10), 8).options())
        .containsEntry("pixel_format", "yuyv422");
    assertThat(capture(windows, asking(1280, 720, 30), 8).options())
        .containsEntry("framerate", "29.97");
  }

  @ParameterizedTest
  @ValueSource(
      ints = {
        41666, 83333, 83416, 166666, 166667, 166833, 200000, 333333, 333666, 333667, 400000, 416666,
        417083, 666666, 667333, 1333333, 2000000
      })
  void windowsAsksForTheDevicesOwnInterval(int ticks) {
    String fps = String.format(Locale.ROOT, "%.6g", 1e7 / ticks);
    String mode = "vcodec=mjpeg  min s=640x480 fps=" + fps + " max s=640x480 fps=" + fps;
    Call call =
        capture(new DirectShowDriver(listing(WINDOWS_DEVICES, mode)), ReadOptions.DEFAULT, 2);
    Av.load();
    try (AVRational rate = new AVRational()) {
      assertThat(av_parse_video_rate(rate, call.options().get("framerate"))).isZero();
      // As FFmpeg's dshow input works it out.
      assertThat(rate.den() * 10_000_000L / rate.num()).isEqualTo(ticks);
    }
  }

  @Test
  void macOsGetsARateThatItListedAndNoScreen() {
    CameraDriver mac = new AvFoundationDriver(listing(MAC_DEVICES, MAC_MODES));
    assertThat(mac.list()).extracting(Camera::name).containsExactly("FaceTime HD Camera");
    Call usual = capture(mac, ReadOptions.DEFAULT, 2);
    assertThat(usual.url()).isEqualTo("0:none");
    assertThat(usual.options())
        .containsEntry("video_size", "1280x720")
        .containsEntry("framerate", "30");
    assertThat(capture(mac, asking(1280, 720, 60), 2).options())
        .containsEntry("framerate", "60.00024");
  }

  @Test
  void anUnsupportedModeIsAnsweredWithTheSupportedOnes() {
    CameraDriver mac = new AvFoundationDriver(listing(MAC_DEVICES, MAC_MODES));
    assertThatThrownBy(() -> capture(mac, asking(800, 600, 30), 2))
        .hasMessage("camera:0 has no mode for --size 800x600; choose from 1920x1080, 1280x720");
    assertThatThrownBy(() -> capture(mac, asking(1920, 1080, 60), 2))
        .hasMessage("camera:0 has no mode for --fps 60; choose from 1920x1080 at 30 fps");
  }

  @Test
  void aCameraThatCannotBeHadSaysWhatToTry() throws IOException {
    CameraDriver linux = linux();
    assertThatThrownBy(() -> open("camera:1", linux))
        .hasMessageContainingAll("permission denied", "video group");
    assertThatThrownBy(() -> open("camera:2", linux))
        .hasMessage("there is no camera:2; choose from camera:0 (Cam 2), camera:1 (Cam 10)");
    assertThatThrownBy(() -> open("camera:front", linux)).hasMessageContaining("write camera:0");
    assertThatThrownBy(() -> open("camera:0", new DirectShowDriver(call -> List.of())))
        .hasMessageContainingAll("no camera found", "Privacy");
    assertThat(linux.adviceFor("device or resource busy")).contains("another program");
  }

  @Test
  void aMissingSystemLibraryIsNamed() {
    LinkageError failure = new UnsatisfiedLinkError("no jniavdevice in java.library.path");
    failure.initCause(
        new UnsatisfiedLinkError(
            "libjniavdevice.so: libpulse.so.0: cannot open shared object file"));
    assertThat(DeviceLibrary.unavailable(failure))
        .hasMessageContainingAll("libpulse.so.0 is missing", "libpulse0");
  }

  /** A webcam and a forbidden one, each followed by its metadata file. */
  private CameraDriver linux() throws IOException {
    for (int number : new int[] {2, 3, 10, 11}) {
      Path node = Files.createDirectories(folder.resolve("video" + number));
      Files.writeString(node.resolve("name"), "Cam " + number + "\n");
      Files.writeString(node.resolve("index"), number % 2 + "\n");
    }
    Map<String, String> said =
        Map.of("video2", WEBCAM, "video3", "", "video10", FORBIDDEN, "video11", FORBIDDEN);
    return new V4l2Driver(
        folder,
        folder,
        call -> said.get(Path.of(call.url()).getFileName().toString()).lines().toList());
  }

  private static CameraDriver.Probe listing(String devices, String modes) {
    return call -> (call.options().containsKey("list_devices") ? devices : modes).lines().toList();
  }

  private static ReadOptions asking(int width, int height, double fps) {
    return ReadOptions.DEFAULT.withCamera(
        Optional.of(new Size(width, height)), OptionalDouble.of(fps));
  }

  private static Call capture(CameraDriver driver, ReadOptions options, int cores) {
    Camera camera = driver.list().get(0);
    return driver.capture(camera, CameraChoice.of(camera, options, cores));
  }

  private static void open(String in, CameraDriver driver) {
    CameraSource.open(in, driver, ReadOptions.DEFAULT, LiveTimeouts.USUAL).close();
  }
}

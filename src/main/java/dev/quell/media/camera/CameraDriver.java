package dev.quell.media.camera;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** All that differs between systems' cameras: how to list them, and how to ask for a mode. */
public interface CameraDriver {
  /** Set to true, this Java property swaps the cameras for a generated one. */
  String TEST_CAMERA_PROPERTY = "quell.testCamera";

  /** One of FFmpeg's input devices, what it is to open, and its options. */
  record Call(String format, String url, Map<String, String> options) {}

  /** Makes a call that only prints, such as a listing, and returns FFmpeg's lines. */
  interface Probe {
    List<String> run(Call call);
  }

  static CameraDriver ofThisSystem() {
    if (Boolean.getBoolean(TEST_CAMERA_PROPERTY)) {
      return new LavfiDriver();
    }
    String system = System.getProperty("os.name", "").toLowerCase(Locale.ROOT);
    if (system.startsWith("windows")) {
      return new DirectShowDriver(DeviceLibrary::probe);
    }
    return system.startsWith("mac")
        ? new AvFoundationDriver(DeviceLibrary::probe)
        : new V4l2Driver(Path.of("/dev"), Path.of("/sys/class/video4linux"), DeviceLibrary::probe);
  }

  List<Camera> list();

  /** A listed camera. One that reports no modes did not answer. */
  default Camera probed(int number, String name, String device, List<CameraMode> modes) {
    String problem = modes.isEmpty() ? "it does not answer; " + adviceFor("") : "";
    return new Camera(Camera.PREFIX + number, name, device, modes, problem);
  }

  Call capture(Camera camera, CameraChoice choice);

  String adviceForNone();

  /** What to try after a failure, given FFmpeg's words for it in lower case. */
  String adviceFor(String failure);
}

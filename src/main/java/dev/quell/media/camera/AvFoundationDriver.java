package dev.quell.media.camera;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** macOS's cameras. */
record AvFoundationDriver(CameraDriver.Probe probe) implements CameraDriver {
  private static final String FORMAT = "avfoundation";

  /** What Apple's cameras deliver. FFmpeg takes another if a camera lacks it. */
  private static final String PIXEL_FORMAT = "nv12";

  /** FFmpeg prints the modes only when it is asked for one that the camera lacks. */
  private static final String IMPOSSIBLE_RATE = "9999";

  private static final String ACCESS =
      "allow your terminal under System Settings > Privacy & Security > Camera";
  private static final Pattern DEVICE = Pattern.compile("\\[(\\d+)\\] (?!Capture screen \\d)(.+)");
  private static final Pattern MODE =
      Pattern.compile("(\\d{1,6})x(\\d{1,6})@\\[\\S+ (\\d+)[.,](\\d+)\\]fps");

  @Override
  public List<Camera> list() {
    List<Camera> cameras = new ArrayList<>();
    for (String line : probe.run(new Call(FORMAT, "", Map.of("list_devices", "true")))) {
      if (line.contains("audio devices:")) {
        break;
      }
      Matcher device = DEVICE.matcher(line);
      if (device.matches()) {
        cameras.add(
            probed(cameras.size(), device.group(2), device.group(1), modes(device.group(1))));
      }
    }
    return cameras;
  }

  @Override
  public Call capture(Camera camera, CameraChoice choice) {
    Map<String, String> options = choice.options();
    options.put("pixel_format", choice.mode().format());
    options.put("drop_late_frames", "true");
    return new Call(FORMAT, withoutSound(camera.device()), options);
  }

  @Override
  public String adviceForNone() {
    return "plug one in, and " + ACCESS;
  }

  @Override
  public String adviceFor(String failure) {
    return "check its cable, close other programs that use it, and " + ACCESS;
  }

  private List<CameraMode> modes(String device) {
    Call call = new Call(FORMAT, withoutSound(device), Map.of("framerate", IMPOSSIBLE_RATE));
    return probe.run(call).stream()
        .map(MODE::matcher)
        .filter(Matcher::matches)
        .map(AvFoundationDriver::mode)
        .distinct()
        .toList();
  }

  /** Of a range of rates, FFmpeg accepts only the top. */
  private static CameraMode mode(Matcher line) {
    double fps = Double.parseDouble(line.group(3) + "." + line.group(4));
    return CameraMode.of(PIXEL_FORMAT, false, CameraMode.size(line, 1, 2), fps, fps);
  }

  private static String withoutSound(String device) {
    return device + ":none";
  }
}

package dev.quell.media.camera;

import dev.quell.support.Text;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.LongStream;

/** Windows's cameras. */
record DirectShowDriver(CameraDriver.Probe probe) implements CameraDriver {
  private static final String FORMAT = "dshow";

  /** FFmpeg's default holds less than one raw 1080p frame. It is a limit, and is kept drained. */
  private static final String BUFFER_BYTES = "64M";

  private static final double TICKS_PER_SECOND = 1e7;

  private static final String ACCESS =
      "let desktop apps use it under Settings > Privacy & security > Camera";

  /** Two cameras of one make differ only in the second name. */
  private static final Pattern DEVICE =
      Pattern.compile("\"(.+)\" \\([^)\\n]*video[^)\\n]*\\)\\nAlternative name \"(.+)\"");

  private static final String SIZE_AND_RATE = "s=(\\d{1,6})x(\\d{1,6}) fps=(\\d+(?:[.,]\\d+)?)";
  private static final Pattern MODE =
      Pattern.compile(
          "(pixel_format|vcodec)=(\\w+) +min " + SIZE_AND_RATE + " max " + SIZE_AND_RATE);

  @Override
  public List<Camera> list() {
    List<String> logged = probe.run(new Call(FORMAT, "", Map.of("list_devices", "true")));
    List<Camera> cameras = new ArrayList<>();
    for (Matcher device = DEVICE.matcher(String.join("\n", logged)); device.find(); ) {
      cameras.add(probed(cameras.size(), device.group(1), device.group(2), modes(device.group(2))));
    }
    return cameras;
  }

  /** No option names a codec. With no pixel format, the size and the rate select the mode. */
  @Override
  public Call capture(Camera camera, CameraChoice choice) {
    Map<String, String> options = choice.options();
    options.put("framerate", rateFor(choice.fps()));
    options.put("rtbufsize", BUFFER_BYTES);
    if (!choice.mode().compressed()) {
      options.put("pixel_format", choice.mode().format());
    }
    return new Call(FORMAT, "video=" + camera.device(), options);
  }

  @Override
  public String adviceForNone() {
    return "plug one in, and " + ACCESS;
  }

  @Override
  public String adviceFor(String failure) {
    return "close other programs that use it, check its cable, and " + ACCESS;
  }

  /**
   * A device counts its frame interval in ticks of 100 ns. FFmpeg lists the rate to six digits, and
   * rounds the interval of the rate that it is given down, which can leave the device's range:
   * 166833 ticks are listed as 59.9402, and that gives 166832. So ask for the middle of the tick.
   */
  private static String rateFor(double listed) {
    double ticks = TICKS_PER_SECOND / listed;
    double ntscTicks = TICKS_PER_SECOND * 1.001 / Math.max(1, Math.round(listed));
    // Below 32 fps several intervals are listed alike. Makers mostly round a usual rate's down.
    long interval =
        LongStream.of((long) ntscTicks, (long) ticks, (long) ticks + 1)
            .filter(each -> sixDigits(TICKS_PER_SECOND / each) == sixDigits(listed))
            .findFirst()
            .orElse((long) ticks);
    return interval == (long) ticks
        ? Text.number(listed)
        : (2 * (long) TICKS_PER_SECOND) + "/" + (2 * interval + 1);
  }

  private static double sixDigits(double rate) {
    return BigDecimal.valueOf(rate).round(new MathContext(6)).doubleValue();
  }

  private List<CameraMode> modes(String device) {
    return probe.run(new Call(FORMAT, "video=" + device, Map.of("list_options", "true"))).stream()
        .map(MODE::matcher)
        .filter(Matcher::find)
        .map(DirectShowDriver::mode)
        .distinct()
        .toList();
  }

  private static CameraMode mode(Matcher line) {
    return new CameraMode(
        line.group(2),
        line.group(1).equals("vcodec"),
        CameraMode.size(line, 3, 4),
        CameraMode.size(line, 6, 7),
        Double.parseDouble(line.group(5).replace(',', '.')),
        Double.parseDouble(line.group(8).replace(',', '.')));
  }
}

package dev.quell.media.camera;

import dev.quell.image.FrameFormat;
import dev.quell.media.ffmpeg.DemuxRequest;
import dev.quell.media.file.Passwords;
import dev.quell.media.live.LiveInput;
import dev.quell.media.live.LiveSource;
import dev.quell.media.live.LiveTimeouts;
import dev.quell.media.model.MediaInput;
import dev.quell.media.model.ReadOptions;
import dev.quell.media.model.ReadOptions.Size;
import dev.quell.media.model.VideoInfo;
import dev.quell.support.QuellException;
import dev.quell.support.Text;
import dev.quell.support.UsageException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import java.util.stream.Collectors;

/** A camera in the mode that was chosen for it. */
public record CameraSource(CameraDriver driver, Camera camera, CameraChoice choice)
    implements LiveSource {
  /** Each takes a real camera up to a second. */
  private static final int MOST_TRIALS = 10;

  /** A less suitable mode must be this many times faster to be taken. */
  private static final double WORTHWHILE_GAIN = 1.1;

  private record Opened(CameraChoice choice, MediaInput input) {}

  public static boolean isNamedBy(String in) {
    return in.startsWith(Camera.PREFIX);
  }

  /** Opens {@code camera:N}. */
  public static MediaInput open(
      String in, CameraDriver driver, ReadOptions options, LiveTimeouts timeouts) {
    Camera camera = find(in, driver);
    DeviceLibrary.load();
    Opened opened =
        openFastEnough(
            CameraChoice.ranked(camera, options, Runtime.getRuntime().availableProcessors()),
            CameraChoice.leastRate(options),
            choice -> new LiveInput(new CameraSource(driver, camera, choice), options, timeouts));
    new CameraSource(driver, camera, opened.choice()).noticeChanges(opened.input().info(), options);
    return opened.input();
  }

  /**
   * Opens the first choice that really reaches a rate, or else the fastest. Where a system lists no
   * rates, only opening a mode tells.
   */
  private static Opened openFastEnough(
      List<CameraChoice> ranked, double leastRate, Function<CameraChoice, MediaInput> opener) {
    List<CameraChoice> left = new ArrayList<>(ranked);
    CameraChoice fastest = ranked.get(0);
    double fastestRate = 0;
    for (int trial = 0; trial < MOST_TRIALS && !left.isEmpty(); trial++) {
      CameraChoice choice = left.get(0);
      MediaInput input;
      try {
        input = opener.apply(choice);
      } catch (QuellException refused) {
        if (trial == 0) {
          throw refused;
        }
        break;
      }
      double rate = input.info().frameRate().value();
      left.removeIf(other -> other.isAsHeavyAs(choice));
      if (rate > fastestRate * WORTHWHILE_GAIN) {
        fastest = choice;
        fastestRate = rate;
      }
      if (choice.mode().tellsRate()
          || rate >= leastRate
          || (left.isEmpty() && choice.equals(fastest))) {
        return new Opened(choice, input);
      }
      input.close();
    }
    return new Opened(fastest, opener.apply(fastest));
  }

  @Override
  public String name() {
    return camera.source();
  }

  @Override
  public Link link() {
    return Link.DEVICE;
  }

  @Override
  public DemuxRequest request(BooleanSupplier interrupted) {
    CameraDriver.Call call = driver.capture(camera, choice);
    Map<String, String> options = new HashMap<>(call.options());
    // A device states its format, and every frame that is probed waits in a queue.
    options.put("probesize", "32");
    options.put("fpsprobesize", "0");
    return new DemuxRequest(name(), call.url(), "none", call.format(), options, interrupted, null);
  }

  @Override
  public String adviceFor(String failure) {
    return driver.adviceFor(failure);
  }

  private static Camera find(String in, CameraDriver driver) {
    String number = in.substring(Camera.PREFIX.length());
    if (!number.matches("\\d{1,6}")) {
      throw new UsageException(
          "'" + Passwords.hide(in) + "' is no camera: write camera:0, or see 'quell devices'");
    }
    List<Camera> cameras = driver.list();
    if (cameras.isEmpty()) {
      throw new QuellException(
          "cannot open " + in + ": no camera found; " + driver.adviceForNone());
    }
    if (Integer.parseInt(number) >= cameras.size()) {
      String choices =
          cameras.stream()
              .map(camera -> camera.source() + " (" + Text.printable(camera.name()) + ")")
              .collect(Collectors.joining(", "));
      throw new QuellException("there is no " + in + "; choose from " + choices);
    }
    Camera camera = cameras.get(Integer.parseInt(number));
    if (camera.modes().isEmpty()) {
      throw new QuellException("cannot open " + in + ": " + camera.problem());
    }
    return camera;
  }

  /** Linux's drivers take the nearest size and rate without a word. */
  private void noticeChanges(VideoInfo info, ReadOptions options) {
    FrameFormat format = info.format();
    Size size = new Size(format.width(), format.height());
    double fps = info.frameRate().value();
    if ((options.cameraSize().isPresent() && !size.equals(choice.size()))
        || (options.cameraFps().isPresent() && !choice.runsAt(fps))) {
      String given = name() + " gives " + CameraMode.text(size) + " at " + CameraMode.rate(fps);
      options.notices().accept(given + " fps, the nearest that it has to what was asked");
    }
  }
}

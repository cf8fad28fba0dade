package dev.quell.media.camera;

import dev.quell.media.model.ReadOptions;
import dev.quell.media.model.ReadOptions.Size;
import dev.quell.support.QuellException;
import dev.quell.support.Text;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;

/** The size and rate to ask of a camera, within one of its modes. */
public record CameraChoice(CameraMode mode, Size size, double fps) {
  private static final Size HD = new Size(1280, 720);
  private static final Size VGA = new Size(640, 480);
  private static final int CORES_FOR_HD = 4;
  private static final double USUAL_FPS = 30;
  private static final double SMOOTH_FPS = 24;

  /**
   * The mode that the options name, or else one that moves smoothly and that so many cores can
   * denoise. It throws a {@link QuellException} that lists what the camera has if none fits.
   */
  static CameraChoice of(Camera camera, ReadOptions options, int cores) {
    return ranked(camera, options, cores).get(0);
  }

  /** The same, followed by the others that fit, from the better to the worse. */
  static List<CameraChoice> ranked(Camera camera, ReadOptions options, int cores) {
    Size size = options.cameraSize().orElse(cores >= CORES_FOR_HD ? HD : VGA);
    double fps = options.cameraFps().orElse(USUAL_FPS);
    List<CameraChoice> sized =
        camera.modes().stream()
            .map(mode -> new CameraChoice(mode, mode.nearestSize(size), mode.nearestRate(fps)))
            .filter(choice -> options.cameraSize().isEmpty() || choice.size.equals(size))
            .toList();
    if (sized.isEmpty()) {
      throw noSuchMode(
          camera, "--size " + CameraMode.text(size), camera.modes(), CameraMode::sizes);
    }
    List<CameraChoice> fitting =
        sized.stream()
            .filter(choice -> options.cameraFps().isEmpty() || choice.runsAt(fps))
            .sorted(
                Comparator.comparingDouble(
                        (CameraChoice choice) -> -Math.min(choice.fps, SMOOTH_FPS))
                    .thenComparing(choice -> pixels(choice.size) > pixels(size))
                    .thenComparingLong(choice -> Math.abs(pixels(choice.size) - pixels(size)))
                    .thenComparingLong(choice -> Math.round(Math.abs(choice.fps - fps)))
                    .thenComparingInt(CameraChoice::formatRank))
            .toList();
    if (fitting.isEmpty()) {
      throw noSuchMode(
          camera,
          "--fps " + CameraMode.rate(fps),
          sized.stream().map(CameraChoice::mode).toList(),
          CameraMode::describe);
    }
    return fitting;
  }

  /** The rate below which another mode is worth trying. */
  static double leastRate(ReadOptions options) {
    return options.cameraFps().orElse(SMOOTH_FPS) * (1 - CameraMode.RATE_TOLERANCE);
  }

  /** Whether this needs all the bandwidth that another does, and so can be no faster. */
  boolean isAsHeavyAs(CameraChoice other) {
    return mode.format().equals(other.mode.format()) && pixels(size) >= pixels(other.size);
  }

  /** The size and rate as every driver takes them, in a map to which a driver adds its own. */
  Map<String, String> options() {
    return new HashMap<>(
        Map.of("video_size", CameraMode.text(size), "framerate", Text.number(fps)));
  }

  boolean runsAt(double rate) {
    return Math.abs(fps - rate) <= CameraMode.RATE_TOLERANCE * rate;
  }

  /**
   * Raw frames come first, since compression turns noise into blotches that are harder to remove.
   * From 720p up USB is usually too slow for them, unless the camera says otherwise.
   */
  private int formatRank() {
    if (mode.compressed()) {
      return mode.format().equals("mjpeg") ? 1 : 3;
    }
    if (mode.format().startsWith("gray") || mode.format().startsWith("bayer")) {
      return 4;
    }
    return mode.tellsRate() || pixels(size) < pixels(HD) ? 0 : 2;
  }

  private static long pixels(Size size) {
    return (long) size.width() * size.height();
  }

  private static QuellException noSuchMode(
      Camera camera, String wanted, List<CameraMode> modes, Function<CameraMode, String> words) {
    String choices = modes.stream().map(words).distinct().collect(Collectors.joining(", "));
    return new QuellException(
        camera.source() + " has no mode for " + wanted + "; choose from " + choices);
  }
}

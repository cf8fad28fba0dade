package dev.quell.report.compare;

import dev.quell.image.Frame;
import dev.quell.quality.Scores;
import java.util.List;
import java.util.function.ToDoubleFunction;

/**
 * How a denoiser did.
 *
 * @param scores one for each frame, or none if the truth is unknown
 * @param removed for each frame, the root mean square of what it took out, on the 0-255 scale
 * @param shown its result for the frame that the page shows
 */
record Result(
    Vendor vendor,
    String name,
    String setting,
    double framesPerSecond,
    List<Scores> scores,
    List<Double> removed,
    Frame shown) {
  String label() {
    return vendor.label() + " " + name;
  }

  double psnr() {
    return mean(scores, Scores::psnr);
  }

  double ssim() {
    return mean(scores, Scores::ssim);
  }

  static double mean(List<Scores> scores, ToDoubleFunction<Scores> figure) {
    return scores.stream().mapToDouble(figure).average().orElseThrow();
  }
}

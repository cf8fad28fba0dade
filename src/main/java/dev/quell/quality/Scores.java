package dev.quell.quality;

/**
 * How close a picture is to a clean one. Decibels stop at ±{@link #MAX_DECIBELS}, so that a perfect
 * copy has a figure that can be averaged and written as JSON.
 *
 * @param psnr 10 log10(255² / mean squared error), in dB
 * @param ssim the mean structural similarity, which is 1 for equal pictures
 * @param snr 20 log10(‖clean − its mean‖ / ‖clean − test‖), in dB
 */
public record Scores(double psnr, double ssim, double snr) {
  public static final double MAX_DECIBELS = 100;

  static double decibels(double signal, double error) {
    if (error == 0) {
      return MAX_DECIBELS;
    }
    return Math.max(-MAX_DECIBELS, Math.min(MAX_DECIBELS, 10 * Math.log10(signal / error)));
  }
}

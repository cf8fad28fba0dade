package consumer;

import dev.quell.api.BufferedImages;
import dev.quell.api.Denoiser;
import java.awt.image.BufferedImage;
import java.lang.module.ModuleDescriptor;
import java.util.Arrays;
import java.util.List;
import java.util.Random;

/** Fails unless the packaged library exports only its API, and each kind of method works. */
public final class Main {
  private static final int SIDE = 96;
  private static final int GRAY = 100;
  private static final double SIGMA = 10;

  private Main() {}

  public static void main(String[] args) {
    Module quell = Denoiser.class.getModule();
    if (quell.isNamed()) {
      List<String> exports =
          quell.getDescriptor().exports().stream().map(ModuleDescriptor.Exports::source).toList();
      if (!exports.equals(List.of("dev.quell.api"))) {
        throw new AssertionError("the module exports " + exports);
      }
    }
    // Between them, these use every library that the module requires.
    for (String method : List.of("auto", "diffusion", "texture")) {
      try (Denoiser denoiser = Denoiser.builder().method(method).stills(true).build()) {
        double error = error(BufferedImages.denoise(denoiser, noisyGray()).image());
        if (!(error < SIGMA / 2)) {
          throw new AssertionError(method + " leaves an error of " + error);
        }
      }
    }
  }

  private static BufferedImage noisyGray() {
    int[] samples = new int[SIDE * SIDE];
    Random random = new Random(1);
    Arrays.setAll(samples, i -> (int) Math.round(random.nextGaussian(GRAY, SIGMA)));
    BufferedImage image = new BufferedImage(SIDE, SIDE, BufferedImage.TYPE_BYTE_GRAY);
    image.getRaster().setPixels(0, 0, SIDE, SIDE, samples);
    return image;
  }

  private static double error(BufferedImage image) {
    int[] samples = image.getRaster().getPixels(0, 0, SIDE, SIDE, new int[SIDE * SIDE]);
    return Math.sqrt(
        Arrays.stream(samples).map(s -> (s - GRAY) * (s - GRAY)).average().orElseThrow());
  }
}

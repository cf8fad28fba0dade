package dev.quell.engine;

import dev.quell.noise.NoiseProfile;
import java.util.stream.IntStream;

/**
 * How the strengths of luma and colour are reached: by what a method is told, and by mixing the
 * input into its result. Colour that is to be cleaned less than usual is mixed, because a method
 * that is told of too little noise leaves its peaks as coloured speckle.
 *
 * @param luma the factor on luma's noise that the method is given, above 0
 * @param chroma the same for colour
 * @param lumaKept the share of the input that is mixed into luma
 * @param chromaKept the same for colour
 */
record Strengths(double luma, double chroma, double lumaKept, double chromaKept) {

  static Strengths of(Settings settings) {
    // Luma leads colour, as through motion, so it is denoised even where that is then undone.
    double luma = settings.strength() > 0 ? settings.strength() : 1;
    double chroma = Math.max(settings.chromaStrength(), Math.min(1, luma));
    return new Strengths(
        luma, chroma, 1 - settings.strength() / luma, 1 - settings.chromaStrength() / chroma);
  }

  double kept(int plane) {
    return plane == 0 ? lumaKept : chromaKept;
  }

  NoiseProfile appliedTo(NoiseProfile noise) {
    return luma == chroma
        ? noise.scaled(luma)
        : new NoiseProfile(
            IntStream.range(0, noise.planes().size())
                .mapToObj(p -> noise.plane(p).scaled(p == 0 ? luma : chroma))
                .toList());
  }
}

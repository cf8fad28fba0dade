package dev.quell.method.temporal.blend;

import dev.quell.method.temporal.state.CoefficientNoise;
import dev.quell.method.temporal.state.FrequencyBand;
import dev.quell.support.Simd;

/** The work on coefficients, for one band of a row of patches. {@code lanes} is whole vectors. */
public interface DctBlendKernels {
  /** How far a patch's error may pass what noise explains before it counts as a mismatch. */
  float MARGIN = 1.1f;

  /** Pooling hides a small object, so a patch's own error counts too past this many margins. */
  float LOCAL_MARGIN = 3.5f;

  float LOCAL_WEIGHT = 1.5f;

  /** One coefficient's error is a change, whatever its neighbours say, past this many variances. */
  float OUTLIER = 10;

  /** The weight of such an error in the prior's variance. */
  float OUTLIER_WEIGHT = 0.1f;

  /** How much more a mismatch counts in a coefficient that holds picture. */
  float DETAIL_WEIGHT = 1;

  /** The power of the two estimates' sum at which a coefficient counts as half picture. */
  float DETAIL_KNEE = 80;

  /**
   * An error below this share of the expected one shows that the two estimates hold the same noise,
   * as when a codec copies a block.
   */
  float SHARED_BELOW = 0.75f;

  /** How strongly noise that they share counts against the new estimate. */
  float SHARED_WEIGHT = 2;

  /** The least relative variance. It bounds the memory so that slow changes come through. */
  float MIN_VARIANCE = 0.04f;

  /** The hard threshold, in variances of the blend. */
  float THRESHOLD = 6.4f;

  static DctBlendKernels best() {
    return Simd.enabled() ? new VectorDctBlendKernels() : new ScalarDctBlendKernels();
  }

  /** Sets the row's error. */
  void compare(PatchRow row, FrequencyBand band, CoefficientNoise noise, int lanes);

  /** Sets the band's pooled error, and adds its part to the mismatch. */
  void pool(
      PatchRow above,
      PatchRow row,
      PatchRow below,
      FrequencyBand band,
      PatchErrors errors,
      int lanes);

  /** A Kalman step from the prior towards the trusted estimate, and then a hard threshold. */
  void blend(
      PatchRow row, FrequencyBand band, PatchErrors errors, CoefficientNoise noise, int lanes);
}

package dev.quell.method.temporal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.quell.image.Picture;
import dev.quell.image.Plane;
import dev.quell.image.TestFootage;
import dev.quell.image.TestPlanes;
import dev.quell.method.Input;
import dev.quell.method.PictureDenoiser;
import dev.quell.method.temporal.refine.Refiner;
import dev.quell.method.temporal.state.PatchMap;
import dev.quell.motion.MotionField;
import dev.quell.noise.NoiseProfile;
import dev.quell.support.Workers;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RefinerTest {
  private static final int SIDE = 96;
  private static final int FRAMES = 9;
  private static final TemporalConfig CONFIG =
      new TemporalConfig(
          TemporalConfig.Motion.MEDIUM,
          TemporalConfig.Blend.CELLS,
          1,
          TemporalConfig.Blotches.ALL,
          1,
          TemporalConfig.Reach.EARLIER);

  @ParameterizedTest
  @ValueSource(ints = {0, 4})
  void seesEveryFrameOfAPanAndLeavesTheHistoryAlone(int lookAhead) {
    List<Input> inputs = new ArrayList<>();
    for (int n = 0; n < FRAMES; n++) {
      inputs.add(
          Input.of(Picture.of(TestPlanes.noisy(truth(n), 10, n + 1)), NoiseProfile.white(1, 10)));
    }
    List<Plane> seen = new ArrayList<>();
    Refiner blackOut =
        frame -> {
          int n = seen.size();
          seen.add(frame.shrunk().luma().copy());
          assertThat(frame.input().picture()).isSameAs(inputs.get(n).picture());
          assertThat(frame.toPrevious().isPresent()).isEqualTo(n > 0);
          assertThat(frame.next().isPresent()).isEqualTo(lookAhead > 0 && n < FRAMES - 1);
          frame
              .toPrevious()
              .ifPresent(motion -> assertThat(middle(motion)).isCloseTo(2, within(0.5f)));
          frame
              .next()
              .ifPresent(
                  next -> {
                    assertThat(middle(next.motion())).isCloseTo(-2, within(0.5f));
                    assertThat(error(next.shrunk(), n + 1))
                        .isLessThan(error(inputs.get(n + 1).picture(), n + 1) / 2);
                  });
          assertThat(error(frame.average().picture(), n)).isGreaterThan(error(frame.shrunk(), n));
          PatchMap variance = frame.average().at(0, 0).relativeVariance();
          assertThat(variance.data[variance.index(0, 12, 12)] < 0.9f)
              .isEqualTo(n > 0 || lookAhead > 0);
          Arrays.fill(frame.shrunk().luma().data(), 0);
          return frame.shrunk();
        };
    PictureDenoiser plain = new TemporalDenoiser(CONFIG, lookAhead, null, Workers.serial());
    PictureDenoiser refined = new TemporalDenoiser(CONFIG, lookAhead, blackOut, Workers.serial());
    Picture clean = inputs.get(0).picture().blank();
    for (int n = 0; n < FRAMES; n++) {
      Input input =
          inputs.get(n).withUpcoming(inputs.subList(n + 1, Math.min(FRAMES, n + 1 + lookAhead)));
      refined.denoise(input, clean);
      assertThat(clean.luma().data()).containsOnly(0);
      plain.denoise(input, clean);
      assertThat(seen.get(n).data()).isEqualTo(clean.luma().data());
    }
  }

  private static Plane truth(int frame) {
    return new TestFootage(1).view(SIDE, SIDE, 2 * frame, 0);
  }

  private static float middle(MotionField motion) {
    return motion.horizontal(motion.blockAt(SIDE / 2, SIDE / 2));
  }

  private static double error(Picture picture, int frame) {
    float[] truth = truth(frame).data();
    double sum = 0;
    for (int i = 0; i < truth.length; i++) {
      sum += Math.pow(picture.luma().data()[i] - truth[i], 2);
    }
    return sum;
  }
}

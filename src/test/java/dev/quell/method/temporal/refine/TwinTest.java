package dev.quell.method.temporal.refine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.quell.image.Picture;
import dev.quell.image.Plane;
import dev.quell.method.Input;
import dev.quell.method.temporal.state.PatchMap;
import dev.quell.method.temporal.state.PictureEstimate;
import dev.quell.network.Safetensors;
import dev.quell.noise.NoiseProfile;
import dev.quell.support.Workers;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Holds each network to what PyTorch made of the input that tools/training/fixtures.py saved. */
class TwinTest {
  private static final int WIDTH = 48;
  private static final int HEIGHT = 32;

  @ParameterizedTest
  @EnumSource(names = {"SMALL", "LARGE"})
  void aVideoNetworkGivesPyTorchsResult(TrainedNetwork model) {
    List<Picture> given = example(model, "pictures", 2);
    Picture result = given.get(0).blank();
    PatchMap variance = new PatchMap(PatchMap.gridFor(WIDTH, HEIGHT), 1, 0.3f);
    GuidedNetwork.Sources sources =
        new GuidedNetwork.Sources(
            given.stream().map(picture -> Alternative.of(picture.planes())).toList(),
            variance,
            7,
            4.5f);
    FilterDesign design = model == TrainedNetwork.LARGE ? FilterDesign.LARGE : FilterDesign.SMALL;
    GuidedNetwork network = new GuidedNetwork(model.net(), design, result);
    Strips strips = new Strips(HEIGHT / 8, 3, 0);
    for (int strip = HEIGHT / 8; strip >= 0; strip--) {
      strips.first(strip).ifPresent(rows -> network.run(sources, 1, 1, rows, result));
    }
    assertSame(result, example(model, "result", 2).get(0), given.get(0));
  }

  @Test
  void thePhotoNetworkGivesPyTorchsResult() {
    List<Picture> given = example(TrainedNetwork.PHOTO, "pictures", 1);
    Input input = new Input(given.get(1), NoiseProfile.white(3, 6), 1, true);
    Refiner.Filtered frame =
        new Refiner.Filtered(
            input,
            given.get(0),
            new PictureEstimate(List.of()),
            Optional.empty(),
            Optional.empty(),
            1);
    new PhotoRefiner(TrainedNetwork.PHOTO.net(), Workers.serial())
        .refine(frame, input.noise(), 1, 1, 1);
    assertSame(given.get(0), example(TrainedNetwork.PHOTO, "result", 1).get(0), given.get(1));
  }

  private static void assertSame(Picture result, Picture expected, Picture untouched) {
    for (int p = 0; p < 3; p++) {
      assertThat(result.plane(p).data()).containsExactly(expected.plane(p).data(), within(0.002f));
      assertThat(result.plane(p).data()).isNotEqualTo(untouched.plane(p).data());
    }
  }

  private static List<Picture> example(TrainedNetwork model, String tensor, int subsampling) {
    String name = model.name().toLowerCase(Locale.ROOT) + "-example.safetensors";
    float[] values = Safetensors.load(TwinTest.class, name).get(tensor).values();
    List<Picture> pictures = new ArrayList<>();
    for (int at = 0; at < values.length; ) {
      Plane colour = new Plane(WIDTH / subsampling, HEIGHT / subsampling);
      Picture picture = Picture.of(new Plane(WIDTH, HEIGHT), colour, colour.copy());
      for (Plane plane : picture.planes()) {
        for (int y = 0; y < plane.height(); y++) {
          plane.write(0, y, values, at + y * WIDTH, plane.width());
        }
        at += WIDTH * HEIGHT;
      }
      pictures.add(picture);
    }
    return pictures;
  }
}

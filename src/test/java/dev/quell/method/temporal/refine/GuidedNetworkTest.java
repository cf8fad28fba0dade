package dev.quell.method.temporal.refine;

import static org.assertj.core.api.Assertions.assertThat;

import dev.quell.image.FrameFormat;
import dev.quell.image.Picture;
import dev.quell.image.TestPlanes;
import dev.quell.method.temporal.state.PatchMap;
import java.util.ArrayList;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

class GuidedNetworkTest {
  @Property(seed = "1", tries = 12)
  void aVideoNetworkGivesTheSameWhereverItsStripsAreCut(
      @ForAll @IntRange(min = 1, max = 70) int width,
      @ForAll @IntRange(min = 1, max = 150) int height,
      @ForAll boolean large) {
    FilterDesign design = large ? FilterDesign.LARGE : FilterDesign.SMALL;
    List<Alternative> given = new ArrayList<>();
    Picture whole = Picture.allocate(FrameFormat.yuv420(width, height, 8));
    for (int n = 0; n < 3 + design.neighbours(); n++) {
      int seed = n;
      given.add(
          Alternative.of(
              whole.planes().stream().map(plane -> TestPlanes.noisy(plane, 5, seed)).toList()));
    }
    GuidedNetwork.Sources sources =
        new GuidedNetwork.Sources(
            given, new PatchMap(PatchMap.gridFor(width, height), 1, 0.3f), 7, 4.5f);
    GuidedNetwork network =
        new GuidedNetwork(
            (large ? TrainedNetwork.LARGE : TrainedNetwork.SMALL).net(), design, whole);
    int rows = (height + 7) / 8;
    network.run(sources, 1, 1, new Strips(rows, rows, 0).first(0).orElseThrow(), whole);
    Picture cut = whole.blank();
    for (int row = rows - 1; row >= 0; row--) {
      network.run(sources, 1, 1, new Strips(rows, 1, 0).first(row).orElseThrow(), cut);
    }
    for (int p = 0; p < 3; p++) {
      assertThat(cut.plane(p).data()).isEqualTo(whole.plane(p).data());
    }
  }
}

package dev.quell.media.ffmpeg;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.quell.image.Frame;
import dev.quell.image.FrameFormat;
import dev.quell.media.Reel;
import dev.quell.media.Studio;
import dev.quell.support.QuellException;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class FilterGraphTest {
  private static final FrameFormat FORMAT = FrameFormat.gray(20, 12, 8);

  @Test
  void aFilterThatHoldsFramesBackGivesEachWithItsStamp() {
    List<Frame> results = new ArrayList<>();
    try (FilterGraph graph =
        FilterGraph.open(
            "split[a][b];[a]reverse,reverse[c];[c][b]blend=all_expr=255-B", FORMAT, 1)) {
      Studio.pump(
          new Reel(FORMAT, 4, false), processed -> graph.push(processed.source(), results::add), 4);
      assertThat(results).isEmpty();
      graph.finish(results::add);
    }

    assertThat(results).extracting(frame -> frame.stamp().index()).containsExactly(0L, 1L, 2L, 3L);
    byte[] source = Reel.filled(new Frame(FORMAT), 3).bytes(0);
    for (int i = 0; i < source.length; i++) {
      assertThat(results.get(3).bytes(0)[i]).isEqualTo((byte) ~source[i]);
    }
  }

  @Test
  void aMissingFilterOrAWrongOptionIsNamed() {
    assertThat(FilterGraph.has("nlmeans")).isTrue();
    assertThat(FilterGraph.has("sparkle")).isFalse();
    assertThatThrownBy(() -> FilterGraph.open("sparkle=1", FORMAT, 1))
        .hasMessageEndingWith("has no filter 'sparkle'");
    assertThatThrownBy(() -> FilterGraph.open("nlmeans=shine=1", FORMAT, 1))
        .isInstanceOf(QuellException.class)
        .hasMessageContaining("shine");
  }
}

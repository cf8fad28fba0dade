package dev.quell.scan;

import static org.assertj.core.api.Assertions.assertThat;

import dev.quell.image.Frame;
import dev.quell.scan.core.Code;
import dev.quell.scan.core.Symbology;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Each code is told once for each time that it comes into view. Frames are 30 to a second. */
class CodeTrackerTest {
  private static final Label FIRST = Label.of(Symbology.QR_CODE, "first");
  private static final Label SECOND = Label.of(Symbology.QR_CODE, "second");

  private final CodeScanner scanner = CodeScanner.forVideo(CodeScanner.allFormats());
  private final List<String> told = new ArrayList<>();
  private List<Code> inView = List.of();
  private int index;

  @Test
  void aMovingCodeIsToldOnce() {
    for (int x = 50; x < 150; x += 2) {
      show(blank().put(FIRST, x, 50, 3, x / 10.0), 1);
    }
    assertThat(told).containsExactly("0 first");
  }

  @Test
  void aCodeThatLeavesAndReturnsIsToldAgain() {
    show(with(FIRST), 5);
    show(blank(), 15);
    show(with(FIRST), 5);
    assertThat(told).containsExactly("0 first", "20 first");
  }

  @Test
  void aBlinkIsNotAnExit() {
    show(with(FIRST), 5);
    show(blank(), 4);
    assertThat(inView).hasSize(1);
    show(with(FIRST), 5);
    assertThat(told).containsExactly("0 first");
  }

  @Test
  void aCodeThatGoesOutOfFocusHasNotLeft() {
    show(with(FIRST), 5);
    show(with(FIRST).blurred(3), 70);
    assertThat(inView).isEmpty();
    show(with(FIRST), 5);
    assertThat(told).containsExactly("0 first");
  }

  @Test
  void codesThatTakeEachOthersPlaceAreEachTold() {
    show(with(FIRST), 15);
    show(with(SECOND), 15);
    assertThat(Scene.said(inView)).containsExactly(SECOND.said());
    show(with(FIRST), 15);
    assertThat(told).containsExactly("0 first", "15 second", "30 first");
  }

  @Test
  void copiesInViewTogetherAreToldOnceAndAllOutlined() {
    show(with(FIRST).put(FIRST, 150, 50, 3, 0), 5);
    assertThat(told).containsExactly("0 first");
    assertThat(inView).hasSize(2);
  }

  @Test
  void aResetForgetsWhatWasTold() {
    show(with(FIRST), 2);
    scanner.reset();
    show(with(FIRST), 2);
    assertThat(told).containsExactly("0 first", "2 first");
  }

  @Test
  void theFrameMayShrinkUnderACode() {
    show(with(FIRST), 2);
    show(new Scene(4, 4), 15);
    assertThat(inView).isEmpty();
  }

  private static Scene blank() {
    return new Scene(200, 100);
  }

  private static Scene with(Label label) {
    return blank().put(label, 50, 50, 3, 0);
  }

  private void show(Scene scene, int frames) {
    for (int end = index + frames; index < end; index++) {
      Frame frame = scene.clean(index);
      FrameCodes seen = scanner.scan(frame, frame);
      seen.appeared().forEach(code -> told.add(index + " " + code.text()));
      inView = seen.inView();
    }
  }
}

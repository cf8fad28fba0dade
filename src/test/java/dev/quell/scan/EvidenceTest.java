package dev.quell.scan;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.quell.scan.core.EccConfidence;
import dev.quell.scan.core.Symbology;
import dev.quell.scan.linear.LineReader.Read;
import dev.quell.scan.linear.ScanlineVotes;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The rules by which a read is believed. */
class EvidenceTest {
  private final ScanlineVotes votes = new ScanlineVotes();

  @ParameterizedTest
  @CsvSource({
    "EAN_13, 2",
    "UPC_A, 2",
    "CODE_128, 2",
    "CODE_93, 2",
    "EAN_8, 3",
    "UPC_E, 3",
    "CODE_39, 3",
    "CODABAR, 3",
    "ITF, 3"
  })
  void aWeakerFormatNeedsMoreLines(Symbology format, int lines) {
    see(format, "123456", 0, lines - 1);
    assertThat(votes.verdicts(0)).isEmpty();
    see(format, "123456", lines - 1, lines);
    assertThat(votes.verdicts(0)).hasSize(1);
  }

  @Test
  void linesThatSharePixelsCountOnce() {
    for (int top = 0; top < 4; top++) {
      votes.add(new Read(Symbology.EAN_13, "1", 0, 100, 59), top, top + 4);
    }
    assertThat(votes.verdicts(0)).isEmpty();
  }

  @Test
  void linesWhoseNoiseADenoiserMixedCountOnce() {
    see(Symbology.EAN_13, "1", 0, 8);
    assertThat(votes.verdicts(8)).isEmpty();
    see(Symbology.EAN_13, "1", 8, 9);
    assertThat(votes.verdicts(8)).hasSize(1);
  }

  @Test
  void aRivalReadOfTheSameBarsNeedsOutvotingFourToOne() {
    see(Symbology.EAN_13, "rival", 2, 4);
    see(Symbology.EAN_13, "true", 0, 7);
    assertThat(votes.verdicts(0)).isEmpty();
    see(Symbology.EAN_13, "true", 7, 8);
    assertThat(votes.verdicts(0)).extracting(v -> v.read().text()).containsExactly("true");
  }

  @Test
  void oneLineOfALongerItfCodeVetoesItsPart() {
    see(Symbology.ITF, "123456", 0, 20);
    see(Symbology.ITF, "12345678", 20, 21);
    assertThat(votes.verdicts(0)).isEmpty();
  }

  @Test
  void correctionsSpendTheProof() {
    // The smallest Data Matrix: 8 bytes, 5 of them checks. C(8, 2) is 28.
    assertThat(new EccConfidence(8, 5, 8, 0).bits()).isEqualTo(40);
    assertThat(new EccConfidence(8, 5, 8, 2).bits())
        .isCloseTo(24 - Math.log(28) / Math.log(2), within(1e-9));
    assertThat(new EccConfidence(8, 5, 8, 1).suffices()).isTrue();
    assertThat(new EccConfidence(8, 5, 8, 2).suffices()).isFalse();
  }

  private void see(Symbology format, String text, int fromLine, int toLine) {
    for (int line = fromLine; line < toLine; line++) {
      votes.add(new Read(format, text, 0, 100, 59), line, line + 1);
    }
  }
}

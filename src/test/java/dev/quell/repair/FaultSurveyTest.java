package dev.quell.repair;

import static org.assertj.core.api.Assertions.assertThat;

import dev.quell.image.Field;
import dev.quell.image.Plane;
import dev.quell.support.Workers;
import java.util.List;
import org.junit.jupiter.api.Test;

class FaultSurveyTest {
  private static final List<Plane> PAN = Reels.pan(12, 2, 4);

  @Test
  void findsNothingInOrdinaryFootageOrAFade() {
    assertThat(survey(PAN).sentences()).isEmpty();
    assertThat(survey(Reels.plus(PAN, (t, x, y) -> -3 * t)).sentences()).isEmpty();
  }

  @Test
  void countsWhatIsThereAndNamesTheRepair() {
    assertThat(survey(Reels.plus(PAN, DustRepairTest::damage)).sentences())
        .singleElement()
        .asString()
        .contains("about 4 specks", "--repair dust");
    assertThat(survey(FlickerRepairTest.flickering(PAN)).sentences())
        .singleElement()
        .asString()
        .contains("--repair flicker");
    assertThat(survey(Reels.plus(PAN, (t, x, y) -> y == 50 && x % 90 == 60 ? 90 : 0)).sentences())
        .containsExactly("There are 2 hot pixels, which auto removes.");
  }

  @Test
  void oneOddSceneIsNotTypical() {
    Faults odd = new Faults(9, 2, 2, 9, 9);
    assertThat(Faults.typical(List.of(Faults.NONE, odd, Faults.NONE))).isEqualTo(Faults.NONE);
    assertThat(Faults.typical(List.of(odd, Faults.NONE, odd))).isEqualTo(odd);
  }

  private static Faults survey(List<Plane> clip) {
    FaultSurvey survey = new FaultSurvey(Reels.GRAY, Field.WHOLE, true, Workers.serial());
    Reels.frames(clip, Reels.GRAY).forEach(survey::add);
    return survey.finish();
  }
}

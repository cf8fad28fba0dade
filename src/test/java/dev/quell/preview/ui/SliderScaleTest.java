package dev.quell.preview.ui;

import static org.assertj.core.api.Assertions.assertThat;

import dev.quell.engine.Methods;
import dev.quell.engine.Settings;
import dev.quell.method.Parameter;
import dev.quell.support.Text;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class SliderScaleTest {
  static Stream<Parameter<?>> numbers() {
    return Stream.concat(
            Stream.of(Settings.STRENGTH, Settings.SIGMA),
            Methods.all().stream().flatMap(method -> method.parameters().stream()))
        .filter(parameter -> !(parameter instanceof Parameter.Choice<?>));
  }

  @ParameterizedTest
  @MethodSource("numbers")
  void everyStepGivesAValueThatTheParameterTakesAndThatStaysPut(Parameter<?> parameter) {
    SliderScale scale = SliderScale.of(parameter);

    for (int step = 0; step <= scale.steps(); step++) {
      double value = scale.value(step);
      assertThat(parameter.parse(Text.number(value))).isNotNull();
      assertThat(scale.value(scale.step(value))).isEqualTo(value);
    }
    assertThat(scale.value(scale.steps())).isEqualTo(scale.max());
  }
}

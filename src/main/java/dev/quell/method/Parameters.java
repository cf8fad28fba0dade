package dev.quell.method;

import java.util.Map;
import java.util.Optional;

/**
 * The values given for one method's parameters.
 *
 * @param given text by parameter name; a name that is absent has its default
 */
public record Parameters(Map<String, String> given) {
  public static final Parameters DEFAULTS = new Parameters(Map.of());

  public Parameters {
    given = Map.copyOf(given);
  }

  /** The value of a parameter that has a default. */
  public <T> T get(Parameter<T> parameter) {
    return find(parameter)
        .orElseThrow(() -> new IllegalArgumentException(parameter.name() + " has no default"));
  }

  /** The value, or nothing if the method should derive it. */
  public <T> Optional<T> find(Parameter<T> parameter) {
    String text = given.get(parameter.name());
    return text == null || text.equalsIgnoreCase(Parameter.AUTO)
        ? parameter.defaultValue()
        : Optional.of(parameter.parse(text));
  }
}

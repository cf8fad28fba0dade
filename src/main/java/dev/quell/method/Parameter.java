package dev.quell.method;

import dev.quell.support.Text;
import dev.quell.support.UsageException;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/**
 * A row of a method's table. One with no default is derived from the picture unless it is set, and
 * takes the value {@link #AUTO} to say so.
 *
 * @param <T> the type of its value
 */
public sealed interface Parameter<T> {
  String AUTO = "auto";

  /** In lower case, with hyphens between words. */
  String name();

  String help();

  Optional<T> defaultValue();

  /** The values that it takes, for a person. */
  String range();

  /** Reads a value, or throws a {@link UsageException} that says what would do. */
  T parse(String text);

  /** The text that {@link #parse} reads as this value. */
  String format(T value);

  default String defaultText() {
    return defaultValue().map(this::format).orElse(AUTO);
  }

  static Real real(String name, String help, double defaultValue, double min, double max) {
    return new Real(name, help, Optional.of(defaultValue), min, max);
  }

  static Real derivedReal(String name, String help, double min, double max) {
    return new Real(name, help, Optional.empty(), min, max);
  }

  static Whole whole(String name, String help, int defaultValue, int min, int max) {
    return new Whole(name, help, Optional.of(defaultValue), min, max);
  }

  static Whole derivedWhole(String name, String help, int min, int max) {
    return new Whole(name, help, Optional.empty(), min, max);
  }

  /** A choice among an enum's constants, where AOS_U is written {@code aos-u}. */
  static <E extends Enum<E>> Choice<E> choice(String name, String help, E defaultValue) {
    return new Choice<>(name, help, Optional.of(defaultValue), defaultValue.getDeclaringClass());
  }

  static <E extends Enum<E>> Choice<E> derivedChoice(String name, String help, Class<E> type) {
    return new Choice<>(name, help, Optional.empty(), type);
  }

  private static UsageException refusal(Parameter<?> parameter, String text) {
    return new UsageException(
        parameter.name() + " takes " + parameter.range() + ", not '" + text + "'");
  }

  /** A number within closed bounds. */
  record Real(String name, String help, Optional<Double> defaultValue, double min, double max)
      implements Parameter<Double> {
    @Override
    public String range() {
      return Text.number(min) + " to " + Text.number(max);
    }

    @Override
    public Double parse(String text) {
      if (text.matches("[-+]?\\d+,\\d+")) {
        throw new UsageException(
            name + " needs a decimal point: write " + text.replace(',', '.') + ", not " + text);
      }
      if (!text.matches("[-+]?(\\d+\\.?\\d*|\\.\\d+)([eE][-+]?\\d+)?")) {
        throw refusal(this, text);
      }
      double value = Double.parseDouble(text);
      // Compared as floats, so that a bound is accepted as range() prints it.
      if ((float) value < (float) min || (float) value > (float) max) {
        throw refusal(this, text);
      }
      return Math.max(min, Math.min(max, value));
    }

    @Override
    public String format(Double value) {
      return Text.number(value);
    }
  }

  /** A whole number within closed bounds. */
  record Whole(String name, String help, Optional<Integer> defaultValue, int min, int max)
      implements Parameter<Integer> {
    @Override
    public String range() {
      return "whole numbers from " + min + " to " + max;
    }

    @Override
    public Integer parse(String text) {
      if (!text.matches("[-+]?\\d{1,10}(\\.0*)?")) {
        throw refusal(this, text);
      }
      double value = Double.parseDouble(text);
      if (value < min || value > max) {
        throw refusal(this, text);
      }
      return (int) value;
    }

    @Override
    public String format(Integer value) {
      return value.toString();
    }
  }

  /** One of a few names. */
  record Choice<E extends Enum<E>>(
      String name, String help, Optional<E> defaultValue, Class<E> type) implements Parameter<E> {
    public List<String> options() {
      return Arrays.stream(type.getEnumConstants()).map(this::format).toList();
    }

    @Override
    public String range() {
      return String.join(" | ", options());
    }

    @Override
    public E parse(String text) {
      int index = options().indexOf(text.toLowerCase(Locale.ROOT).replace('_', '-'));
      if (index < 0) {
        throw refusal(this, text);
      }
      return type.getEnumConstants()[index];
    }

    @Override
    public String format(E value) {
      return value.name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
  }
}

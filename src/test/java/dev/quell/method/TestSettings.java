package dev.quell.method;

import java.util.Arrays;
import java.util.stream.Collectors;

/** A method's parameters, as they would be typed after {@code --set}. */
public final class TestSettings {
  private TestSettings() {}

  /** Parameters from text such as {@code "radius=2 border=periodic"}. */
  public static Parameters parameters(String settings) {
    return new Parameters(
        Arrays.stream(settings.split(" "))
            .filter(setting -> !setting.isEmpty())
            .map(setting -> setting.split("=", 2))
            .collect(Collectors.toMap(pair -> pair[0], pair -> pair[1])));
  }
}

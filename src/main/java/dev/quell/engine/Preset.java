package dev.quell.engine;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.dataformat.toml.TomlFactory;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;

/** A trade of speed against quality: a file of parameter values, one table for each method. */
public enum Preset {
  FAST,
  BALANCED,
  BEST;

  /** The name that {@code --preset} takes. */
  public String label() {
    return name().toLowerCase(Locale.ROOT);
  }

  /** The values that this preset gives to a method's parameters, by name. */
  public Map<String, String> valuesFor(String method) {
    Map<String, String> values = new HashMap<>();
    try (InputStream file =
            Objects.requireNonNull(
                Preset.class.getResourceAsStream("presets/" + label() + ".toml"));
        JsonParser parser = new TomlFactory().createParser(file)) {
      for (JsonToken token = parser.nextToken(); token != null; token = parser.nextToken()) {
        if (token.isScalarValue()
            && method.equals(parser.getParsingContext().getParent().getCurrentName())) {
          values.put(parser.currentName(), parser.getText());
        }
      }
    } catch (IOException damaged) {
      throw new UncheckedIOException(damaged);
    }
    return values;
  }
}

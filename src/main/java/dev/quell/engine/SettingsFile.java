package dev.quell.engine;

import dev.quell.method.Parameter;
import dev.quell.noise.ProfileFile;
import dev.quell.support.QuellException;
import dev.quell.support.Text;
import dev.quell.support.UsageException;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.stream.Stream;

/**
 * Settings as text: a TOML config file, or flags. A file's top-level keys are named as the flags,
 * and it has one table for each method's parameters.
 */
public final class SettingsFile {
  /** The table of FFmpeg's options for the encoder. */
  public static final String ENCODER_TABLE = "encoder-options";

  /** The top-level keys that are about the output, and not about the engine. */
  private static final List<String> OUTPUT_KEYS =
      List.of("codec", "crf", "bitrate", "encoder-speed");

  /**
   * It rises only if a file would be misread. A new key is no such change: an older Quell refuses
   * it by name, and still opens every file that does without it.
   */
  private static final int VERSION = 1;

  private static final List<String> KEYS =
      List.of(
          "method",
          "preset",
          "strength",
          "chroma",
          "grain",
          "grain-table",
          "sigma",
          "cold",
          "repair",
          "threads",
          "profile");

  private SettingsFile() {}

  /** The settings that a file makes of {@code base}. An error names the file and the line. */
  public static Settings read(Path file, Settings base) {
    return read(file, base, (key, value) -> {});
  }

  /** The same, and hands each key that is about the output to {@code output}, with its value. */
  public static Settings read(Path file, Settings base, BiConsumer<String, String> output) {
    // The version comes first: a later format may have keys that this one would call unknown.
    List<ConfigText.Entry> entries = new ArrayList<>(ConfigText.read(file));
    entries.sort(Comparator.comparing(entry -> !entry.key().equals("version")));
    Settings settings = base;
    for (ConfigText.Entry entry : entries) {
      try {
        if (OUTPUT_KEYS.contains(entry.key()) || entry.key().startsWith(ENCODER_TABLE + ".")) {
          output.accept(entry.key(), entry.value().strip());
        } else {
          settings = applyEntry(settings, entry, file);
        }
      } catch (QuellException wrong) {
        throw new UsageException(file + ", line " + entry.line() + ": " + wrong.getMessage());
      }
    }
    return settings;
  }

  /** Applies the text of a flag, or of the top-level key of the same name. */
  public static Settings apply(Settings settings, String key, String text) {
    String value = text.strip();
    return switch (key) {
      case "method" -> settings.withMethod(value);
      case "preset" -> settings.withPreset(Settings.PRESET.parse(value));
      case "strength" -> settings.withStrength(Settings.STRENGTH.parse(value));
      case "chroma" ->
          isAuto(value)
              ? settings.withoutChroma()
              : settings.withChroma(Settings.CHROMA.parse(value));
      case "grain" -> settings.withGrain(Settings.GRAIN.parse(value));
      case "grain-table" -> settings.withGrainTable(wantsTable(value));
      case "sigma" ->
          isAuto(value) ? settings.withoutSigma() : settings.withSigma(Settings.SIGMA.parse(value));
      case "cold" -> settings.withCold(truth(key, value));
      case "repair" -> settings.withRepairs(value);
      case "threads" ->
          settings.withThreads(
              isAuto(value) ? Settings.defaults().threads() : Settings.THREADS.parse(value));
      case "profile" -> settings.withProfile(ProfileFile.read(Path.of(text)));
      default -> throw new UsageException("unknown setting '" + key + "': " + hint(key));
    };
  }

  /**
   * The text of a file that {@link #read} turns into these settings. The thread count, which
   * belongs to a machine, and a noise profile, which is a file of its own, are left out.
   */
  public static String toToml(Settings settings) {
    return toToml(settings, Map.of());
  }

  /** The same, with the keys and values that are about the output. */
  public static String toToml(Settings settings, Map<String, String> output) {
    Map<String, String> values = topLevel(settings);
    values.putAll(output);
    values.putAll(settings.values());
    StringBuilder toml = new StringBuilder("# Use with: quell denoise IN OUT --config FILE\n");
    toml.append("version = " + VERSION + "\n");
    Map<String, StringBuilder> tables = new LinkedHashMap<>(Map.of("", toml));
    values.forEach(
        (key, value) -> {
          int dot = key.indexOf('.');
          tables
              .computeIfAbsent(
                  key.substring(0, Math.max(0, dot)),
                  name -> new StringBuilder("\n[" + name + "]\n"))
              .append(assignment(key.substring(dot + 1), value));
        });
    return String.join("", tables.values());
  }

  /**
   * The fewest flags that give these settings, but for threads and a profile. No word needs quoting
   * in a shell.
   */
  public static List<String> toArguments(Settings settings) {
    Map<String, String> defaults = topLevel(Settings.defaults());
    List<String> words = new ArrayList<>();
    topLevel(settings)
        .forEach(
            (key, value) -> {
              if (!value.equals(defaults.get(key))) {
                words.addAll(key.equals("cold") ? List.of("--cold") : List.of("--" + key, value));
              }
            });
    String own = settings.method() + ".";
    settings
        .values()
        .forEach(
            (name, value) -> {
              String shortest = name.startsWith(own) ? name.substring(own.length()) : name;
              words.addAll(List.of("--set", shortest + "=" + value));
            });
    return words;
  }

  private static Settings applyEntry(Settings settings, ConfigText.Entry entry, Path file) {
    String key = entry.key();
    if (key.contains(".")) {
      String name = key.substring(key.indexOf('.') + 1);
      if (topLevelKeys().contains(name)) {
        throw new UsageException(name + " must stand above the first [table]");
      }
      return settings.withParameter(key, entry.value().strip());
    }
    if (key.equals("version")) {
      checkVersion(entry.value().strip());
      return settings;
    }
    return apply(
        settings, key, key.equals("profile") ? beside(file, entry.value()) : entry.value());
  }

  private static void checkVersion(String text) {
    int version = Parameter.derivedWhole("version", "", 1, Integer.MAX_VALUE).parse(text);
    if (version > VERSION) {
      throw new UsageException(
          "format version " + version + " needs a newer Quell; this one reads " + VERSION);
    }
  }

  private static String beside(Path file, String name) {
    try {
      return file.resolveSibling(name).toString();
    } catch (InvalidPathException invalid) {
      throw new UsageException("'" + name + "' is not a file name");
    }
  }

  private static List<String> topLevelKeys() {
    return Stream.concat(KEYS.stream(), OUTPUT_KEYS.stream()).toList();
  }

  private static String hint(String key) {
    if (key.startsWith("encoder-option")) {
      return "write NAME = VALUE under [" + ENCODER_TABLE + "]";
    }
    if (SensorSettings.has(key)) {
      return "put it under [" + SensorSettings.TABLE + "]";
    }
    List<String> tables =
        Methods.all().stream()
            .filter(method -> method.parameters().stream().anyMatch(p -> p.name().equals(key)))
            .map(method -> "[" + method.name() + "]")
            .toList();
    return tables.isEmpty()
        ? Text.suggestion(key, topLevelKeys())
        : "put it under " + String.join(" or ", tables);
  }

  private static Map<String, String> topLevel(Settings settings) {
    Map<String, String> values = new LinkedHashMap<>();
    values.put("method", settings.method());
    values.put("preset", settings.preset().label());
    values.put("strength", Text.number(settings.strength()));
    settings.chroma().ifPresent(chroma -> values.put("chroma", Text.number(chroma)));
    if (settings.grain() > 0) {
      values.put("grain", Text.number(settings.grain()));
    }
    if (settings.grainTable()) {
      values.put("grain-table", Parameter.AUTO);
    }
    settings.sigma().ifPresent(sigma -> values.put("sigma", Text.number(sigma)));
    values.put("cold", Boolean.toString(settings.cold()));
    if (!settings.repairs().isEmpty()) {
      values.put("repair", settings.repairNames());
    }
    return values;
  }

  private static String assignment(String key, String value) {
    boolean bare = value.matches("true|false|-?(0|[1-9]\\d*)(\\.\\d+)?");
    return (key.matches("[\\w-]+") ? key : quoted(key))
        + " = "
        + (bare ? value : quoted(value))
        + "\n";
  }

  /** Escapes all but plain ASCII, since the reader tidies curly quotes and odd spaces away. */
  private static String quoted(String text) {
    StringBuilder quoted = new StringBuilder("\"");
    for (int c : text.codePoints().toArray()) {
      if (c < ' ' || c > '~') {
        quoted.append(String.format(Locale.ROOT, "\\U%08X", c));
      } else {
        quoted.append(c == '"' || c == '\\' ? "\\" : "").append((char) c);
      }
    }
    return quoted.append('"').toString();
  }

  private static boolean isAuto(String value) {
    return value.equalsIgnoreCase(Parameter.AUTO);
  }

  /** A config file serves many jobs, so it cannot name one table. */
  private static boolean wantsTable(String value) {
    return switch (value.toLowerCase(Locale.ROOT)) {
      case Parameter.AUTO, "true", "yes", "on" -> true;
      case "none", "false", "no", "off" -> false;
      default ->
          throw new UsageException(
              "in a config file, grain-table takes auto (OUT.tbl beside each video) or none, not '"
                  + value
                  + "'");
    };
  }

  private static boolean truth(String key, String value) {
    return switch (value.toLowerCase(Locale.ROOT)) {
      case "true", "yes", "on", "1" -> true;
      case "false", "no", "off", "0" -> false;
      default -> throw new UsageException(key + " takes true or false, not '" + value + "'");
    };
  }
}

package dev.quell.cli;

import dev.quell.engine.Methods;
import dev.quell.engine.Settings;
import dev.quell.engine.SettingsFile;
import dev.quell.job.Config;
import dev.quell.repair.Fault;
import dev.quell.support.UsageException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that decide how frames are denoised. */
final class SettingsOptions {
  @Option(
      names = "--method",
      order = 10,
      paramLabel = "NAME",
      completionCandidates = MethodNames.class,
      description = "One of ${COMPLETION-CANDIDATES}. Default: auto.")
  @Nullable String method;

  @Option(
      names = "--preset",
      order = 11,
      paramLabel = "PRESET",
      completionCandidates = PresetNames.class,
      description = "Speed against quality: ${COMPLETION-CANDIDATES}. Default: balanced.")
  @Nullable String preset;

  @Option(
      names = "--strength",
      order = 12,
      paramLabel = "X",
      description = "How much to remove, from 0 to 4. Default: 1, the measured noise.")
  @Nullable String strength;

  @Option(
      names = "--chroma",
      order = 13,
      paramLabel = "X",
      description = "The strength for colour alone; 0 leaves it as it is. Default: the strength.")
  @Nullable String chroma;

  @Option(
      names = "--grain",
      order = 14,
      paramLabel = "X",
      description =
          "Give back this share of the fine grain, from 0 to 1, with no colour noise. Default: 0.")
  @Nullable String grain;

  @Option(
      names = "--sigma",
      order = 15,
      paramLabel = "S",
      description = "The noise, on the 0-255 scale at any depth. Default: measured.")
  @Nullable String sigma;

  @Option(
      names = "--set",
      order = 16,
      paramLabel = "NAME=VALUE",
      description = "Set a parameter of the method; 'quell methods' lists them. Repeatable.")
  List<String> assignments = new ArrayList<>();

  @Option(
      names = "--config",
      order = 17,
      paramLabel = "FILE",
      description = "Read settings and encoder options from a TOML file. Flags win over it.")
  @Nullable Path config;

  @Option(
      names = "--profile",
      order = 18,
      paramLabel = "FILE",
      description = "Use the noise that 'quell analyze --save' measured.")
  @Nullable Path profile;

  @Option(names = "--cold", order = 19, description = "Use nothing from earlier frames.")
  @Nullable Boolean cold;

  @Option(
      names = "--repair",
      order = 20,
      paramLabel = "WHAT",
      completionCandidates = RepairNames.class,
      description = "Mend film or tape: dust, flicker, dust,flicker or all. Default: none.")
  List<String> repairs = new ArrayList<>();

  @Option(
      names = "--threads",
      order = 21,
      paramLabel = "N",
      description = "Worker threads. Default: one for each core. The output is the same.")
  @Nullable String threads;

  private @Nullable Config saved;

  /** What the config file says. It may be a pipe, so it is read once. */
  Config saved() {
    if (saved == null) {
      saved = config == null ? Config.defaults() : Config.read(config);
    }
    return saved;
  }

  /**
   * The flags over the config file over the defaults. A {@code --set} with no effect is warned of.
   */
  Settings settings(Messages messages) {
    Settings settings = saved().settings();
    settings = with(settings, "method", method);
    settings = with(settings, "preset", preset);
    settings = with(settings, "strength", strength);
    settings = with(settings, "chroma", chroma);
    settings = with(settings, "grain", grain);
    settings = with(settings, "sigma", sigma);
    settings = with(settings, "threads", threads);
    settings = with(settings, "cold", cold == null ? null : cold.toString());
    settings = with(settings, "repair", repairs.isEmpty() ? null : String.join(",", repairs));
    settings = with(settings, "profile", profile == null ? null : profile.toString());
    for (String assignment : assignments) {
      String[] parts = assignment.split("=", 2);
      if (parts.length < 2) {
        throw new UsageException("--set takes NAME=VALUE, not '" + assignment + "'");
      }
      settings = settings.withParameter(parts[0], parts[1]);
      warnIfIdle(parts[0], parts[1], settings, messages);
    }
    return settings;
  }

  /** A config file may hold tables for any method, but a flag is meant for this run. */
  private static void warnIfIdle(String name, String value, Settings settings, Messages messages) {
    List<String> owners =
        settings
            .withoutParameters(key -> true)
            .withParameter(name, value)
            .values()
            .keySet()
            .stream()
            .map(key -> key.substring(0, key.indexOf('.')))
            .filter(table -> Methods.find(table).isPresent())
            .toList();
    if (owners.isEmpty() || (settings.denoises() && owners.contains(settings.method()))) {
      return;
    }
    String idle = "--set " + name + " has no effect";
    String remedy = "; it is for --method " + String.join(" or ", owners);
    if (settings.strength() == 0 && settings.chromaStrength() == 0) {
      messages.warn(idle + " at strength 0");
    } else if (!settings.method().equals(Methods.AUTO)) {
      messages.warn(idle + " on method " + settings.method() + remedy);
    } else {
      messages.warnUnlessRun(owners, idle + ", since auto chose another method" + remedy);
    }
  }

  /** The inputs and the files that these options read: all that no output may replace. */
  List<Path> withOwnFiles(List<Path> inputs) {
    Stream<Path> own = Stream.concat(Stream.ofNullable(config), Stream.ofNullable(profile));
    return Stream.concat(inputs.stream(), own).toList();
  }

  static Settings with(Settings settings, String flag, @Nullable String text) {
    return text == null ? settings : SettingsFile.apply(settings, flag, text);
  }

  static final class MethodNames implements Iterable<String> {
    @Override
    public Iterator<String> iterator() {
      return Methods.names().iterator();
    }
  }

  static final class RepairNames implements Iterable<String> {
    @Override
    public Iterator<String> iterator() {
      return Stream.concat(Settings.REPAIRS.stream().map(Fault::label), Stream.of("all", "none"))
          .iterator();
    }
  }

  static final class PresetNames implements Iterable<String> {
    @Override
    public Iterator<String> iterator() {
      return Settings.PRESET.options().iterator();
    }
  }
}

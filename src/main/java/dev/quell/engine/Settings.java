package dev.quell.engine;

import dev.quell.method.Method;
import dev.quell.method.Parameter;
import dev.quell.method.Parameters;
import dev.quell.noise.NoiseProfile;
import dev.quell.repair.Fault;
import dev.quell.support.Text;
import dev.quell.support.UsageException;
import java.util.Collections;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;

/**
 * Everything that decides what an {@link Engine} does. Each {@code with} method checks its value.
 *
 * @param sigma the noise on the 0-255 scale, which overrides the estimate and the profile's level
 * @param profile saved noise, used instead of the estimate
 * @param cold whether each frame is denoised as if it were the first
 * @param repairs the damage to mend, among {@link #REPAIRS}
 * @param values parameter text by {@code method.name}, which wins over the preset's
 */
public record Settings(
    String method,
    Preset preset,
    double strength,
    OptionalDouble sigma,
    Optional<NoiseProfile> profile,
    boolean cold,
    Set<Fault> repairs,
    int threads,
    Map<String, String> values) {
  public static final Parameter.Choice<Preset> PRESET =
      Parameter.choice("preset", "Speed against quality.", Preset.BALANCED);
  public static final Parameter.Real STRENGTH =
      Parameter.real("strength", "How much to remove: 0 is nothing, 1 is neutral.", 1, 0, 4);
  public static final Parameter.Real SIGMA =
      Parameter.derivedReal("sigma", "The noise's standard deviation, on the 0-255 scale.", 0, 255);
  public static final Parameter.Whole THREADS =
      Parameter.derivedWhole("threads", "Worker threads; one for each core unless set.", 1, 256);

  /** What is mended only when asked for, since real things can look like it. */
  public static final List<Fault> REPAIRS = List.of(Fault.DUST, Fault.FLICKER);

  public Settings {
    repairs = Set.copyOf(repairs);
    values = Collections.unmodifiableMap(new TreeMap<>(values));
  }

  public static Settings defaults() {
    int cores = Math.min(THREADS.max(), Runtime.getRuntime().availableProcessors());
    return new Settings(
        Methods.AUTO,
        Preset.BALANCED,
        1,
        OptionalDouble.empty(),
        Optional.empty(),
        false,
        Set.of(),
        cores,
        Map.of());
  }

  public Settings withMethod(String name) {
    return new Settings(
        Methods.canonical(name), preset, strength, sigma, profile, cold, repairs, threads, values);
  }

  public Settings withPreset(Preset value) {
    return new Settings(method, value, strength, sigma, profile, cold, repairs, threads, values);
  }

  public Settings withStrength(double value) {
    return new Settings(
        method,
        preset,
        STRENGTH.parse(Double.toString(value)),
        sigma,
        profile,
        cold,
        repairs,
        threads,
        values);
  }

  public Settings withSigma(double value) {
    return new Settings(
        method,
        preset,
        strength,
        OptionalDouble.of(SIGMA.parse(Double.toString(value))),
        profile,
        cold,
        repairs,
        threads,
        values);
  }

  public Settings withProfile(NoiseProfile value) {
    return new Settings(
        method, preset, strength, sigma, Optional.of(value), cold, repairs, threads, values);
  }

  public Settings withCold(boolean value) {
    return new Settings(method, preset, strength, sigma, profile, value, repairs, threads, values);
  }

  /** Takes names with commas between them, or {@code all} or {@code none}. */
  public Settings withRepairs(String names) {
    Set<Fault> chosen = EnumSet.noneOf(Fault.class);
    for (String word : names.toLowerCase(Locale.ROOT).split(",", -1)) {
      String name = word.strip();
      List<Fault> named =
          REPAIRS.stream().filter(f -> name.equals("all") || name.equals(f.label())).toList();
      if (named.isEmpty() && !names.strip().equalsIgnoreCase("none")) {
        throw new UsageException(
            "repair takes dust, flicker, both with a comma between, all or none, not '"
                + names
                + "'");
      }
      chosen.addAll(named);
    }
    return new Settings(method, preset, strength, sigma, profile, cold, chosen, threads, values);
  }

  /** The text that {@link #withRepairs} reads as these repairs. */
  public String repairNames() {
    List<String> names = REPAIRS.stream().filter(repairs::contains).map(Fault::label).toList();
    return names.isEmpty() ? "none" : String.join(",", names);
  }

  public Settings withThreads(int value) {
    return new Settings(
        method,
        preset,
        strength,
        sigma,
        profile,
        cold,
        repairs,
        THREADS.parse(Integer.toString(value)),
        values);
  }

  /**
   * Sets a parameter. {@code method.name} is that method's; a bare name belongs to the method
   * chosen so far, or under {@code auto} to each candidate that has it. {@code sensor} is a table
   * like a method's.
   */
  public Settings withParameter(String name, String text) {
    String key = name.strip().toLowerCase(Locale.ROOT).replace('_', '-');
    int dot = key.indexOf('.');
    String owner = dot < 0 ? method : key.substring(0, dot);
    String bare = key.substring(dot + 1);
    Map<String, List<Parameter<?>>> tables = new LinkedHashMap<>();
    if (owner.equals(SensorSettings.TABLE)) {
      tables.put(owner, SensorSettings.PARAMETERS);
    } else {
      Methods.candidates(Methods.canonical(owner))
          .forEach(candidate -> tables.put(candidate.name(), candidate.parameters()));
    }
    List<String> known =
        tables.values().stream().flatMap(List::stream).map(Parameter::name).distinct().toList();
    if (!known.contains(bare)) {
      String kind = owner.equals(SensorSettings.TABLE) ? "the " : "method ";
      String hint =
          SensorSettings.has(bare)
              ? "write " + SensorSettings.TABLE + "." + bare
              : Text.suggestion(bare, known);
      throw new UsageException(
          "unknown parameter '" + name + "' for " + kind + owner + ": " + hint);
    }
    Map<String, String> changed = new HashMap<>(values);
    tables.forEach(
        (table, parameters) -> {
          for (Parameter<?> parameter : parameters) {
            if (parameter.name().equals(bare)) {
              changed.put(table + "." + bare, checked(parameter, text.strip()));
            }
          }
        });
    return withValues(changed);
  }

  /** Forgets the parameters that were set, of those whose {@code table.name} passes a test. */
  public Settings withoutParameters(Predicate<String> test) {
    Map<String, String> kept = new HashMap<>(values);
    kept.keySet().removeIf(test);
    return withValues(kept);
  }

  /** A method's parameters: the preset's, under those that were set. */
  public Parameters parametersFor(Method target) {
    return table(target.name());
  }

  Parameters table(String name) {
    Map<String, String> merged = preset.valuesFor(name);
    String prefix = name + ".";
    values.forEach(
        (key, text) -> {
          if (key.startsWith(prefix)) {
            merged.put(key.substring(prefix.length()), text);
          }
        });
    return new Parameters(merged);
  }

  private Settings withValues(Map<String, String> changed) {
    return new Settings(method, preset, strength, sigma, profile, cold, repairs, threads, changed);
  }

  private static <T> String checked(Parameter<T> parameter, String text) {
    return text.equalsIgnoreCase(Parameter.AUTO)
        ? Parameter.AUTO
        : parameter.format(parameter.parse(text));
  }
}

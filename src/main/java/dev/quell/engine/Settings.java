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
import java.util.function.Consumer;
import java.util.function.Predicate;

/**
 * Everything that decides what an {@link Engine} does. Each {@code with} method checks its value.
 *
 * @param chroma the strength for colour, if that differs
 * @param grain the share of the fine luma grain that is given back
 * @param grainTable whether a job describes the removed grain, in a file beside each video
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
    OptionalDouble chroma,
    double grain,
    boolean grainTable,
    OptionalDouble sigma,
    Optional<NoiseProfile> profile,
    boolean cold,
    Set<Fault> repairs,
    int threads,
    Map<String, String> values) {
  public static final Parameter.Choice<Preset> PRESET =
      Parameter.choice("preset", "Speed against quality.", Preset.BALANCED);
  public static final Parameter.Real STRENGTH =
      Parameter.real(
          "strength", "How much to remove: 0 is nothing, 1 is the measured noise.", 1, 0, 4);
  public static final Parameter.Real CHROMA =
      Parameter.derivedReal(
          "chroma", "The strength for colour alone; 0 leaves colour as it is.", 0, 4);
  public static final Parameter.Real GRAIN =
      Parameter.real(
          "grain", "The share of the fine grain to give back, with no colour noise.", 0, 0, 1);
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
    return new Draft().settings();
  }

  public Settings withMethod(String name) {
    return with(draft -> draft.method = Methods.canonical(name));
  }

  public Settings withPreset(Preset value) {
    return with(draft -> draft.preset = value);
  }

  public Settings withStrength(double value) {
    return with(draft -> draft.strength = inRange(STRENGTH, value));
  }

  public Settings withChroma(double value) {
    return with(draft -> draft.chroma = OptionalDouble.of(inRange(CHROMA, value)));
  }

  /** Lets colour follow the strength again. */
  public Settings withoutChroma() {
    return with(draft -> draft.chroma = OptionalDouble.empty());
  }

  /** The strength that colour gets. */
  public double chromaStrength() {
    return chroma.orElse(strength);
  }

  /** Whether any noise is removed. Repairs may run even if not. */
  public boolean denoises() {
    return !method.equals(Methods.NONE) && (strength > 0 || chromaStrength() > 0);
  }

  public Settings withGrain(double value) {
    return with(draft -> draft.grain = inRange(GRAIN, value));
  }

  public Settings withGrainTable(boolean value) {
    return with(draft -> draft.grainTable = value);
  }

  public Settings withSigma(double value) {
    return with(draft -> draft.sigma = OptionalDouble.of(inRange(SIGMA, value)));
  }

  /** Has the noise measured again. */
  public Settings withoutSigma() {
    return with(draft -> draft.sigma = OptionalDouble.empty());
  }

  public Settings withProfile(NoiseProfile value) {
    return with(draft -> draft.profile = Optional.of(value));
  }

  public Settings withCold(boolean value) {
    return with(draft -> draft.cold = value);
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
    return with(draft -> draft.repairs = chosen);
  }

  /** The text that {@link #withRepairs} reads as these repairs. */
  public String repairNames() {
    List<String> names = REPAIRS.stream().filter(repairs::contains).map(Fault::label).toList();
    return names.isEmpty() ? "none" : String.join(",", names);
  }

  public Settings withThreads(int value) {
    return with(draft -> draft.threads = THREADS.parse(Integer.toString(value)));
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
    return with(draft -> draft.values = changed);
  }

  /** Forgets the parameters that were set, of those whose {@code table.name} passes a test. */
  public Settings withoutParameters(Predicate<String> test) {
    Map<String, String> kept = new HashMap<>(values);
    kept.keySet().removeIf(test);
    return with(draft -> draft.values = kept);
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

  private Settings with(Consumer<Draft> change) {
    Draft draft = new Draft(this);
    change.accept(draft);
    return draft.settings();
  }

  private static double inRange(Parameter.Real parameter, double value) {
    return parameter.parse(Double.toString(value));
  }

  private static <T> String checked(Parameter<T> parameter, String text) {
    return text.equalsIgnoreCase(Parameter.AUTO)
        ? Parameter.AUTO
        : parameter.format(parameter.parse(text));
  }

  /** Settings that can change, and start as the defaults. */
  private static final class Draft {
    String method = Methods.AUTO;
    Preset preset = Preset.BALANCED;
    double strength = 1;
    OptionalDouble chroma = OptionalDouble.empty();
    double grain;
    boolean grainTable;
    OptionalDouble sigma = OptionalDouble.empty();
    Optional<NoiseProfile> profile = Optional.empty();
    boolean cold;
    Set<Fault> repairs = Set.of();
    int threads = Math.min(THREADS.max(), Runtime.getRuntime().availableProcessors());
    Map<String, String> values = Map.of();

    Draft() {}

    Draft(Settings from) {
      method = from.method;
      preset = from.preset;
      strength = from.strength;
      chroma = from.chroma;
      grain = from.grain;
      grainTable = from.grainTable;
      sigma = from.sigma;
      profile = from.profile;
      cold = from.cold;
      repairs = from.repairs;
      threads = from.threads;
      values = from.values;
    }

    Settings settings() {
      return new Settings(
          method,
          preset,
          strength,
          chroma,
          grain,
          grainTable,
          sigma,
          profile,
          cold,
          repairs,
          threads,
          values);
    }
  }
}

package dev.quell.engine;

import dev.quell.method.Parameter;
import dev.quell.method.Parameters;
import dev.quell.repair.Fault;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;

/** The {@code sensor} table, which says whether hot pixels and bands are looked for. */
public final class SensorSettings {
  public static final String TABLE = "sensor";

  private static final Parameter.Choice<Switch> HOT_PIXELS =
      Parameter.derivedChoice(
          Fault.HOT_PIXELS.label(), "Remove single pixels that stay too bright.", Switch.class);
  private static final Parameter.Choice<Switch> BANDS =
      Parameter.derivedChoice(
          Fault.BANDS.label(), "Remove the offsets of whole rows and columns.", Switch.class);

  public static final List<Parameter<?>> PARAMETERS = List.of(HOT_PIXELS, BANDS);

  private enum Switch {
    ON,
    OFF
  }

  private SensorSettings() {}

  static boolean has(String name) {
    return PARAMETERS.stream().anyMatch(parameter -> parameter.name().equals(name));
  }

  /**
   * The faults to look for. Unless they are set, only the method for camera footage does: the
   * papers' methods do just what their names say, and a cold start has no frames to learn from.
   */
  static Set<Fault> faults(Settings settings, boolean still) {
    boolean footage = List.of(Methods.AUTO, Methods.FOOTAGE).contains(settings.method());
    boolean usual = footage && settings.strength() > 0 && (still || !settings.cold());
    Switch fallback = usual ? Switch.ON : Switch.OFF;
    Parameters given = settings.table(TABLE);
    Set<Fault> faults = EnumSet.noneOf(Fault.class);
    if (given.find(HOT_PIXELS).orElse(fallback) == Switch.ON) {
      faults.add(Fault.HOT_PIXELS);
    }
    if (given.find(BANDS).orElse(fallback) == Switch.ON) {
      faults.add(Fault.BANDS);
    }
    return faults;
  }
}

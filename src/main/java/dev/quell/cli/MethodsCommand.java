package dev.quell.cli;

import dev.quell.engine.Methods;
import dev.quell.engine.Preset;
import dev.quell.engine.SensorSettings;
import dev.quell.job.ExitStatus;
import dev.quell.method.Method;
import dev.quell.method.Parameter;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import picocli.CommandLine.Command;

/** Prints each method's table of parameters. */
@Command(name = "methods", description = "List the methods, with their parameters and ranges.")
final class MethodsCommand extends Subcommand {
  @Override
  ExitStatus run(Messages messages) {
    String candidates =
        Methods.candidates(Methods.AUTO).stream()
            .map(Method::name)
            .collect(Collectors.joining(", "));
    System.out.println(
        Methods.AUTO + ": The default. Chooses by the picture among " + candidates + ".");
    for (Method method : Methods.all()) {
      System.out.println();
      System.out.println(method.name() + ": " + method.summary());
      for (Parameter<?> parameter : method.parameters()) {
        System.out.println("  " + parameter.name() + " (" + values(method, parameter) + ")");
        System.out.println("      " + parameter.help());
      }
    }
    System.out.println();
    System.out.println(Methods.NONE + ": Leaves frames as they are.");
    System.out.println();
    System.out.println(
        SensorSettings.TABLE + ": Mends a camera's faults before auto or temporal, if it has any.");
    for (Parameter<?> parameter : SensorSettings.PARAMETERS) {
      String name = SensorSettings.TABLE + "." + parameter.name();
      System.out.println(
          "  " + name + " (default " + parameter.defaultText() + "; " + parameter.range() + ")");
      System.out.println("      " + parameter.help());
    }
    System.out.println();
    System.out.println("Set a parameter with --set NAME=VALUE or --set METHOD.NAME=VALUE.");
    System.out.println("A default of " + Parameter.AUTO + " is derived from the picture.");
    return ExitStatus.DONE;
  }

  private static String values(Method method, Parameter<?> parameter) {
    String usual = valueIn(Preset.BALANCED, method, parameter);
    List<String> parts = new ArrayList<>(List.of("default " + usual));
    for (Preset preset : Preset.values()) {
      String value = valueIn(preset, method, parameter);
      if (!value.equals(usual)) {
        parts.add(value + " in " + preset.label());
      }
    }
    return String.join(", ", parts) + "; " + parameter.range();
  }

  private static String valueIn(Preset preset, Method method, Parameter<?> parameter) {
    Map<String, String> values = preset.valuesFor(method.name());
    return values.getOrDefault(parameter.name(), parameter.defaultText());
  }
}

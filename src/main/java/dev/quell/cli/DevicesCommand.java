package dev.quell.cli;

import dev.quell.job.ExitStatus;
import dev.quell.media.camera.Camera;
import dev.quell.media.camera.CameraMode;
import dev.quell.support.Text;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.stream.Collectors;
import picocli.CommandLine.Command;

/** Lists the cameras, each with a line of modes for each format. */
@Command(name = "devices", description = "List the cameras and their modes.")
final class DevicesCommand extends Subcommand {
  @Override
  ExitStatus run(Messages messages) {
    List<Camera> cameras = Camera.list();
    if (cameras.isEmpty()) {
      messages.error("no camera found; " + Camera.adviceForNone());
    }
    cameras.forEach(DevicesCommand::print);
    return ExitStatus.DONE;
  }

  private static void print(Camera camera) {
    print(camera.source() + "  " + camera.name() + " (" + camera.device() + ")");
    if (!camera.problem().isEmpty()) {
      print("  " + camera.problem());
    }
    camera.modes().stream()
        .collect(
            Collectors.groupingBy(
                CameraMode::format,
                LinkedHashMap::new,
                Collectors.mapping(CameraMode::describe, Collectors.joining(", "))))
        .forEach((format, modes) -> print("  " + format + ": " + modes));
  }

  private static void print(String line) {
    System.out.println(Text.printable(line));
  }
}

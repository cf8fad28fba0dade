package dev.quell.preview.playback;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/**
 * A virtual camera of Linux's v4l2loopback driver.
 *
 * @param name what other programs list it as; not yet safe to show
 */
public record LoopbackDevice(String name, Path device) {
  /** Those of the system whose root folder this is. It opens none, so none is disturbed. */
  public static List<LoopbackDevice> under(Path root) {
    // A real camera is listed under the bus that it hangs on, and not here.
    File[] entries = root.resolve("sys/devices/virtual/video4linux").toFile().listFiles();
    return Stream.ofNullable(entries)
        .flatMap(Stream::of)
        .filter(entry -> entry.getName().matches("video\\d+"))
        .sorted()
        .map(
            entry ->
                new LoopbackDevice(nameOf(entry), root.resolve("dev").resolve(entry.getName())))
        .filter(found -> Files.exists(found.device()))
        .toList();
  }

  private static String nameOf(File entry) {
    try {
      return Files.readString(entry.toPath().resolve("name")).strip();
    } catch (IOException unreadable) {
      return entry.getName();
    }
  }
}

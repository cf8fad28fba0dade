package dev.quell.media.camera;

import dev.quell.media.file.LocalFiles;
import dev.quell.media.model.ReadOptions.Size;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Linux's cameras. FFmpeg lists their sizes but not their rates; a driver takes the nearest rate
 * that it has, so {@link CameraSource} learns them by trying.
 *
 * @param devices the folder of the device files
 * @param descriptions the folder in which the kernel describes them
 */
record V4l2Driver(Path devices, Path descriptions, CameraDriver.Probe probe)
    implements CameraDriver {
  private static final String FORMAT = "v4l2";
  private static final Pattern FORMAT_LINE =
      Pattern.compile("(Raw|Compressed) *: *(\\S+) : .* :([^:]*)");
  private static final Pattern SIZE = Pattern.compile("(\\d{1,6})x(\\d{1,6})");
  private static final Pattern SIZE_RANGE =
      Pattern.compile("\\{(\\d{1,9})-(\\d{1,9}), \\d+\\}x\\{(\\d{1,9})-(\\d{1,9}), \\d+\\}");

  @Override
  public List<Camera> list() {
    List<Camera> cameras = new ArrayList<>();
    for (Path node : nodes()) {
      List<String> logged =
          probe.run(new Call(FORMAT, node.toString(), Map.of("list_formats", "all")));
      List<CameraMode> modes = logged.stream().flatMap(line -> modes(line).stream()).toList();
      Optional<String> openError =
          logged.stream().filter(line -> line.startsWith("Cannot open video device")).findFirst();
      // A USB camera has a second file for its metadata, which has no modes and an index above 0.
      if (!modes.isEmpty()
          || (openError.isPresent() && property(node, "index").orElse("0").equals("0"))) {
        String source = Camera.PREFIX + cameras.size();
        String name = property(node, "name").orElse("Camera");
        String problem = openError.map(this::explain).orElse("");
        cameras.add(new Camera(source, name, node.toString(), modes, problem));
      }
    }
    return cameras;
  }

  @Override
  public Call capture(Camera camera, CameraChoice choice) {
    Map<String, String> options = choice.options();
    options.put("input_format", choice.mode().format());
    return new Call(FORMAT, camera.device(), options);
  }

  @Override
  public String adviceForNone() {
    return "plug one in and look for /dev/video0; a container needs --device /dev/video0";
  }

  @Override
  public String adviceFor(String failure) {
    if (failure.contains("busy")) {
      return "another program is using it: close that, or find it with 'fuser -v /dev/video*'";
    }
    if (failure.contains("permission denied") || failure.contains("not permitted")) {
      return "join the video group with 'sudo usermod -aG video $USER', then log in again";
    }
    if (failure.contains("no space left")) {
      return "its USB port lacks the bandwidth: try a smaller --size or another port";
    }
    return failure.contains("invalid argument")
        ? "try another --size or --fps; 'quell devices' lists the modes"
        : "check its cable, or plug it in again";
  }

  private String explain(String openError) {
    String cause =
        openError.substring(openError.lastIndexOf(':') + 1).strip().toLowerCase(Locale.ROOT);
    return cause + "; " + adviceFor(cause);
  }

  private List<Path> nodes() {
    try (Stream<Path> files = Files.list(devices)) {
      return files
          .filter(file -> file.getFileName().toString().matches("video\\d+"))
          .sorted(
              Comparator.comparingInt((Path file) -> file.toString().length())
                  .thenComparing(Path::toString))
          .toList();
    } catch (IOException failure) {
      throw LocalFiles.cannotRead(devices.toString(), failure);
    }
  }

  private Optional<String> property(Path node, String name) {
    try {
      byte[] text = Files.readAllBytes(descriptions.resolve(node.getFileName()).resolve(name));
      return Optional.of(new String(text, StandardCharsets.UTF_8).strip());
    } catch (IOException notDescribed) {
      return Optional.empty();
    }
  }

  private static List<CameraMode> modes(String line) {
    Matcher format = FORMAT_LINE.matcher(line);
    if (!format.matches() || format.group(2).equals("Unsupported")) {
      return List.of();
    }
    String name = format.group(2);
    boolean compressed = format.group(1).equals("Compressed");
    List<CameraMode> modes = new ArrayList<>();
    for (Matcher size = SIZE.matcher(format.group(3)); size.find(); ) {
      modes.add(CameraMode.of(name, compressed, CameraMode.size(size, 1, 2), 0, 0));
    }
    for (Matcher range = SIZE_RANGE.matcher(format.group(3)); range.find(); ) {
      modes.add(
          new CameraMode(
              name, compressed, CameraMode.size(range, 1, 3), CameraMode.size(range, 2, 4), 0, 0));
    }
    if (modes.isEmpty()) {
      // Capture cards list no sizes, and round whatever they are asked for.
      modes.add(new CameraMode(name, compressed, new Size(16, 16), new Size(4096, 2160), 0, 0));
    }
    return modes;
  }
}

package dev.quell.preview.ui;

import dev.quell.job.Config;
import dev.quell.media.file.FileKinds;
import dev.quell.media.file.Passwords;
import dev.quell.media.file.StagedFile;
import dev.quell.preview.playback.PlayerStatus;
import dev.quell.report.SideFile;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Collectors;
import javax.imageio.ImageIO;

/** What leaves the window: snapshots, config files and command lines. */
public final class SavedFiles {
  private static final DateTimeFormatter STAMP =
      DateTimeFormatter.ofPattern("yyyyMMdd-HHmmss", Locale.ROOT);

  private SavedFiles() {}

  /** A name in a folder that tells the time, and that no file has. */
  public static Path freeName(Path folder, String extension) {
    String stem = "quell-" + STAMP.format(LocalDateTime.now(ZoneId.systemDefault()));
    Path file = folder.resolve(stem + "." + extension);
    for (int n = 2; Files.exists(file, LinkOption.NOFOLLOW_LINKS); n++) {
      file = folder.resolve(stem + "-" + n + "." + extension);
    }
    return file.toAbsolutePath();
  }

  public static void savePng(BufferedImage image, Path file) {
    try (StagedFile staged = StagedFile.create(file, false, List.of())) {
      try (OutputStream stream = Files.newOutputStream(staged.path())) {
        ImageIO.write(image, "png", stream);
      }
      staged.commit();
    } catch (IOException failure) {
      throw SideFile.failure(file, failure);
    }
  }

  /** Replaces the file, as the user has agreed to, unless it is one of the {@code inputs}. */
  public static void saveConfig(Config config, Path file, List<Path> inputs) {
    SideFile.write(file, true, inputs, config.toToml());
  }

  /** The command that cleans the whole input with these settings. A password is left out. */
  public static String commandLine(
      Optional<PlayerStatus> status, Config config, List<String> more, boolean windows) {
    String in = status.map(now -> Passwords.hide(now.source())).orElse("in.mp4");
    String extension =
        status.filter(now -> now.info().live()).isPresent() ? "" : FileKinds.extension(in);
    boolean keeps = extension.matches("[a-z0-9]{2,4}") && !FileKinds.isSequence(in);
    List<String> words = new ArrayList<>(List.of("quell", "denoise"));
    words.add(in.length() > 1 && in.startsWith("-") ? "./" + in : in);
    String out = "clean." + (keeps ? extension : "mkv");
    words.add(out);
    words.addAll(new Config(config.settings(), config.encodingFor(List.of(out))).toArguments());
    words.addAll(more);
    return words.stream().map(word -> quoted(word, windows)).collect(Collectors.joining(" "));
  }

  private static String quoted(String word, boolean windows) {
    if (word.matches("[\\w./:=,+@-]+")) {
      return word;
    }
    return windows ? '"' + word + '"' : "'" + word.replace("'", "'\\''") + "'";
  }
}

package dev.quell.job.segment;

import dev.quell.media.file.LocalFiles;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.Serializable;
import java.net.URISyntaxException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.UUID;
import java.util.zip.CRC32C;
import java.util.zip.CheckedInputStream;
import org.jspecify.annotations.Nullable;

/** What is to become of one file, and the clean copy to score it against, if any. */
public record FileOrder(String source, String target, @Nullable String reference, Recipe recipe)
    implements Serializable {
  /** Another build may clean or encode otherwise, whatever its version says. */
  private static final String BUILD = build();

  /**
   * Names the work for this order, so that none is ever taken for another's. It reads the files
   * whole: their sizes and dates can be the same when their content is not.
   */
  public String key() {
    String clean = reference == null ? "" : contentOf(Path.of(reference));
    return hash(String.join("\n", BUILD, recipe.toString(), contentOf(Path.of(source)), clean));
  }

  static String hash(String text) {
    return UUID.nameUUIDFromBytes(text.getBytes(StandardCharsets.UTF_8)).toString();
  }

  private static String build() {
    try {
      return contentOf(
          Path.of(FileOrder.class.getProtectionDomain().getCodeSource().getLocation().toURI()));
    } catch (URISyntaxException unnamed) {
      throw new IllegalStateException(unnamed);
    }
  }

  private static String contentOf(Path file) {
    if (!Files.isRegularFile(file)) {
      return "";
    }
    CRC32C sum = new CRC32C();
    try (InputStream in = new CheckedInputStream(Files.newInputStream(file), sum)) {
      return in.transferTo(OutputStream.nullOutputStream()) + " " + sum.getValue();
    } catch (IOException failure) {
      throw LocalFiles.cannotRead(file.toString(), failure);
    }
  }
}

package dev.quell.preview.export;

import java.util.List;
import java.util.OptionalDouble;

/**
 * How far an export has come, in words for the window.
 *
 * @param done the share of the frames, while it runs and if their number is known
 * @param losses a line for each thing that the file lacks, or that went wrong on the way
 */
public record ExportStatus(Stage stage, OptionalDouble done, String text, List<String> losses) {
  public enum Stage {
    WAITING,
    RUNNING,
    CANCELLING,
    SAVED,
    CANCELLED,
    FAILED;

    public boolean ended() {
      return this == SAVED || this == CANCELLED || this == FAILED;
    }
  }

  static ExportStatus of(Stage stage, String text) {
    return new ExportStatus(stage, OptionalDouble.empty(), text, List.of());
  }
}

package dev.quell.preview;

import dev.quell.engine.Settings;
import dev.quell.media.model.ReadOptions;
import dev.quell.preview.export.ExportRequest;
import dev.quell.preview.export.ExportSource;
import dev.quell.preview.playback.Notices;
import dev.quell.preview.playback.Player;
import dev.quell.preview.playback.PlayerStatus;
import dev.quell.preview.ui.Dialogs;
import dev.quell.preview.ui.ExportDialog;
import java.awt.Desktop;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Supplier;
import javax.swing.JFrame;
import org.jspecify.annotations.Nullable;

/** Offers the export form, and queues what comes of it. For the event thread. */
final class ExportActions {
  private final PreviewSession session;
  private final JFrame frame;
  private final Path spareFolder;
  private final Notices notices;
  private final Supplier<Settings> settings;
  private List<ExportSource> batch = List.of();
  private @Nullable ExportDialog dialog;

  ExportActions(
      PreviewSession session,
      JFrame frame,
      Path spareFolder,
      Notices notices,
      Supplier<Settings> settings) {
    this.session = session;
    this.frame = frame;
    this.spareFolder = spareFolder;
    this.notices = notices;
    this.settings = settings;
  }

  /** Notes files that were opened together, so that the form lists them all. */
  void setBatch(List<ExportSource> files) {
    batch = files;
  }

  void offer() {
    if (dialog != null && dialog.isOpen()) {
      dialog.show();
    } else {
      session.status().ifPresent(this::offer);
    }
  }

  /** The form belongs to one input, so it goes when that does. */
  void closeForm() {
    if (dialog != null) {
      dialog.close();
    }
  }

  /** Whether the window may close: nothing is being exported, or the user gives that up. */
  boolean mayQuit() {
    return session.exports().pending().isEmpty()
        || Dialogs.confirm(
            frame, "An export has not finished. Quit anyway?", "Quit", "Keep exporting");
  }

  void showFolderOf(Path file) {
    session.inBackground(
        () -> {
          try {
            Desktop.getDesktop().open(file.resolveSibling("").toFile());
          } catch (IOException | UnsupportedOperationException none) {
            notices.hint("No file manager could be started. The file is " + file);
          }
        });
  }

  private void offer(PlayerStatus status) {
    Optional<ExportSource> exportable = ExportSource.of(status);
    if (exportable.isEmpty()) {
      notices.hint("This input cannot be read again from its start, so use Record to save it");
      return;
    }
    ExportSource shown = exportable.get();
    ReadOptions reading = session.readingOf(status.input());
    OptionalDouble seconds = status.info().duration();
    ExportDialog.Context context =
        new ExportDialog.Context(
            shown,
            reading,
            seconds.isPresent() && Double.isInfinite(reading.duration())
                ? OptionalDouble.of(reading.start() + seconds.getAsDouble())
                : OptionalDouble.empty(),
            () -> reading.start() + session.status().map(PlayerStatus::seconds).orElse(0.0),
            settings,
            session.writing().encoding(),
            spareFolder,
            session.exports());
    List<ExportSource> listed =
        batch.stream().map(each -> each.file().equals(shown.file()) ? shown : each).toList();
    dialog =
        new ExportDialog(
            frame, listed.contains(shown) ? listed : List.of(shown), context, this::queue);
    dialog.show();
  }

  private void queue(List<ExportRequest> requests) {
    // Playing would take half of the computer from the export.
    if (session.status().filter(PlayerStatus::recording).isEmpty()) {
      session.tell(Player::pauseIfPlaying);
    }
    batch = List.of();
    requests.forEach(session.exports()::add);
  }
}

package dev.quell.preview.ui;

import com.formdev.flatlaf.FlatClientProperties;
import dev.quell.preview.export.ExportQueue;
import dev.quell.preview.export.ExportStatus;
import dev.quell.preview.export.ExportStatus.Stage;
import dev.quell.preview.export.ExportTask;
import dev.quell.support.Text;
import java.awt.BorderLayout;
import java.awt.Color;
import java.awt.Dimension;
import java.awt.Insets;
import java.awt.Rectangle;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import javax.swing.BorderFactory;
import javax.swing.Box;
import javax.swing.JButton;
import javax.swing.JComponent;
import javax.swing.JLabel;
import javax.swing.JPanel;
import javax.swing.JProgressBar;
import javax.swing.JScrollPane;
import javax.swing.JTextArea;
import javax.swing.SwingUtilities;
import org.jspecify.annotations.Nullable;

/** The queue under the picture: a card for each export, with its progress and then its report. */
public final class ExportList {
  private static final int TALLEST = 170;
  private static final int BAR_STEPS = 1000;

  private final JPanel whole = new JPanel(new BorderLayout());
  private final JPanel header = new JPanel(new BorderLayout());
  private final JLabel tally = Theme.label(Theme.MUTED);
  private final JButton all = Commands.flat(new JButton());
  private final Column cards = new Column();
  private final JScrollPane scroll = cards.scrolling();
  private final Map<ExportTask, Card> shown = new HashMap<>();
  private final ExportQueue queue;
  private final Consumer<Path> showFolderOf;

  public ExportList(ExportQueue queue, Consumer<Path> showFolderOf) {
    this.queue = queue;
    this.showFolderOf = showFolderOf;
    cards.setBorder(BorderFactory.createEmptyBorder(0, Theme.px(10), Theme.px(10), Theme.px(10)));
    tally.setName("export.tally");
    all.setName("export.all");
    all.setRequestFocusEnabled(false);
    all.setMargin(new Insets(2, 8, 2, 8));
    all.addActionListener(event -> cancelOrClearAll());
    header.add(tally);
    header.add(all, BorderLayout.EAST);
    header.setBorder(BorderFactory.createEmptyBorder(0, Theme.px(14), 0, Theme.px(10)));
    whole.add(header, BorderLayout.NORTH);
    whole.add(scroll);
    whole.setVisible(false);
  }

  public JComponent component() {
    return whole;
  }

  /** Brings the cards up to date with the queue. */
  public void refresh() {
    List<ExportTask> tasks = queue.tasks();
    tasks.forEach(task -> shown.computeIfAbsent(task, Card::new).refresh());
    whole.setVisible(!tasks.isEmpty());
    header.setVisible(tasks.size() > 1);
    tally.setText(tallyOf(tasks.stream().map(ExportTask::status).toList()));
    all.setText(queue.pending().isEmpty() ? "Clear the list" : "Cancel all");
    Dimension size = new Dimension(0, Math.min(Theme.px(TALLEST), cards.getPreferredSize().height));
    if (!size.equals(scroll.getPreferredSize())) {
      scroll.setPreferredSize(size);
      // A scroll pane keeps its own changes of size to itself.
      whole.revalidate();
    }
  }

  private void cancelOrClearAll() {
    if (queue.pending().isEmpty()) {
      List.copyOf(shown.values()).forEach(Card::remove);
    } else {
      queue.cancelAll();
    }
  }

  /** A failure may have scrolled out of view, so this counts it. */
  private static String tallyOf(List<ExportStatus> statuses) {
    long saved = statuses.stream().filter(status -> status.stage() == Stage.SAVED).count();
    long noted = statuses.stream().filter(status -> !status.losses().isEmpty()).count();
    long failed = statuses.stream().filter(status -> status.stage() == Stage.FAILED).count();
    return saved
        + " of "
        + statuses.size()
        + " saved"
        + (noted == 0 ? "" : ", " + noted + " with a note")
        + (failed == 0 ? "" : "  ·  " + failed + " failed");
  }

  private static Color colorOf(ExportStatus status) {
    return switch (status.stage()) {
      case WAITING, CANCELLING, CANCELLED -> Theme.MUTED;
      case RUNNING -> Theme.ACCENT;
      case SAVED -> status.losses().isEmpty() ? Theme.ACCENT : Theme.AMBER;
      case FAILED -> Theme.RED;
    };
  }

  private static Glyph glyphOf(Stage stage) {
    return switch (stage) {
      case WAITING -> Glyph.WAITING;
      case RUNNING -> Glyph.EXPORT;
      case CANCELLING, CANCELLED -> Glyph.STOPPED;
      case SAVED -> Glyph.DONE;
      case FAILED -> Glyph.PROBLEM;
    };
  }

  private final class Card {
    private final JPanel panel = new JPanel(new BorderLayout(Theme.px(10), 0));
    private final JLabel mark = new JLabel();
    private final JTextArea text = Theme.paragraph(Theme.MUTED, 12);
    private final JTextArea losses = Theme.paragraph(Theme.AMBER, 12);
    private final JProgressBar bar = new JProgressBar(0, BAR_STEPS);
    private final JButton cancel = new JButton("Cancel");
    private final JButton folder = new JButton("Show folder");
    private final JButton dismiss = Commands.flat(new JButton(Glyph.CLOSE));
    private final ExportTask task;
    private final JComponent line;
    private final JComponent barLine;
    private final JComponent lossLine;
    private @Nullable ExportStatus last;

    Card(ExportTask task) {
      this.task = task;
      Path target = task.request().target();
      JLabel name = Theme.label(Text.printable(String.valueOf(target.getFileName())), Theme.TEXT);
      name.putClientProperty(FlatClientProperties.STYLE, "font: bold -1");
      text.setName("export.status");
      losses.setName("export.losses");
      Column lines = new Column();
      lines.append(name, 0);
      barLine = lines.append(bar, 5);
      lines.append(text, 3);
      lossLine = lines.append(losses, 3);
      panel.add(mark, BorderLayout.WEST);
      panel.add(lines);
      panel.setBackground(Theme.CARD);
      panel.putClientProperty(FlatClientProperties.STYLE, "arc: 12");
      panel.setBorder(Theme.padding(7, 10));
      line = cards.append(panel, 4);
      Box buttons = Box.createHorizontalBox();
      buttons.add(button(cancel, "export.cancel", "Cancel this export", task::cancel));
      buttons.add(
          button(folder, "export.folder", "Show the folder", () -> showFolderOf.accept(target)));
      buttons.add(button(dismiss, "export.dismiss", "Take this off the list", this::remove));
      panel.add(buttons, BorderLayout.EAST);
      cards.revalidate();
    }

    void refresh() {
      ExportStatus status = task.status();
      if (status.equals(last)) {
        return;
      }
      Stage stage = status.stage();
      if (stage != Stage.WAITING && (last == null || last.stage() != stage)) {
        SwingUtilities.invokeLater(() -> panel.scrollRectToVisible(new Rectangle(panel.getSize())));
      }
      last = status;
      mark.setIcon(glyphOf(stage));
      mark.setForeground(colorOf(status));
      text.setText(Text.printable(status.text()));
      text.setForeground(stage == Stage.FAILED ? Theme.RED : Theme.MUTED);
      losses.setText(
          status.losses().stream().map(Theme::sentence).collect(Collectors.joining("\n")));
      lossLine.setVisible(!status.losses().isEmpty());
      barLine.setVisible(stage == Stage.RUNNING);
      bar.setIndeterminate(stage == Stage.RUNNING && status.done().isEmpty());
      bar.setValue((int) (BAR_STEPS * status.done().orElse(0)));
      cancel.setVisible(!stage.ended());
      cancel.setEnabled(stage != Stage.CANCELLING);
      folder.setVisible(stage == Stage.SAVED);
      dismiss.setVisible(stage.ended());
    }

    private JButton button(JButton button, String name, String help, Runnable action) {
      button.setName(name);
      button.setToolTipText(help);
      button.getAccessibleContext().setAccessibleName(help);
      button.setRequestFocusEnabled(false);
      button.addActionListener(event -> action.run());
      return button;
    }

    void remove() {
      queue.remove(task);
      shown.remove(task);
      cards.remove(line);
      cards.revalidate();
      cards.repaint();
    }
  }
}

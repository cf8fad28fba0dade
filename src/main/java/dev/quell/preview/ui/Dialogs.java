package dev.quell.preview.ui;

import com.formdev.flatlaf.FlatClientProperties;
import com.formdev.flatlaf.util.SystemFileChooser;
import dev.quell.support.Text;
import java.awt.BorderLayout;
import java.awt.Component;
import java.awt.GridLayout;
import java.io.File;
import java.nio.file.Path;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import javax.swing.JComponent;
import javax.swing.JDialog;
import javax.swing.JFrame;
import javax.swing.JLabel;
import javax.swing.JOptionPane;
import javax.swing.JPanel;
import javax.swing.KeyStroke;

/** The file choosers, questions and the list of keys. The picture plays on behind them. */
public final class Dialogs {
  private Dialogs() {}

  /** Empty if the user cancels. */
  public static List<Path> chooseInputs(Component owner, Path folder) {
    SystemFileChooser chooser = chooser("Open videos or pictures", folder);
    chooser.setMultiSelectionEnabled(true);
    return chooser.showOpenDialog(owner) == SystemFileChooser.APPROVE_OPTION
        ? Stream.of(chooser.getSelectedFiles()).map(File::toPath).toList()
        : List.of();
  }

  static Optional<Path> chooseFolder(Component owner, Path folder) {
    SystemFileChooser chooser = chooser("Choose where to save", folder);
    chooser.setFileSelectionMode(SystemFileChooser.DIRECTORIES_ONLY);
    return chosen(chooser, chooser.showOpenDialog(owner));
  }

  public static Optional<Path> chooseConfigToLoad(Component owner, Path folder) {
    SystemFileChooser chooser = chooser("Load settings", folder);
    chooser.setFileFilter(new SystemFileChooser.FileNameExtensionFilter("Config files", "toml"));
    return chosen(chooser, chooser.showOpenDialog(owner));
  }

  /** Whether the user chose to {@code proceed}. Enter and Escape both mean {@code stay}. */
  public static boolean confirm(Component owner, String question, String proceed, String stay) {
    String[] answers = {proceed, stay};
    return JOptionPane.showOptionDialog(
            owner,
            Text.printable(question),
            "Quell",
            JOptionPane.DEFAULT_OPTION,
            JOptionPane.WARNING_MESSAGE,
            null,
            answers,
            stay)
        == 0;
  }

  /** The chooser asks before it gives a file that exists. */
  public static Optional<Path> chooseConfigToSave(Component owner, Path folder) {
    SystemFileChooser chooser = chooser("Save the settings", folder);
    chooser.setSelectedFile(folder.resolve("quell.toml").toAbsolutePath().toFile());
    return chosen(chooser, chooser.showSaveDialog(owner));
  }

  public static JDialog keyList(JFrame owner) {
    JPanel columns = new JPanel(new GridLayout(1, 0, Theme.px(32), 0));
    columns.add(keyColumn("VIEW", Command.SPLIT, Command.PANELS));
    columns.add(keyColumn("PLAYING AND SETTINGS", Command.PLAY, Command.RESET));
    columns.add(keyColumn("FILES", Command.EXPORT, Command.QUIT));
    columns.setBorder(Theme.padding(18, 24));
    JDialog dialog = new JDialog(owner, "Keys");
    dialog.setContentPane(columns);
    for (String stroke : List.of("ESCAPE", "F1", "typed ?")) {
      columns.registerKeyboardAction(
          event -> dialog.dispose(),
          KeyStroke.getKeyStroke(stroke),
          JComponent.WHEN_IN_FOCUSED_WINDOW);
    }
    dialog.pack();
    dialog.setResizable(false);
    dialog.setLocationRelativeTo(owner);
    return dialog;
  }

  private static JComponent keyColumn(String heading, Command first, Command last) {
    JPanel rows = new JPanel(new GridLayout(0, 1, 0, Theme.px(7)));
    rows.add(Theme.heading(heading));
    for (Command command : EnumSet.range(first, last)) {
      JLabel what = Theme.label(Theme.TEXT);
      what.setText(command.label());
      JLabel key = Theme.label(Theme.ACCENT);
      key.setText(command.key());
      key.putClientProperty(FlatClientProperties.STYLE, "font: bold");
      JPanel row = new JPanel(new BorderLayout(Theme.px(16), 0));
      row.add(what);
      row.add(key, BorderLayout.EAST);
      rows.add(row);
    }
    JPanel column = new JPanel(new BorderLayout());
    column.add(rows, BorderLayout.NORTH);
    return column;
  }

  private static SystemFileChooser chooser(String title, Path folder) {
    SystemFileChooser chooser = new SystemFileChooser(folder.toAbsolutePath().toFile());
    chooser.setDialogTitle(title);
    return chooser;
  }

  private static Optional<Path> chosen(SystemFileChooser chooser, int answer) {
    return answer == SystemFileChooser.APPROVE_OPTION
        ? Optional.ofNullable(chooser.getSelectedFile()).map(File::toPath)
        : Optional.empty();
  }
}

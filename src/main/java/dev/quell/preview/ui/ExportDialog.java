package dev.quell.preview.ui;

import com.formdev.flatlaf.FlatClientProperties;
import dev.quell.engine.Settings;
import dev.quell.media.model.Encoding;
import dev.quell.media.model.ReadOptions;
import dev.quell.preview.export.ExportEncoding;
import dev.quell.preview.export.ExportFormat;
import dev.quell.preview.export.ExportPlan;
import dev.quell.preview.export.ExportQuality;
import dev.quell.preview.export.ExportQueue;
import dev.quell.preview.export.ExportRequest;
import dev.quell.preview.export.ExportSource;
import dev.quell.support.QuellException;
import dev.quell.support.Text;
import dev.quell.support.Times;
import dev.quell.support.UsageException;
import java.awt.BorderLayout;
import java.awt.Dimension;
import java.awt.Font;
import java.awt.GridLayout;
import java.awt.Insets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import java.util.function.DoubleSupplier;
import java.util.function.Supplier;
import javax.swing.Box;
import javax.swing.DefaultComboBoxModel;
import javax.swing.JButton;
import javax.swing.JComboBox;
import javax.swing.JComponent;
import javax.swing.JDialog;
import javax.swing.JFrame;
import javax.swing.JLabel;
import javax.swing.JList;
import javax.swing.JPanel;
import javax.swing.JScrollPane;
import javax.swing.JTextArea;
import javax.swing.JTextField;
import javax.swing.KeyStroke;
import javax.swing.ListSelectionModel;
import javax.swing.WindowConstants;

/** The form that puts files in the queue. The window stays usable, to find the ends of a part. */
public final class ExportDialog {
  private static final int WIDTH = 540;
  private static final int LABEL_WIDTH = 76;

  /**
   * What the form needs from the window.
   *
   * @param shown the input that plays
   * @param reading how that is being read
   * @param length its seconds from the very start, if known
   * @param position the seconds from its very start to the frame on the screen
   * @param configured what a config file or the command line asked of the encoder
   * @param spareFolder for an input whose own folder cannot be written
   */
  public record Context(
      ExportSource shown,
      ReadOptions reading,
      OptionalDouble length,
      DoubleSupplier position,
      Supplier<Settings> settings,
      Encoding configured,
      Path spareFolder,
      ExportQueue queue) {}

  private final JDialog dialog;
  private final Column form = new Column();
  private final JList<String> files = new JList<>();
  private final JButton remove = new JButton("Remove");
  private final JComboBox<ExportFormat> format = new JComboBox<>();
  private final JComboBox<ExportQuality> quality = new JComboBox<>();
  private final JLabel formatHelp = help();
  private final JLabel qualityHelp = help();
  private final JTextField from = field("export.from", "the start");
  private final JTextField to = field("export.to", "the end");
  private final JTextField folder = field("export.place", "Beside the original");
  private final JTextField name = field("export.name", "");
  private final JLabel ending = Theme.label(Theme.MUTED);
  private final JTextArea problem = Theme.paragraph(Theme.RED, 12);
  private final JButton start = new JButton();
  private final List<ExportSource> sources;
  private final Context context;
  private final Consumer<List<ExportRequest>> onExport;
  private final JComponent qualityRow;
  private final JComponent rangeRow;
  private final JComponent nameRow;
  private String suggestedName = "";

  /** Opens with these inputs listed, of which there is at least one. */
  public ExportDialog(
      JFrame owner,
      List<ExportSource> listed,
      Context context,
      Consumer<List<ExportRequest>> onExport) {
    this.context = context;
    this.onExport = onExport;
    sources = new ArrayList<>(listed);
    dialog = new JDialog(owner, "Export");
    row("Files", fileList());
    row("Format", explained(format, "export.format", formatHelp));
    qualityRow = row("Quality", explained(quality, "export.quality", qualityHelp));
    rangeRow = row("From", range());
    row("Folder", beside(folder, button("export.choose", "Choose…", this::chooseFolder)));
    nameRow = row("Name", name);
    ending.setBorder(Theme.padding(0, 8));
    name.putClientProperty(FlatClientProperties.TEXT_FIELD_TRAILING_COMPONENT, ending);
    problem.setName("export.problem");
    problem.setRows(2);
    form.append(problem, 10);
    form.append(buttons(), 2);
    form.setBorder(Theme.padding(12, 20));
    boolean configured = context.configured().firstFlag().isPresent();
    for (ExportQuality each : ExportQuality.values()) {
      if (configured || each != ExportQuality.CONFIGURED) {
        quality.addItem(each);
      }
    }
    quality.setSelectedItem(configured ? ExportQuality.CONFIGURED : ExportQuality.HIGH);
    if (context.shown().folder().isEmpty()) {
      folder.setText(context.spareFolder().toAbsolutePath().toString());
    }
    dialog.add(form);
    dialog.setTransferHandler(new FileDrop(this::addFiles));
    dialog.setDefaultCloseOperation(WindowConstants.DISPOSE_ON_CLOSE);
    dialog.getRootPane().setDefaultButton(start);
    form.registerKeyboardAction(
        event -> close(), KeyStroke.getKeyStroke("ESCAPE"), JComponent.WHEN_IN_FOCUSED_WINDOW);
    // It is placed before the system makes it: X11 may report a quick resize and move out of order.
    dialog.setSize(Theme.px(WIDTH), form.getPreferredSize().height);
    dialog.setLocationRelativeTo(owner);
    listFiles();
    format.addActionListener(event -> refresh());
    quality.addActionListener(event -> refresh());
  }

  /** Shows the form, or brings it to the front. */
  public void show() {
    dialog.setVisible(true);
    start.requestFocusInWindow();
  }

  public boolean isOpen() {
    return dialog.isShowing();
  }

  public void close() {
    dialog.dispose();
  }

  private void submit() {
    List.of(from, to, folder, name)
        .forEach(field -> field.putClientProperty(FlatClientProperties.OUTLINE, null));
    problem.setText("");
    List<ExportRequest> requests;
    try {
      requests = requests();
    } catch (QuellException refused) {
      problem.setText(Theme.sentence(String.valueOf(refused.getMessage())));
      return;
    }
    ExportRequest first = requests.get(0);
    String question = first.target().getFileName() + " is already there. Replace it?";
    if (!first.overwrite() || Dialogs.confirm(dialog, question, "Replace", "Keep it")) {
      close();
      onExport.accept(requests);
    }
  }

  private List<ExportRequest> requests() {
    ExportPlan whole =
        new ExportPlan(
                context.settings().get(),
                context.reading(),
                new ExportEncoding(chosen(format), chosen(quality), context.configured()),
                context.spareFolder(),
                context.queue().pending())
            .between(0, Double.POSITIVE_INFINITY);
    ExportPlan plan = rangeRow.isVisible() ? part(whole) : whole;
    Optional<Path> place = checked(folder, () -> ExportPlan.folder(folder.getText()));
    return sources.size() > 1
        ? plan.each(sources, place)
        : List.of(checked(name, () -> plan.named(sources.get(0), place, name.getText())));
  }

  private ExportPlan part(ExportPlan whole) {
    double first = checked(from, this::firstSecond);
    return checked(
        to,
        () -> whole.between(first, ExportPlan.time("To", to.getText(), Double.POSITIVE_INFINITY)));
  }

  private double firstSecond() {
    double seconds = ExportPlan.time("From", from.getText(), 0);
    double length = context.length().orElse(Double.POSITIVE_INFINITY);
    if (seconds >= length) {
      throw new UsageException("the video ends at " + Times.exactClock(length));
    }
    return seconds;
  }

  /** A field whose text is refused gets the focus. */
  private static <T> T checked(JTextField field, Supplier<T> reading) {
    try {
      return reading.get();
    } catch (QuellException refused) {
      field.putClientProperty(FlatClientProperties.OUTLINE, FlatClientProperties.OUTLINE_ERROR);
      field.requestFocusInWindow();
      throw refused;
    }
  }

  private void addFiles(List<Path> more) {
    ExportSource.within(more).stream()
        .filter(source -> !sources.contains(source))
        .forEach(sources::add);
    listFiles();
  }

  private void removeChosen() {
    sources.remove(files.getSelectedIndex());
    listFiles();
  }

  private void listFiles() {
    files.setListData(
        sources.stream().map(source -> Text.printable(source.name())).toArray(String[]::new));
    ExportSource lead =
        sources.stream().filter(source -> !source.still()).findFirst().orElse(sources.get(0));
    if (format.getItemCount() == 0 || chosen(format).still() != lead.still()) {
      DefaultComboBoxModel<ExportFormat> choices = new DefaultComboBoxModel<>();
      choices.addAll(ExportFormat.choices(lead.still()));
      choices.setSelectedItem(ExportFormat.usualFor(lead));
      format.setModel(choices);
    }
    refresh();
  }

  private void refresh() {
    ExportFormat kind = chosen(format);
    boolean single = sources.size() == 1;
    remove.setEnabled(false);
    files.clearSelection();
    formatHelp.setText(kind.help());
    qualityHelp.setText(chosen(quality).help());
    qualityRow.setVisible(kind.hasQuality());
    rangeRow.setVisible(sources.equals(List.of(context.shown())) && !kind.still());
    nameRow.setVisible(single);
    ending.setText("." + kind.extension());
    start.setText(single ? "Export" : "Export " + sources.size() + " files");
    if (name.getText().equals(suggestedName)) {
      suggestName(kind);
    }
    form.setPreferredSize(null);
    problem.setSize(Theme.px(WIDTH), 1);
    form.setPreferredSize(new Dimension(Theme.px(WIDTH), form.getPreferredSize().height));
    dialog.pack();
  }

  private void suggestName(ExportFormat kind) {
    ExportSource source = sources.get(0);
    Path place = source.folder().orElse(context.spareFolder()).toAbsolutePath();
    String whole =
        String.valueOf(source.freeTarget(place, kind, context.queue().pending()).getFileName());
    suggestedName = whole.substring(0, whole.lastIndexOf('.'));
    name.setText(suggestedName);
  }

  private void chooseFolder() {
    Dialogs.chooseFolder(dialog, startingFolder())
        .ifPresent(place -> folder.setText(place.toString()));
  }

  private Path startingFolder() {
    return context.shown().file().map(Path::getParent).orElse(context.spareFolder());
  }

  private JComponent fileList() {
    files.setName("export.files");
    files.getAccessibleContext().setAccessibleName("Files");
    files.setVisibleRowCount(3);
    files.addListSelectionListener(
        event -> remove.setEnabled(sources.size() > 1 && !files.isSelectionEmpty()));
    files.setSelectionMode(ListSelectionModel.SINGLE_SELECTION);
    remove.addActionListener(event -> removeChosen());
    JPanel buttons = new JPanel(new GridLayout(2, 1, 0, Theme.px(6)));
    buttons.add(
        button(
            "export.add",
            "Add files…",
            () -> addFiles(Dialogs.chooseInputs(dialog, startingFolder()))));
    buttons.add(remove);
    return beside(new JScrollPane(files), buttons);
  }

  private JComponent range() {
    ReadOptions reading = context.reading();
    from.setText(reading.start() > 0 ? Times.exactClock(reading.start()) : "");
    to.setText(Double.isFinite(reading.end()) ? Times.exactClock(reading.end()) : "");
    for (JTextField field : List.of(from, to)) {
      JButton now =
          Commands.flat(
              button(
                  field.getName() + ".now",
                  "Now",
                  () -> field.setText(Times.exactClock(context.position().getAsDouble()))));
      now.setMargin(new Insets(0, 6, 0, 6));
      now.setForeground(Theme.ACCENT);
      now.setToolTipText("Use the time of the frame in the window");
      field.putClientProperty(FlatClientProperties.TEXT_FIELD_TRAILING_COMPONENT, now);
      field.setToolTipText("Minutes and seconds, such as 1:30");
      field.setColumns(8);
    }
    to.getAccessibleContext().setAccessibleName("To");
    from.getAccessibleContext().setAccessibleName("From");
    JLabel between = Theme.label("to", Theme.TEXT);
    between.setBorder(Theme.padding(0, 10));
    Box box = Box.createHorizontalBox();
    List.of(from, between, to).forEach(box::add);
    return box;
  }

  private JComponent buttons() {
    start.setName("export.start");
    start.addActionListener(event -> submit());
    JButton cancel = button("export.close", "Cancel", this::close);
    Box box = Box.createHorizontalBox();
    box.add(Box.createHorizontalGlue());
    for (JButton button : List.of(cancel, Theme.primary(start))) {
      button.setMargin(new Insets(6, 18, 6, 18));
      box.add(Box.createHorizontalStrut(Theme.px(8)));
      box.add(button);
    }
    return box;
  }

  private JComponent row(String title, JComponent control) {
    JLabel label = Theme.label(title, Theme.TEXT);
    label.setLabelFor(control);
    label.setPreferredSize(new Dimension(Theme.px(LABEL_WIDTH), name.getPreferredSize().height));
    JPanel side = new JPanel(new BorderLayout());
    side.add(label, BorderLayout.NORTH);
    JPanel row = new JPanel(new BorderLayout());
    row.add(side, BorderLayout.WEST);
    row.add(control);
    return form.append(row, 10);
  }

  private static JComponent explained(JComboBox<?> list, String name, JLabel help) {
    list.setName(name);
    Column column = new Column();
    column.append(list, 0);
    column.append(help, 3);
    return column;
  }

  private static JComponent beside(JComponent wide, JComponent narrow) {
    JPanel panel = new JPanel(new BorderLayout(Theme.px(8), 0));
    panel.add(wide);
    panel.add(narrow, BorderLayout.EAST);
    return panel;
  }

  private static JLabel help() {
    JLabel label = Theme.label(Theme.MUTED);
    label.setFont(Theme.font(Font.PLAIN, 11));
    return label;
  }

  private static JTextField field(String name, String whenEmpty) {
    JTextField field = new JTextField();
    field.setName(name);
    field.putClientProperty(FlatClientProperties.PLACEHOLDER_TEXT, whenEmpty);
    return field;
  }

  private static JButton button(String name, String text, Runnable action) {
    JButton button = new JButton(text);
    button.setName(name);
    button.addActionListener(event -> action.run());
    return button;
  }

  private static <T> T chosen(JComboBox<T> list) {
    return list.getItemAt(list.getSelectedIndex());
  }
}

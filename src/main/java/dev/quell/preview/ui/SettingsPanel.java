package dev.quell.preview.ui;

import dev.quell.engine.Methods;
import dev.quell.engine.Preset;
import dev.quell.engine.Settings;
import dev.quell.engine.SettingsFile;
import dev.quell.method.Method;
import dev.quell.method.Parameter;
import dev.quell.support.Text;
import java.awt.BorderLayout;
import java.awt.Dimension;
import java.awt.Font;
import java.awt.GridBagConstraints;
import java.awt.GridBagLayout;
import java.awt.GridLayout;
import java.awt.Insets;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Consumer;
import javax.swing.BorderFactory;
import javax.swing.JButton;
import javax.swing.JComboBox;
import javax.swing.JComponent;
import javax.swing.JPanel;
import javax.swing.JScrollPane;
import javax.swing.JTextArea;
import javax.swing.ScrollPaneConstants;
import javax.swing.text.DefaultCaret;

/** The side panel. It holds the settings that the user has chosen, and knows no method by name. */
public final class SettingsPanel {
  private static final int WIDTH = 272;
  private static final int MARGIN = 14;
  private static final double STRENGTH_STEP = 0.1;

  private final JPanel panel = new JPanel(new BorderLayout());
  private final JPanel rows = new JPanel(new GridBagLayout());
  private final JComboBox<String> methods = new JComboBox<>(Methods.names().toArray(String[]::new));
  private final JTextArea summary = new JTextArea();
  private final List<Runnable> refreshers = new ArrayList<>();
  private final Consumer<Settings> onChange;
  private final Consumer<String> onInvalid;
  private Settings settings;

  public SettingsPanel(
      Settings initial,
      Commands commands,
      Consumer<Settings> onChange,
      Consumer<String> onInvalid) {
    this.settings = initial;
    this.onChange = onChange;
    this.onInvalid = onInvalid;
    methods.setName("method");
    methods.getAccessibleContext().setAccessibleName("Method");
    methods.setRequestFocusEnabled(false);
    methods.setMaximumRowCount(methods.getItemCount());
    methods.addActionListener(event -> chooseMethod(methods.getItemAt(methods.getSelectedIndex())));
    summary.setEditable(false);
    ((DefaultCaret) summary.getCaret()).setUpdatePolicy(DefaultCaret.NEVER_UPDATE);
    summary.setFocusable(false);
    summary.setLineWrap(true);
    summary.setWrapStyleWord(true);
    summary.setOpaque(false);
    summary.setForeground(Theme.MUTED);
    summary.setFont(Theme.font(Font.PLAIN, 11));
    summary.setBorder(BorderFactory.createEmptyBorder(Theme.px(6), 0, Theme.px(8), 0));
    panel.add(scrolling());
    panel.add(footer(commands), BorderLayout.SOUTH);
    panel.setBorder(BorderFactory.createMatteBorder(0, 1, 0, 0, Theme.LINE));
    panel.setPreferredSize(new Dimension(Theme.px(WIDTH), 0));
    bind(commands);
    rebuild();
  }

  public JComponent component() {
    return panel;
  }

  public Settings settings() {
    return settings;
  }

  public void chooseMethod(String name) {
    change(settings.withMethod(name));
  }

  private void bind(Commands commands) {
    commands.on(
        Command.NEXT_METHOD, () -> chooseMethod(next(Methods.names(), settings.method(), 1)));
    commands.on(
        Command.PREVIOUS_METHOD, () -> chooseMethod(next(Methods.names(), settings.method(), -1)));
    commands.on(
        Command.NEXT_PRESET,
        () -> change(settings.withPreset(next(List.of(Preset.values()), settings.preset(), 1))));
    commands.on(Command.STRONGER, () -> nudgeStrength(STRENGTH_STEP));
    commands.on(Command.WEAKER, () -> nudgeStrength(-STRENGTH_STEP));
    commands.on(
        Command.RESET,
        () -> {
          Settings plain =
              Settings.defaults().withMethod(settings.method()).withThreads(settings.threads());
          change(settings.profile().map(plain::withProfile).orElse(plain));
        });
  }

  private void nudgeStrength(double by) {
    double strength = Math.round((settings.strength() + by) * 100) / 100.0;
    change(
        settings.withStrength(
            Math.max(Settings.STRENGTH.min(), Math.min(Settings.STRENGTH.max(), strength))));
  }

  private void change(Settings next) {
    if (next.equals(settings)) {
      return;
    }
    boolean otherMethod = !next.method().equals(settings.method());
    settings = next;
    if (otherMethod) {
      rebuild();
    } else {
      refreshers.forEach(Runnable::run);
    }
    onChange.accept(next);
  }

  private void rebuild() {
    // The list stays where it is, so that it keeps the keyboard's focus.
    while (rows.getComponentCount() > 2) {
      rows.remove(2);
    }
    if (rows.getComponentCount() == 0) {
      add(Theme.heading("METHOD"), 0, 6);
      add(methods, 0, 0);
    }
    refreshers.clear();
    methods.setSelectedItem(settings.method());
    summary.setText(summaryOf(settings.method()));
    summary.setSize(Theme.px(WIDTH - 2 * MARGIN), Short.MAX_VALUE);
    add(summary, 0, 0);
    addShared(Settings.PRESET);
    addShared(Settings.STRENGTH);
    addShared(Settings.SIGMA);
    for (Method method : Methods.candidates(settings.method())) {
      if (!method.parameters().isEmpty()) {
        add(Theme.heading(method.name().toUpperCase(Locale.ROOT)), 14, 4);
        method.parameters().forEach(parameter -> addOwn(method, parameter));
      }
    }
    refreshers.forEach(Runnable::run);
    rows.revalidate();
    rows.repaint();
  }

  private void addShared(Parameter<?> parameter) {
    String key = parameter.name();
    ParameterRow row =
        addRow(
            key,
            parameter,
            text ->
                change(SettingsFile.apply(settings, key, text.orElse(parameter.defaultText()))));
    refreshers.add(
        () ->
            row.show(
                sharedText(parameter), !sharedText(parameter).equals(parameter.defaultText())));
  }

  private String sharedText(Parameter<?> parameter) {
    if (parameter.equals(Settings.PRESET)) {
      return settings.preset().label();
    } else if (parameter.equals(Settings.STRENGTH)) {
      return Text.number(settings.strength());
    }
    return settings.sigma().isEmpty()
        ? Parameter.AUTO
        : Text.number(settings.sigma().getAsDouble());
  }

  private <T> void addOwn(Method method, Parameter<T> parameter) {
    String key = method.name() + "." + parameter.name();
    ParameterRow row =
        addRow(
            key,
            parameter,
            text ->
                change(
                    text.map(t -> settings.withParameter(key, t)).orElseGet(() -> without(key))));
    refreshers.add(
        () ->
            row.show(
                settings
                    .parametersFor(method)
                    .find(parameter)
                    .map(parameter::format)
                    .orElse(Parameter.AUTO),
                settings.values().containsKey(key)));
  }

  private ParameterRow addRow(String key, Parameter<?> parameter, Consumer<Optional<String>> set) {
    ParameterRow row = new ParameterRow(key, parameter, set, onInvalid);
    add(row.component(), 0, 0);
    return row;
  }

  private Settings without(String key) {
    return settings.withoutParameters(key::equals);
  }

  private void add(JComponent row, int above, int below) {
    GridBagConstraints place = new GridBagConstraints();
    place.gridx = 0;
    place.weightx = 1;
    place.fill = GridBagConstraints.HORIZONTAL;
    place.insets = new Insets(Theme.px(above), 0, Theme.px(below), 0);
    rows.add(row, place);
  }

  private JComponent scrolling() {
    JPanel top =
        new JPanel(new BorderLayout()) {
          @Override
          public Dimension getPreferredSize() {
            // No width of its own, so the rows take the viewport's.
            return new Dimension(0, super.getPreferredSize().height);
          }
        };
    top.add(rows, BorderLayout.NORTH);
    top.setBorder(Theme.padding(MARGIN, MARGIN));
    JScrollPane scroll = new JScrollPane(top);
    scroll.setBorder(BorderFactory.createEmptyBorder());
    scroll.setHorizontalScrollBarPolicy(ScrollPaneConstants.HORIZONTAL_SCROLLBAR_NEVER);
    scroll.getVerticalScrollBar().setUnitIncrement(Theme.px(16));
    return scroll;
  }

  private static JComponent footer(Commands commands) {
    JPanel footer = new JPanel(new GridLayout(1, 2, Theme.px(6), 0));
    for (JButton button :
        List.of(
            commands.wire(new JButton("Save config"), Command.SAVE_CONFIG),
            commands.wire(new JButton("Copy command"), Command.COPY_COMMAND))) {
      button.setMargin(new Insets(5, 2, 5, 2));
      footer.add(button);
    }
    footer.setBorder(Theme.padding(10, MARGIN));
    return footer;
  }

  private static String summaryOf(String name) {
    return Methods.find(name)
        .map(Method::summary)
        .orElse(
            name.equals(Methods.AUTO)
                ? "Measures the noise and picks the method that suits the picture."
                : "Leaves the picture as it is.");
  }

  private static <T> T next(List<T> all, T current, int step) {
    return all.get(Math.floorMod(all.indexOf(current) + step, all.size()));
  }
}

package dev.quell.preview.ui;

import com.formdev.flatlaf.FlatClientProperties;
import dev.quell.engine.Methods;
import dev.quell.engine.Preset;
import dev.quell.engine.Settings;
import dev.quell.engine.SettingsFile;
import dev.quell.method.Parameter;
import dev.quell.repair.Fault;
import dev.quell.support.Text;
import java.awt.BorderLayout;
import java.awt.Dimension;
import java.awt.GridLayout;
import java.awt.Insets;
import java.awt.Rectangle;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import javax.swing.BorderFactory;
import javax.swing.ButtonGroup;
import javax.swing.JButton;
import javax.swing.JCheckBox;
import javax.swing.JComponent;
import javax.swing.JPanel;
import javax.swing.JTextArea;
import javax.swing.JToggleButton;
import javax.swing.SwingConstants;
import javax.swing.SwingUtilities;

/** The side panel: the everyday controls, and Advanced under them. It holds the user's settings. */
public final class SettingsPanel {
  private static final int WIDTH = 272;
  private static final int MARGIN = 14;
  private static final double STRENGTH_STEP = 0.1;

  private final JPanel panel = new JPanel(new BorderLayout());
  private final Column rows = new Column();
  private final List<Runnable> refreshers = new ArrayList<>();
  private final List<JCheckBox> repairs = new ArrayList<>();
  private final AdvancedSettings advanced;
  private final JButton disclosure;
  private final Consumer<Settings> onChange;
  private final Consumer<String> onInvalid;
  private Settings settings;
  private String running = "";

  public SettingsPanel(
      Settings initial,
      Commands commands,
      Consumer<Settings> onChange,
      Consumer<String> onInvalid) {
    this.settings = initial;
    this.onChange = onChange;
    this.onInvalid = onInvalid;
    advanced = new AdvancedSettings(edit -> change(edit.apply(settings)), onInvalid);
    disclosure = commands.button(Command.ADVANCED, "Advanced", Glyph.COLLAPSED);
    disclosure.setHorizontalAlignment(SwingConstants.LEADING);
    disclosure.setMargin(new Insets(5, 3, 5, 0));
    addPresets();
    addCleaning();
    rows.append(Theme.heading("REPAIR OLD FILM"), 12);
    addRepair(
        Fault.DUST,
        "Dust and scratches",
        "Removes specks that last one frame. It can also remove rain or sparks.");
    addRepair(
        Fault.FLICKER,
        "Flicker",
        "Evens out swings in brightness. It also removes a flash or lightning.");
    rows.append(disclosure, 10);
    rows.append(advanced.component(), 0);
    rows.setBorder(Theme.padding(MARGIN, MARGIN));
    panel.add(rows.scrolling());
    panel.add(footer(commands), BorderLayout.SOUTH);
    panel.setBorder(BorderFactory.createMatteBorder(0, 1, 0, 0, Theme.LINE));
    panel.setPreferredSize(new Dimension(Theme.px(WIDTH), 0));
    bind(commands);
    refresh();
    setAdvanced(isAdvanced(initial));
  }

  public JComponent component() {
    return panel;
  }

  public Settings settings() {
    return settings;
  }

  public boolean showsAdvanced() {
    return advanced.component().isVisible();
  }

  /** Replaces the settings. Advanced opens if it holds one of them, so that none acts unseen. */
  public void load(Settings next) {
    change(next);
    setAdvanced(showsAdvanced() || isAdvanced(next));
  }

  /** Says which method cleaned the last frame, which under {@code auto} decides what is listed. */
  public void setRunning(String method) {
    if (!method.equals(running) && Methods.find(method).isPresent()) {
      running = method;
      advanced.show(settings, running);
    }
  }

  /** The repairs compare frames, so they can do nothing for a still. */
  public void setStill(boolean still) {
    repairs.forEach(box -> box.setEnabled(!still));
  }

  private void bind(Commands commands) {
    commands.on(Command.ADVANCED, this::toggleAdvanced);
    commands.on(
        Command.NEXT_METHOD,
        () -> load(settings.withMethod(next(Methods.names(), settings.method(), 1))));
    commands.on(
        Command.PREVIOUS_METHOD,
        () -> load(settings.withMethod(next(Methods.names(), settings.method(), -1))));
    commands.on(
        Command.NEXT_PRESET,
        () -> change(settings.withPreset(next(List.of(Preset.values()), settings.preset(), 1))));
    commands.on(Command.STRONGER, () -> nudgeStrength(STRENGTH_STEP));
    commands.on(Command.WEAKER, () -> nudgeStrength(-STRENGTH_STEP));
    commands.on(Command.RESET, () -> change(plain()));
  }

  /** The defaults, with the thread count and the noise profile, which have no control here. */
  private Settings plain() {
    Settings plain = Settings.defaults().withThreads(settings.threads());
    return settings.profile().map(plain::withProfile).orElse(plain);
  }

  private void nudgeStrength(double by) {
    double strength = Math.round((settings.strength() + by) * 100) / 100.0;
    change(
        settings.withStrength(
            Math.max(Settings.STRENGTH.min(), Math.min(Settings.STRENGTH.max(), strength))));
  }

  private void change(Settings next) {
    if (!next.equals(settings)) {
      settings = next;
      refresh();
      onChange.accept(next);
    }
  }

  private void refresh() {
    refreshers.forEach(Runnable::run);
    advanced.show(settings, running);
  }

  private void toggleAdvanced() {
    setAdvanced(!showsAdvanced());
    // Once it is laid out, bring the start of it into view.
    SwingUtilities.invokeLater(
        () -> advanced.component().scrollRectToVisible(new Rectangle(1, Theme.px(220))));
  }

  private void setAdvanced(boolean shown) {
    advanced.component().setVisible(shown);
    disclosure.setIcon(shown ? Glyph.EXPANDED : Glyph.COLLAPSED);
  }

  private void addPresets() {
    JPanel buttons = new JPanel(new GridLayout(1, 0, Theme.px(4), 0));
    ButtonGroup group = new ButtonGroup();
    for (Preset preset : Preset.values()) {
      JToggleButton button = new JToggleButton(Theme.capitalised(preset.label()));
      button.setName("preset." + preset.label());
      button.setMargin(new Insets(4, 0, 4, 0));
      button.setRequestFocusEnabled(false);
      button.addActionListener(event -> change(settings.withPreset(preset)));
      refreshers.add(() -> group.setSelected(button.getModel(), settings.preset() == preset));
      group.add(button);
      buttons.add(button);
    }
    JTextArea summary = Theme.paragraph(Theme.MUTED, 11);
    summary.setRows(2);
    refreshers.add(() -> summary.setText(summaryOf(settings.preset())));
    rows.append(Theme.heading("PRESET"), 0);
    rows.append(buttons, 6);
    rows.append(summary, 6);
  }

  private void addCleaning() {
    rows.append(Theme.heading("CLEANING"), 14);
    addSlider(Settings.STRENGTH, () -> Text.number(settings.strength()))
        .named(
            "Strength",
            "How much noise to remove. 1 removes what Quell measures; more also softens detail.");
    ParameterRow colour =
        addSlider(
                Settings.CHROMA,
                () ->
                    settings.chroma().isEmpty()
                        ? Parameter.AUTO
                        : Text.number(settings.chromaStrength()))
            .named(
                "Colour",
                "The strength for coloured speckle alone. It follows Strength unless you set it.");
    refreshers.add(0, () -> colour.follow(settings.strength()));
    addSlider(Settings.GRAIN, () -> Text.number(settings.grain()))
        .named(
            "Keep grain",
            "Gives back this share of the fine grain, for a natural look, but no coloured speckle.");
  }

  private ParameterRow addSlider(Parameter<?> parameter, Supplier<String> value) {
    String key = parameter.name();
    ParameterRow row =
        new ParameterRow(
            key,
            parameter,
            text -> change(SettingsFile.apply(settings, key, text.orElse(parameter.defaultText()))),
            onInvalid);
    refreshers.add(() -> row.show(value.get(), !value.get().equals(parameter.defaultText())));
    rows.append(row.component(), 2);
    return row;
  }

  private void addRepair(Fault fault, String name, String help) {
    JCheckBox box = new JCheckBox(name);
    box.setName("repair." + fault.label());
    box.setToolTipText(help);
    box.setRequestFocusEnabled(false);
    box.setBorder(Theme.padding(2, 0));
    box.addActionListener(
        event -> {
          String names =
              Settings.REPAIRS.stream()
                  .filter(
                      each -> each == fault ? box.isSelected() : settings.repairs().contains(each))
                  .map(Fault::label)
                  .collect(Collectors.joining(","));
          change(settings.withRepairs(names.isEmpty() ? "none" : names));
        });
    refreshers.add(() -> box.setSelected(settings.repairs().contains(fault)));
    repairs.add(box);
    rows.append(box, 4);
  }

  private static JComponent footer(Commands commands) {
    JPanel footer = new JPanel(new GridLayout(2, 2, Theme.px(6), Theme.px(6)));
    for (JButton button :
        List.of(
            commands.wire(new JButton("Load config"), Command.LOAD_CONFIG),
            commands.wire(new JButton("Save config"), Command.SAVE_CONFIG),
            commands.wire(new JButton("Reset"), Command.RESET),
            commands.wire(new JButton("Copy command"), Command.COPY_COMMAND))) {
      button.setMargin(new Insets(4, 2, 4, 2));
      button.putClientProperty(FlatClientProperties.STYLE, "font: -1");
      footer.add(button);
    }
    footer.setBorder(
        BorderFactory.createCompoundBorder(
            BorderFactory.createMatteBorder(1, 0, 0, 0, Theme.LINE), Theme.padding(10, MARGIN)));
    return footer;
  }

  private static boolean isAdvanced(Settings settings) {
    return !settings.method().equals(Methods.AUTO)
        || settings.sigma().isPresent()
        || !settings.values().isEmpty();
  }

  private static String summaryOf(Preset preset) {
    return switch (preset) {
      case FAST -> "The quickest, for cameras and long videos. It leaves a little more noise.";
      case BALANCED -> "A clean picture in good time. It suits most videos and photos.";
      case BEST -> "The cleanest picture. Exporting takes several times as long.";
    };
  }

  private static <T> T next(List<T> all, T current, int step) {
    return all.get(Math.floorMod(all.indexOf(current) + step, all.size()));
  }
}

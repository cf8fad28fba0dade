package dev.quell.preview.ui;

import dev.quell.engine.Methods;
import dev.quell.engine.Settings;
import dev.quell.engine.SettingsFile;
import dev.quell.method.Method;
import dev.quell.method.Parameter;
import dev.quell.support.Text;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import javax.swing.JComboBox;
import javax.swing.JComponent;
import javax.swing.JTextArea;

/** The choice of method, and the parameters of the one that runs. It knows no method by name. */
final class AdvancedSettings {
  private final Column panel = new Column();
  private final Column parameters = new Column();
  private final JComboBox<String> methods = new JComboBox<>(Methods.names().toArray(String[]::new));
  private final JTextArea summary = Theme.paragraph(Theme.MUTED, 11);
  private final List<Consumer<Settings>> refreshers = new ArrayList<>();
  private final ParameterRow sigma;
  private final Consumer<UnaryOperator<Settings>> edit;
  private final Consumer<String> onInvalid;
  private Optional<Method> listed = Optional.empty();

  /** {@code edit} applies a change to the settings in force. */
  AdvancedSettings(Consumer<UnaryOperator<Settings>> edit, Consumer<String> onInvalid) {
    this.edit = edit;
    this.onInvalid = onInvalid;
    methods.setName("method");
    methods.getAccessibleContext().setAccessibleName("Method");
    methods.setRequestFocusEnabled(false);
    methods.setMaximumRowCount(methods.getItemCount());
    methods.addActionListener(
        event -> edit.accept(now -> now.withMethod(methods.getItemAt(methods.getSelectedIndex()))));
    String key = Settings.SIGMA.name();
    sigma =
        new ParameterRow(
                key,
                Settings.SIGMA,
                text ->
                    edit.accept(now -> SettingsFile.apply(now, key, text.orElse(Parameter.AUTO))),
                onInvalid)
            .named("Noise level", Settings.SIGMA.help() + " It is measured unless you set it.");
    panel.append(Theme.heading("METHOD"), 6);
    panel.append(methods, 6);
    panel.append(summary, 6);
    panel.append(sigma.component(), 8);
    panel.append(parameters, 0);
  }

  JComponent component() {
    return panel;
  }

  /** {@code running} names the method that cleaned the last frame, or is empty. */
  void show(Settings settings, String running) {
    methods.setSelectedItem(settings.method());
    summary.setText(summaryOf(settings.method()));
    sigma.show(
        settings.sigma().isEmpty() ? Parameter.AUTO : Text.number(settings.sigma().getAsDouble()),
        settings.sigma().isPresent());
    List<Method> candidates = Methods.candidates(settings.method());
    Optional<Method> method =
        Methods.find(running)
            .filter(candidates::contains)
            .or(() -> candidates.stream().findFirst());
    if (!method.equals(listed)) {
      listed = method;
      parameters.removeAll();
      refreshers.clear();
      method.filter(chosen -> !chosen.parameters().isEmpty()).ifPresent(this::list);
      parameters.revalidate();
      parameters.repaint();
    }
    refreshers.forEach(refresher -> refresher.accept(settings));
  }

  private void list(Method method) {
    parameters.append(Theme.heading(method.name().toUpperCase(Locale.ROOT)), 12);
    method.parameters().forEach(parameter -> addRow(method, parameter));
  }

  private <T> void addRow(Method method, Parameter<T> parameter) {
    String key = method.name() + "." + parameter.name();
    ParameterRow row =
        new ParameterRow(
            key,
            parameter,
            text ->
                edit.accept(
                    now ->
                        text.isPresent()
                            ? now.withParameter(key, text.get())
                            : now.withoutParameters(key::equals)),
            onInvalid);
    parameters.append(row.component(), 0);
    refreshers.add(
        now ->
            row.show(
                now.parametersFor(method)
                    .find(parameter)
                    .map(parameter::format)
                    .orElse(Parameter.AUTO),
                now.values().containsKey(key)));
  }

  private static String summaryOf(String name) {
    return Methods.find(name)
        .map(Method::summary)
        .orElse(
            name.equals(Methods.AUTO)
                ? "Measures the noise and picks the method that suits the picture."
                : "Leaves the picture as it is.");
  }
}

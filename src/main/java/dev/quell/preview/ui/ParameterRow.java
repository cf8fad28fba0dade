package dev.quell.preview.ui;

import com.formdev.flatlaf.FlatClientProperties;
import dev.quell.method.Parameter;
import dev.quell.support.Text;
import dev.quell.support.UsageException;
import java.awt.BorderLayout;
import java.awt.Dimension;
import java.awt.event.FocusAdapter;
import java.awt.event.FocusEvent;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import javax.swing.BorderFactory;
import javax.swing.JButton;
import javax.swing.JComboBox;
import javax.swing.JComponent;
import javax.swing.JLabel;
import javax.swing.JPanel;
import javax.swing.JSlider;
import javax.swing.JTextField;
import javax.swing.KeyStroke;
import javax.swing.SwingConstants;
import javax.swing.SwingUtilities;

/** The control for one row of a parameter table: a list, or a slider with a field to type in. */
final class ParameterRow {
  private final JPanel panel = new JPanel(new BorderLayout(Theme.px(2), 0));
  private final JLabel label = Theme.label(Theme.TEXT);
  private final JButton reset = new JButton(Glyph.RESET);
  private final Consumer<Optional<String>> onChange;
  private final Consumer<String> display;
  private final List<JComponent> controls = new ArrayList<>();
  private OptionalDouble followed = OptionalDouble.empty();
  private String text = Parameter.AUTO;
  private boolean updating;

  /**
   * Makes the control.
   *
   * @param key the parameter's full name, which also names its components
   * @param onChange gets the text that the user chose, or nothing to go back to the preset
   * @param onInvalid gets the reason when typed text is refused
   */
  ParameterRow(
      String key,
      Parameter<?> parameter,
      Consumer<Optional<String>> onChange,
      Consumer<String> onInvalid) {
    this.onChange = onChange;
    label.setText(Theme.capitalised(parameter.name().replace('-', ' ')));
    label.setToolTipText(parameter.help() + " Takes " + parameter.range() + ".");
    reset.setName(key + ".reset");
    reset.setToolTipText("Reset");
    reset.setFocusable(false);
    reset.setForeground(Theme.ACCENT);
    reset.putClientProperty(
        FlatClientProperties.BUTTON_TYPE, FlatClientProperties.BUTTON_TYPE_TOOLBAR_BUTTON);
    reset.addActionListener(event -> onChange.accept(Optional.empty()));
    JPanel name = new JPanel(new BorderLayout());
    name.add(label);
    name.add(reset, BorderLayout.EAST);
    panel.add(name);
    panel.setBorder(BorderFactory.createEmptyBorder(Theme.px(3), 0, Theme.px(3), 0));
    display =
        parameter instanceof Parameter.Choice<?> choice
            ? addList(key, choice)
            : addSlider(key, parameter, onInvalid);
  }

  JComponent component() {
    return panel;
  }

  /** Uses everyday words in place of the parameter's own. */
  ParameterRow named(String name, String help) {
    label.setText(name);
    label.setToolTipText(help);
    for (JComponent control : controls) {
      control.setToolTipText(help);
      control.getAccessibleContext().setAccessibleName(name);
    }
    return this;
  }

  /** Has the slider stand at this value while the parameter is {@code auto}. */
  void follow(double value) {
    followed = OptionalDouble.of(value);
  }

  /** Shows the value in force, and a reset button if the user has changed it. */
  void show(String value, boolean changed) {
    text = value;
    updating = true;
    display.accept(value);
    updating = false;
    reset.setVisible(changed);
  }

  private Consumer<String> addList(String key, Parameter.Choice<?> choice) {
    JComboBox<String> list = new JComboBox<>();
    if (choice.defaultValue().isEmpty() && !choice.options().contains(Parameter.AUTO)) {
      list.addItem(Parameter.AUTO);
    }
    choice.options().forEach(list::addItem);
    list.setPreferredSize(new Dimension(Theme.px(116), list.getPreferredSize().height));
    list.addActionListener(event -> choose(list.getItemAt(list.getSelectedIndex())));
    place(list, key, BorderLayout.EAST);
    return list::setSelectedItem;
  }

  private Consumer<String> addSlider(
      String key, Parameter<?> parameter, Consumer<String> onInvalid) {
    SliderScale scale = SliderScale.of(parameter);
    JSlider slider = new JSlider(0, scale.steps());
    slider.addChangeListener(
        event -> {
          // A press or release that moves nothing must not round a typed value.
          if (slider.getValue() != stepOf(scale, text)) {
            choose(Text.number(scale.value(slider.getValue())));
          }
        });
    place(slider, key + ".slider", BorderLayout.SOUTH);
    JTextField field = newField(parameter, onInvalid);
    place(field, key, BorderLayout.EAST);
    field.setRequestFocusEnabled(true);
    return value -> {
      boolean derived = value.equals(Parameter.AUTO);
      field.setText(derived ? "" : value);
      field.putClientProperty(FlatClientProperties.OUTLINE, null);
      slider.setValue(stepOf(scale, value));
      slider.setForeground(derived ? Theme.MUTED.darker() : Theme.ACCENT);
    };
  }

  private JTextField newField(Parameter<?> parameter, Consumer<String> onInvalid) {
    JTextField field = new JTextField(4);
    field.setHorizontalAlignment(SwingConstants.RIGHT);
    field.putClientProperty(FlatClientProperties.PLACEHOLDER_TEXT, Parameter.AUTO);
    field.addFocusListener(
        new FocusAdapter() {
          @Override
          public void focusGained(FocusEvent event) {
            SwingUtilities.invokeLater(field::selectAll);
          }

          @Override
          public void focusLost(FocusEvent event) {
            // Another window or a menu gives the focus back, and the typing may then go on.
            if (!event.isTemporary()) {
              commit(field, parameter, onInvalid);
              show(text, reset.isVisible());
            }
          }
        });
    field.addActionListener(
        event -> {
          // A refused value keeps the focus, so that the keys that mend it reach nothing else.
          if (commit(field, parameter, onInvalid)) {
            show(text, reset.isVisible());
            field.getRootPane().requestFocusInWindow();
          }
        });
    field.registerKeyboardAction(
        event -> {
          show(text, reset.isVisible());
          field.getRootPane().requestFocusInWindow();
        },
        KeyStroke.getKeyStroke("ESCAPE"),
        JComponent.WHEN_FOCUSED);
    return field;
  }

  /** Takes what was typed, or else marks the field, says why and returns false. */
  private boolean commit(JTextField field, Parameter<?> parameter, Consumer<String> onInvalid) {
    String typed = field.getText().strip();
    try {
      if (!typed.isEmpty() && !typed.equalsIgnoreCase(Parameter.AUTO)) {
        parameter.parse(typed);
        choose(typed);
      } else if (!text.equals(Parameter.AUTO)) {
        onChange.accept(Optional.empty());
      }
      return true;
    } catch (UsageException wrong) {
      field.putClientProperty(FlatClientProperties.OUTLINE, FlatClientProperties.OUTLINE_ERROR);
      String why = String.valueOf(wrong.getMessage());
      onInvalid.accept(
          why.startsWith(parameter.name())
              ? label.getText() + why.substring(parameter.name().length())
              : why);
      return false;
    }
  }

  /** Tab reaches a control, but a click leaves the window's keys working. */
  private void place(JComponent control, String name, String side) {
    control.setName(name);
    control.setRequestFocusEnabled(false);
    control.setToolTipText(label.getToolTipText());
    control.getAccessibleContext().setAccessibleName(label.getText());
    controls.add(control);
    panel.add(control, side);
  }

  private void choose(String value) {
    if (!updating && !value.equals(text)) {
      onChange.accept(Optional.of(value));
    }
  }

  private int stepOf(SliderScale scale, String value) {
    if (value.equals(Parameter.AUTO)) {
      return followed.isPresent() ? scale.step(followed.getAsDouble()) : 0;
    }
    return scale.step(Double.parseDouble(value));
  }
}

package dev.quell.preview.ui;

import com.formdev.flatlaf.FlatClientProperties;
import java.awt.Component;
import java.awt.Insets;
import java.awt.KeyboardFocusManager;
import java.awt.event.ActionEvent;
import java.util.EnumMap;
import java.util.Map;
import java.util.Objects;
import javax.swing.AbstractAction;
import javax.swing.AbstractButton;
import javax.swing.Icon;
import javax.swing.JButton;
import javax.swing.JComponent;
import javax.swing.JTextField;
import javax.swing.JToggleButton;
import javax.swing.KeyStroke;
import javax.swing.MenuSelectionManager;
import javax.swing.text.JTextComponent;
import org.jspecify.annotations.Nullable;

/** Ties each {@link Command} to what it does, to its keys and to its buttons. */
public final class Commands {
  private final Map<Command, Runnable> actions = new EnumMap<>(Command.class);

  public void on(Command command, Runnable action) {
    actions.put(command, action);
  }

  void run(Command command) {
    Objects.requireNonNull(actions.get(command), command.name()).run();
  }

  /**
   * Makes the keys work anywhere in the window of {@code part}, except in a field or an open menu.
   */
  public void bindKeys(JComponent part) {
    for (Command command : Command.values()) {
      part.getActionMap()
          .put(
              command,
              new AbstractAction() {
                @Override
                public boolean isEnabled() {
                  return !keysAreTaken();
                }

                @Override
                public void actionPerformed(ActionEvent event) {
                  run(command);
                }
              });
      for (String stroke : command.strokes()) {
        part.getInputMap(JComponent.WHEN_IN_FOCUSED_WINDOW)
            .put(KeyStroke.getKeyStroke(stroke), command);
      }
    }
  }

  JButton button(Command command, String text, @Nullable Icon icon) {
    return flat(wire(new JButton(text, icon), command));
  }

  JToggleButton toggle(Command command, String text, @Nullable Icon icon) {
    return flat(wire(new JToggleButton(text, icon), command));
  }

  /** Makes a button run a command. It takes no focus, so Space always means play or pause. */
  <B extends AbstractButton> B wire(B button, Command command) {
    button.setName(command.name());
    button.setToolTipText(command.label() + "  (" + command.key() + ")");
    button.getAccessibleContext().setAccessibleName(command.label());
    button.setFocusable(false);
    button.addActionListener(
        event -> {
          // A value that was typed without Enter counts, though its field still has the focus.
          if (focusOwner() instanceof JTextField field
              && Objects.equals(field.getRootPane(), button.getRootPane())) {
            field.postActionEvent();
          }
          run(command);
        });
    return button;
  }

  private static boolean keysAreTaken() {
    return focusOwner() instanceof JTextComponent
        || MenuSelectionManager.defaultManager().getSelectedPath().length > 0;
  }

  private static @Nullable Component focusOwner() {
    return KeyboardFocusManager.getCurrentKeyboardFocusManager().getFocusOwner();
  }

  static <B extends AbstractButton> B flat(B button) {
    button.putClientProperty(
        FlatClientProperties.BUTTON_TYPE, FlatClientProperties.BUTTON_TYPE_TOOLBAR_BUTTON);
    button.setMargin(new Insets(5, 8, 5, 8));
    return button;
  }
}

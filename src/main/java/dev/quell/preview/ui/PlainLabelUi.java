package dev.quell.preview.ui;

import com.formdev.flatlaf.ui.FlatLabelUI;
import javax.swing.JComponent;
import javax.swing.plaf.ComponentUI;

/**
 * Keeps every label from reading its text as HTML, those in Swing's file chooser too. It is public
 * only because Swing makes it by reflection.
 */
public final class PlainLabelUi extends FlatLabelUI {
  private PlainLabelUi() {
    super(false);
  }

  public static ComponentUI createUI(JComponent label) {
    label.putClientProperty("html.disable", true);
    return new PlainLabelUi();
  }
}

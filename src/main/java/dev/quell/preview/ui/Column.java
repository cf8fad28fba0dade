package dev.quell.preview.ui;

import java.awt.BorderLayout;
import java.awt.Dimension;
import javax.swing.BorderFactory;
import javax.swing.BoxLayout;
import javax.swing.JComponent;
import javax.swing.JPanel;
import javax.swing.JScrollPane;
import javax.swing.ScrollPaneConstants;

/** Parts one under another, each as wide as the whole. */
@SuppressWarnings("serial")
final class Column extends JPanel {
  Column() {
    setLayout(new BoxLayout(this, BoxLayout.Y_AXIS));
    setOpaque(false);
  }

  /** Adds a part with so much room above it, and gives what to hide or remove it by. */
  JComponent append(JComponent part, int above) {
    JPanel line = new JPanel(new BorderLayout());
    line.setOpaque(false);
    line.setBorder(BorderFactory.createEmptyBorder(Theme.px(above), 0, 0, 0));
    line.add(part);
    add(line);
    return line;
  }

  /** A pane that scrolls this up and down only. */
  JScrollPane scrolling() {
    JPanel top =
        new JPanel(new BorderLayout()) {
          @Override
          public Dimension getPreferredSize() {
            // No width of its own, so the parts take the viewport's.
            return new Dimension(0, super.getPreferredSize().height);
          }
        };
    top.add(this, BorderLayout.NORTH);
    JScrollPane scroll = new JScrollPane(top);
    scroll.setBorder(BorderFactory.createEmptyBorder());
    scroll.setHorizontalScrollBarPolicy(ScrollPaneConstants.HORIZONTAL_SCROLLBAR_NEVER);
    scroll.getVerticalScrollBar().setUnitIncrement(Theme.px(16));
    return scroll;
  }
}

package dev.quell.preview.ui;

import java.awt.BorderLayout;
import java.awt.Component;
import java.awt.Dimension;
import java.awt.Insets;
import javax.swing.BorderFactory;
import javax.swing.JComponent;
import javax.swing.JPanel;
import javax.swing.JScrollPane;
import javax.swing.ScrollPaneConstants;

/** Parts one under another, each as wide as the whole. */
@SuppressWarnings("serial")
final class Column extends JPanel {
  Column() {
    // BoxLayout would keep sizes that wrapped text has since changed.
    super(null);
    setOpaque(false);
  }

  @Override
  public Dimension getPreferredSize() {
    if (isPreferredSizeSet()) {
      return super.getPreferredSize();
    }
    Insets border = getInsets();
    Dimension size = new Dimension(0, border.top + border.bottom);
    for (Component part : getComponents()) {
      if (part.isVisible()) {
        Dimension wanted = part.getPreferredSize();
        size.width = Math.max(size.width, wanted.width + border.left + border.right);
        size.height += wanted.height;
      }
    }
    return size;
  }

  @Override
  public void doLayout() {
    Insets border = getInsets();
    int top = border.top;
    for (Component part : getComponents()) {
      if (part.isVisible()) {
        int height = part.getPreferredSize().height;
        part.setBounds(border.left, top, getWidth() - border.left - border.right, height);
        top += height;
      }
    }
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

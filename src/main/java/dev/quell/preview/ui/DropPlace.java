package dev.quell.preview.ui;

import java.awt.BasicStroke;
import java.awt.Font;
import java.awt.Graphics;
import java.awt.Graphics2D;
import java.awt.Insets;
import java.awt.image.BaseMultiResolutionImage;
import javax.swing.Box;
import javax.swing.BoxLayout;
import javax.swing.ImageIcon;
import javax.swing.JButton;
import javax.swing.JComponent;
import javax.swing.JLabel;
import javax.swing.JPanel;

/** What an empty window shows. A file may in fact be dropped anywhere on the window. */
@SuppressWarnings("serial")
public final class DropPlace extends JPanel {
  private static final int LOGO = 56;

  public DropPlace(Commands commands) {
    setName("drop");
    setOpaque(false);
    setLayout(new BoxLayout(this, BoxLayout.Y_AXIS));
    setBorder(Theme.padding(40, 56));
    int size = Theme.px(LOGO);
    line(
        new JLabel(
            new ImageIcon(
                new BaseMultiResolutionImage(Theme.windowIcon(size), Theme.windowIcon(2 * size)))),
        0);
    JLabel title = Theme.label("Drop a video or a picture here", Theme.TEXT);
    title.setFont(Theme.font(Font.BOLD, 20));
    line(title, 18);
    line(Theme.label("See it cleaned, adjust it to taste, and export a copy.", Theme.MUTED), 10);
    line(Theme.label("Your original is never changed.", Theme.MUTED), 2);
    JButton open = Theme.primary(commands.wire(new JButton("Open a file…"), Command.OPEN));
    open.setMargin(new Insets(8, 22, 8, 22));
    line(open, 24);
  }

  @Override
  protected void paintComponent(Graphics graphics) {
    Graphics2D g = Theme.smooth(graphics);
    float[] dashes = {Theme.px(7), Theme.px(7)};
    g.setStroke(
        new BasicStroke(
            Theme.px(3) / 2f, BasicStroke.CAP_ROUND, BasicStroke.JOIN_ROUND, 1, dashes, 0));
    g.setColor(Theme.MUTED.darker().darker());
    g.drawRoundRect(1, 1, getWidth() - 3, getHeight() - 3, Theme.px(24), Theme.px(24));
    g.dispose();
  }

  private void line(JComponent part, int above) {
    part.setAlignmentX(CENTER_ALIGNMENT);
    add(Box.createVerticalStrut(Theme.px(above)));
    add(part);
  }
}

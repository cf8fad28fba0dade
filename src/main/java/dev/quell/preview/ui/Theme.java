package dev.quell.preview.ui;

import com.formdev.flatlaf.FlatClientProperties;
import com.formdev.flatlaf.FlatDarkLaf;
import com.formdev.flatlaf.FlatLaf;
import com.formdev.flatlaf.ui.FlatUIUtils;
import com.formdev.flatlaf.util.UIScale;
import dev.quell.support.Text;
import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Font;
import java.awt.FontMetrics;
import java.awt.Graphics;
import java.awt.Graphics2D;
import java.awt.Image;
import java.awt.Rectangle;
import java.awt.RenderingHints;
import java.awt.image.BufferedImage;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import javax.swing.BorderFactory;
import javax.swing.JButton;
import javax.swing.JLabel;
import javax.swing.JTextArea;
import javax.swing.UIManager;
import javax.swing.border.Border;
import javax.swing.text.DefaultCaret;

/** The window's colours and type: neutral and dark, so that nothing tints the picture. */
public final class Theme {
  static final Color PANEL = new Color(0x1B1D21);
  static final Color CARD = new Color(0x24272C);
  public static final Color LINE = new Color(0x30343A);
  static final Color TEXT = new Color(0xE4E6EA);
  static final Color MUTED = new Color(0x9298A2);
  public static final Color ACCENT = new Color(0x3FC1B0);
  static final Color BLUE = new Color(0x6CA8FF);
  static final Color AMBER = new Color(0xF2B95F);
  static final Color RED = new Color(0xFF6B6B);
  static final Color WARNING = new Color(0x6B3A1E);
  static final Color SHADE = new Color(0xC0101114, true);
  private static final Color CHOSEN = new Color(0x213B3B);
  private static final Color TRACK = new Color(0x3C4149);

  private Theme() {}

  public static void install() {
    FlatLaf.setGlobalExtraDefaults(
        Map.ofEntries(
            Map.entry("@background", hex(PANEL)),
            Map.entry("@foreground", hex(TEXT)),
            Map.entry("@accentColor", hex(ACCENT)),
            Map.entry("@componentBackground", hex(CARD)),
            Map.entry("@buttonBackground", hex(LINE)),
            Map.entry("@disabledForeground", hex(MUTED.darker())),
            Map.entry("CheckBox.icon.borderColor", hex(MUTED.darker())),
            Map.entry("TextField.placeholderForeground", hex(MUTED)),
            Map.entry("Component.arc", "8"),
            Map.entry("Button.arc", "8"),
            Map.entry("TextComponent.arc", "8"),
            Map.entry("Component.borderColor", hex(LINE)),
            Map.entry("Component.error.borderColor", hex(RED)),
            Map.entry("Component.error.focusedBorderColor", hex(RED)),
            Map.entry("Button.default.background", hex(ACCENT)),
            Map.entry("Button.default.foreground", hex(PANEL)),
            Map.entry("ToggleButton.selectedBackground", hex(CHOSEN)),
            Map.entry("ToggleButton.selectedForeground", hex(ACCENT)),
            Map.entry("ProgressBar.background", hex(TRACK)),
            Map.entry("Slider.trackColor", hex(TRACK))));
    FlatDarkLaf.setup();
    UIManager.put("LabelUI", PlainLabelUi.class.getName());
    UIManager.put("ScrollBar.thumbArc", 999);
    UIManager.put("Slider.trackWidth", 3);
  }

  /** A length at the user's font size. */
  public static int px(int length) {
    return UIScale.scale(length);
  }

  static Border padding(int vertical, int horizontal) {
    return BorderFactory.createEmptyBorder(
        px(vertical), px(horizontal), px(vertical), px(horizontal));
  }

  static Font font(int style, int size) {
    return UIManager.getFont("Label.font").deriveFont(style, UIScale.scale((float) size));
  }

  static JLabel label(Color color) {
    JLabel label = new JLabel();
    label.setForeground(color);
    return label;
  }

  static JLabel label(String text, Color color) {
    JLabel label = label(color);
    label.setText(text);
    return label;
  }

  /** Plain text that wraps to the width that it is given. */
  static JTextArea paragraph(Color color, int size) {
    JTextArea text = new JTextArea();
    text.setEditable(false);
    ((DefaultCaret) text.getCaret()).setUpdatePolicy(DefaultCaret.NEVER_UPDATE);
    text.setFocusable(false);
    text.setLineWrap(true);
    text.setWrapStyleWord(true);
    text.setOpaque(false);
    text.setForeground(color);
    text.setFont(font(Font.PLAIN, size));
    text.setBorder(BorderFactory.createEmptyBorder());
    // Or it would refuse files that are meant for the window.
    text.setDropTarget(null);
    return text;
  }

  /** A message as a sentence of its own, safe to show. A file's name keeps its letter case. */
  static String sentence(String message) {
    String text = Text.printable(message);
    return text.matches("[a-z]+ .*") ? capitalised(text) : text;
  }

  static String capitalised(String text) {
    return text.substring(0, 1).toUpperCase(Locale.ROOT) + text.substring(1);
  }

  /** Makes a button stand out as the thing to do next. */
  static JButton primary(JButton button) {
    button.putClientProperty(
        FlatClientProperties.STYLE,
        "font: bold; borderWidth: 0; foreground: $Button.default.foreground;"
            + "background: $Button.default.background; focusedBackground: $Button.default.background;"
            + "hoverBackground: lighten($Button.default.background, 6%);"
            + "pressedBackground: darken($Button.default.background, 6%)");
    return button;
  }

  static JLabel heading(String text) {
    JLabel label = label(text, MUTED);
    label.putClientProperty(FlatClientProperties.STYLE, "font: bold -2");
    return label;
  }

  /** A copy of the graphics that smooths shapes and text; the caller disposes of it. */
  static Graphics2D smooth(Graphics graphics) {
    Graphics2D smooth = (Graphics2D) graphics.create();
    FlatUIUtils.setRenderingHints(smooth);
    smooth.setRenderingHint(
        RenderingHints.KEY_TEXT_ANTIALIASING, RenderingHints.VALUE_TEXT_ANTIALIAS_ON);
    return smooth;
  }

  /** Fills a rounded box. Only its corners are smoothed, which is the slow part. */
  static void fillRounded(Graphics2D g, Color color, Rectangle box, int radius) {
    g.setColor(color);
    int right = box.x + box.width - radius;
    g.fillRect(box.x + radius, box.y, box.width - 2 * radius, box.height);
    for (int left : new int[] {box.x, right}) {
      Graphics2D end = (Graphics2D) g.create();
      end.clipRect(left, box.y, radius, box.height);
      end.fillRoundRect(box.x, box.y, box.width, box.height, 2 * radius, 2 * radius);
      end.dispose();
    }
  }

  /** The text, cut short with an ellipsis if it is wider than {@code width}. */
  static String shortened(String text, FontMetrics metrics, int width) {
    if (metrics.stringWidth(text) <= width) {
      return text;
    }
    int end = 0;
    for (int used = metrics.stringWidth("…"); end < text.length(); ) {
      int next = text.codePointAt(end);
      used += metrics.charWidth(next);
      if (used > width) {
        break;
      }
      end += Character.charCount(next);
    }
    return text.substring(0, end) + "…";
  }

  /** A signal that goes in noisy and comes out smooth, at the sizes that desktops use. */
  public static List<Image> windowIcons() {
    return Stream.of(16, 32, 64, 128).map(Theme::windowIcon).toList();
  }

  static Image windowIcon(int size) {
    BufferedImage icon = new BufferedImage(size, size, BufferedImage.TYPE_INT_ARGB);
    Graphics2D g = icon.createGraphics();
    g.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON);
    g.scale(size / 16.0, size / 16.0);
    g.setColor(PANEL);
    g.fillRoundRect(0, 0, 16, 16, 6, 6);
    g.setColor(ACCENT);
    g.setStroke(new BasicStroke(1.3f, BasicStroke.CAP_ROUND, BasicStroke.JOIN_ROUND));
    g.draw(Glyph.line(2, 9, 3.2, 4, 4.8, 12, 6.4, 5.7, 8, 9.5, 9.4, 8, 14, 8));
    g.dispose();
    return icon;
  }

  private static String hex(Color color) {
    return String.format("#%06X", color.getRGB() & 0xFFFFFF);
  }
}

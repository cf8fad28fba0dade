package dev.quell.demo;

import com.google.zxing.BarcodeFormat;
import com.google.zxing.WriterException;
import com.google.zxing.common.BitMatrix;
import com.google.zxing.qrcode.QRCodeWriter;
import java.awt.Color;
import java.awt.Graphics2D;

/** A real QR code on a card in dim light. It slides, rests as if for a scanner, and slides on. */
final class QrScene implements Scene {
  static final String TEXT = "Quell cleans noisy video";
  static final int SIDE = 288;

  private static final int MODULE = 7;

  private final BitMatrix code;

  QrScene() throws WriterException {
    code = new QRCodeWriter().encode(TEXT, BarcodeFormat.QR_CODE, 0, 0);
  }

  @Override
  public void draw(Graphics2D canvas, int frame) {
    canvas.setColor(new Color(58, 66, 84));
    canvas.fillRect(0, 0, SIDE, SIDE);
    int travel = Math.min(frame, 12) + Math.max(0, frame - 30);
    canvas.translate(6 + 3 * travel / 2, 14 + travel);
    canvas.setColor(new Color(176, 172, 160));
    canvas.fillRect(0, 0, code.getWidth() * MODULE, code.getHeight() * MODULE);
    canvas.setColor(new Color(52, 50, 50));
    for (int y = 0; y < code.getHeight(); y++) {
      for (int x = 0; x < code.getWidth(); x++) {
        if (code.get(x, y)) {
          canvas.fillRect(x * MODULE, y * MODULE, MODULE, MODULE);
        }
      }
    }
  }
}

package dev.quell.demo;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.zxing.BinaryBitmap;
import com.google.zxing.RGBLuminanceSource;
import com.google.zxing.common.HybridBinarizer;
import com.google.zxing.qrcode.QRCodeReader;
import org.junit.jupiter.api.Test;

class DemoVideosTest {
  @Test
  void theCodeIsReadableFromFirstFrameToLast() throws Exception {
    Clip clip = DemoVideos.qr();
    int side = clip.width();
    for (int frame : new int[] {0, clip.frames() - 1}) {
      int[] pixels = clip.render(frame).getRGB(0, 0, side, side, null, 0, side);
      BinaryBitmap bitmap =
          new BinaryBitmap(new HybridBinarizer(new RGBLuminanceSource(side, side, pixels)));
      assertThat(new QRCodeReader().decode(bitmap).getText()).isEqualTo(QrScene.TEXT);
    }
  }
}

package dev.quell.media.ffmpeg;

import static org.bytedeco.ffmpeg.global.avutil.AVCOL_SPC_BT2020_NCL;
import static org.bytedeco.ffmpeg.global.avutil.AVCOL_SPC_BT470BG;
import static org.bytedeco.ffmpeg.global.avutil.AVCOL_SPC_BT709;

import dev.quell.image.Frame;
import dev.quell.image.FrameFormat;
import dev.quell.media.model.VideoInfo;

/** Converts frames for showing. It does no tone mapping. */
public final class ScreenColors {
  private ScreenColors() {}

  /** A new frame of 8-bit RGB, from one that has the matrix and range of {@code info}. */
  public static Frame of(Frame frame, VideoInfo info) {
    Av.load();
    ColorTags colors = ColorTags.ofRange(info.fullRange());
    int matrix =
        switch (info.matrix()) {
          case BT601 -> AVCOL_SPC_BT470BG;
          case BT709 -> AVCOL_SPC_BT709;
          case BT2020 -> AVCOL_SPC_BT2020_NCL;
        };
    Frame rgb = new Frame(FrameFormat.rgb(frame.format().width(), frame.format().height(), 8));
    try (SwScaler scaler = new SwScaler()) {
      scaler.convert(frame, colors.with(colors.range(), matrix), rgb, ColorTags.ofRange(true));
    }
    return rgb;
  }
}

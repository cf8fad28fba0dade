package dev.quell.media.ffmpeg;

import static org.bytedeco.ffmpeg.global.avutil.av_frame_alloc;
import static org.bytedeco.ffmpeg.global.avutil.av_frame_copy_props;
import static org.bytedeco.ffmpeg.global.avutil.av_frame_free;
import static org.bytedeco.ffmpeg.global.avutil.av_frame_get_side_data;

import dev.quell.image.Frame;
import dev.quell.image.SideData;
import java.util.Optional;
import org.bytedeco.ffmpeg.avutil.AVFrame;

/** What a decoder said of a frame besides its samples, such as HDR metadata and captions. */
public final class FrameTags implements SideData {
  private final AVFrame properties = av_frame_alloc();
  private final PictureShape shape;
  private final double duration;

  FrameTags(AVFrame decoded, PictureShape shape, double duration) {
    this.shape = shape;
    this.duration = duration;
    av_frame_copy_props(properties, decoded);
  }

  /** The tags of a frame that FFmpeg decoded. */
  public static Optional<FrameTags> of(Frame frame) {
    return frame.sideData() instanceof FrameTags tags ? Optional.of(tags) : Optional.empty();
  }

  public PictureShape shape() {
    return shape;
  }

  /** The seconds for which the frame is shown, or 0 if that is unknown. */
  public double duration() {
    return duration;
  }

  /** A native frame with the side data and no picture, valid until the frame is released. */
  AVFrame properties() {
    return properties;
  }

  public Optional<byte[]> sideData(int type) {
    return Optional.ofNullable(av_frame_get_side_data(properties, type))
        .map(data -> Av.bytes(data.data(), data.size()));
  }

  @Override
  public void release() {
    av_frame_free(properties);
  }
}

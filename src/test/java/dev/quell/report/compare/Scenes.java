package dev.quell.report.compare;

import dev.quell.image.Frame;
import dev.quell.image.FrameFormat;
import dev.quell.image.Stamp;
import dev.quell.media.model.Fraction;
import dev.quell.media.model.MediaInput;
import dev.quell.media.model.VideoInfo;
import java.util.Iterator;
import java.util.List;
import java.util.function.IntBinaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Made-up clips, held in memory. */
final class Scenes {
  static final FrameFormat SMALL = FrameFormat.yuv420(64, 64, 8);

  private Scenes() {}

  /** A frame whose planes all hold a function of their own x and y, on the 0-255 scale. */
  static Frame frame(FrameFormat format, long index, IntBinaryOperator level) {
    Frame frame = new Frame(format);
    frame.setStamp(new Stamp(index, index / 25.0, 0));
    for (int p = 0; p < format.planes(); p++) {
      int width = format.planeWidth(p);
      float[] samples = new float[width * format.planeHeight(p)];
      for (int i = 0; i < samples.length; i++) {
        samples[i] = level.applyAsInt(i % width, i / width);
      }
      frame.samples(p).write(0, samples, 0, samples.length);
    }
    return frame;
  }

  /** Large squares that stand still. */
  static List<Frame> squares(FrameFormat format, int length) {
    return IntStream.range(0, length)
        .mapToObj(i -> frame(format, i, (x, y) -> (x / 24 + y / 24) % 2 == 0 ? 90 : 160))
        .toList();
  }

  static Excerpt excerpt(String name, FrameFormat format, int length) {
    return Excerpt.read(input(name, squares(format, length)), length, warning -> {});
  }

  static VideoInfo info(FrameFormat format) {
    return VideoInfo.of(format, new Fraction(25, 1), false);
  }

  static float sample(Frame frame, int plane, int x, int y) {
    float[] one = new float[1];
    frame.samples(plane).read(y * frame.format().planeWidth(plane) + x, one, 0, 1);
    return one[0];
  }

  static MediaInput input(String name, List<Frame> frames) {
    Iterator<Frame> rest = frames.iterator();
    return new MediaInput() {
      @Override
      public String name() {
        return name;
      }

      @Override
      public VideoInfo info() {
        return Scenes.info(frames.get(0).format());
      }

      @Override
      public @Nullable Frame next() {
        return rest.hasNext() ? rest.next().retain() : null;
      }

      @Override
      public void close() {}
    };
  }
}

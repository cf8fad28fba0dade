package dev.quell.preview.render;

import dev.quell.image.Frame;
import dev.quell.image.FrameFormat;
import dev.quell.media.model.Fraction;
import dev.quell.media.model.VideoInfo;
import java.awt.Rectangle;
import java.awt.image.BufferedImage;
import java.util.Random;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/** A 720p frame to screen pixels. For the scalar kernels, pass {@code -Dquell.scalar=true}. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Fork(value = 1, jvmArgsAppend = "--add-modules=jdk.incubator.vector")
@Warmup(iterations = 3, time = 1)
@Measurement(iterations = 3, time = 1)
public class LayerScalerBenchmark {
  private final Frame frame = new Frame(FrameFormat.yuv420(1280, 720, 8));
  private final VideoInfo info = VideoInfo.of(frame.format(), Fraction.ONE, false);
  private final Layers layers = new Layers();
  private final LayerScaler scaler = new LayerScaler();
  private BufferedImage image;

  @Param({"0.75", "1", "1.5", "2"})
  public double zoom;

  @Setup
  public void prepare() {
    for (int p = 0; p < 3; p++) {
      new Random(p).nextBytes(frame.bytes(p));
    }
    image = new BufferedImage((int) (1280 * zoom), (int) (720 * zoom), BufferedImage.TYPE_INT_RGB);
  }

  @Benchmark
  public BufferedImage draw() {
    Rectangle all = new Rectangle(image.getWidth(), image.getHeight());
    scaler.draw(layers.picture(frame, info), Geometry.of(frame.format(), info), all, all, image);
    return image;
  }
}

package dev.quell.scan;

import dev.quell.engine.Engine;
import dev.quell.engine.Settings;
import dev.quell.image.Frame;
import dev.quell.image.FramePool;
import dev.quell.image.Stamp;
import dev.quell.pipeline.Overflow;
import dev.quell.pipeline.Pipeline;
import dev.quell.pipeline.Sink;
import dev.quell.pipeline.Source;
import dev.quell.scan.core.Symbology;
import java.util.List;
import java.util.Random;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;
import org.openjdk.jmh.infra.Blackhole;

/**
 * Frames a second of dim, noisy, drifting 640x480 video through the denoiser and the scanner, in
 * the pipeline of {@code quell scan}. Only decoding is left out.
 */
@State(Scope.Thread)
@BenchmarkMode(Mode.Throughput)
@OutputTimeUnit(TimeUnit.SECONDS)
@Fork(value = 1, jvmArgsAppend = "--add-modules=jdk.incubator.vector")
@Warmup(iterations = 3, time = 3)
@Measurement(iterations = 3, time = 3)
public class ScanBenchmark {
  private static final int FRAMES = 60;
  private static final int PLACES = 6;
  private static final double SIGMA = 14;

  /** The codes lie on the footage, whose clutter gives the scanner false leads. */
  @Param({"codes", "footage"})
  public String scene;

  @Param({"auto", "none"})
  public String method;

  private final Frame[] frames = new Frame[FRAMES];

  @Setup
  public void film() {
    Scene[] places = new Scene[PLACES];
    for (int shift = 0; shift < PLACES; shift++) {
      places[shift] = view(shift);
    }
    Random random = new Random(1);
    for (int n = 0; n < FRAMES; n++) {
      // There and back, so that the drift has no jump.
      frames[n] = places[Math.abs(n % (2 * PLACES - 2) - PLACES + 1)].film(n, SIGMA, random);
    }
  }

  @Benchmark
  @OperationsPerInvocation(FRAMES)
  public void scan(Blackhole sightings) {
    CodeScanner scanner = CodeScanner.forVideo(CodeScanner.allFormats());
    Sink sink = frame -> sightings.consume(scanner.scan(frame));
    Settings settings = CodeScanner.forReading(Settings.defaults().withMethod(method));
    try (Engine engine = Engine.forVideo(settings)) {
      new Pipeline(new Replay(), engine, List.of(sink), Overflow.WAIT).run();
    }
  }

  private Scene view(int shift) {
    Scene view = new Scene(640, 480).lit(110, 45);
    if (scene.equals("footage")) {
      return view.paint((x, y) -> shelves(x - shift, y)).blurred(0.7);
    }
    return view.paint((x, y) -> y > 160 && y < 320 ? 0 : shelves(x - shift, y))
        .put(Label.of(Symbology.QR_CODE, "https://example.com/a/1"), 130 + shift, 240, 4, 7)
        .put(Label.of(Symbology.EAN_13, "4006381333931"), 440 + shift, 240, 2.6, -5)
        .blurred(0.7);
  }

  /** Boxes that each bear stripes, rings, dots or a shade of their own. */
  private static double shelves(double x, double y) {
    int box = (int) ((x + 80) / 80) + 11 * (int) (y / 80);
    double pitch = 0.3 + box * 7 % 10 / 12.0;
    return switch (box * box / 3 % 5) {
      case 0 -> Math.sin(pitch * x + Math.sin(x / 3) + box % 3 * y / 5) > 0 ? 0.9 : 0.1;
      case 1 -> Math.sin(pitch * Math.hypot((x + 80) % 80 - 40, y % 80 - 40)) > 0 ? 0.8 : 0.2;
      case 2 -> Math.sin(pitch * x + Math.sin(y)) * Math.sin(pitch * y) > 0.2 ? 0.9 : 0.2;
      default -> box * 13 % 10 / 12.0 + y % 80 / 400;
    };
  }

  private final class Replay implements Source {
    private final FramePool pool = new FramePool();
    private int index;

    @Override
    public @Nullable Frame next() {
      if (index == FRAMES) {
        return null;
      }
      Frame frame = pool.acquire(frames[index].format());
      frames[index].samples(0).copyTo(frame.samples(0));
      frame.setStamp(new Stamp(index, index / 30.0, 0));
      index++;
      return frame;
    }
  }
}

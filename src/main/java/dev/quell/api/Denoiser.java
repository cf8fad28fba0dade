package dev.quell.api;

import dev.quell.engine.Engine;
import dev.quell.engine.Settings;
import dev.quell.image.Frame;
import dev.quell.image.FrameFormat;
import dev.quell.image.FramePool;
import dev.quell.pipeline.Processed;
import dev.quell.support.QuellException;
import dev.quell.support.Simd;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Supplier;

/**
 * Denoises one stream, a frame at a time. Each call returns the frame that it was given, cleaned
 * with the help of the frames before it; nothing is held back. A frame of another size or layout
 * starts a new stream.
 *
 * <p>This class takes luma bytes. {@link BufferedImages}, {@link JavaCvFrames} and {@link
 * OpenCvMats} take other images. Any thread may call, and calls run one at a time. A wrong setting
 * or frame throws {@link IllegalArgumentException} and leaves the stream as it was.
 */
public final class Denoiser implements AutoCloseable {
  static {
    if (!Simd.enabled()) {
      System.getLogger("dev.quell")
          .log(
              System.Logger.Level.WARNING,
              "Quell is several times slower than it could be: it uses " + Simd.describe());
    }
  }

  private final Engine engine;
  private final FramePool frames = new FramePool();
  private long count;
  private boolean closed;

  private Denoiser(Engine engine) {
    this.engine = engine;
  }

  /** A denoiser for video that finds the noise level and the method by itself. */
  public static Denoiser create() {
    return builder().build();
  }

  /** The start of a denoiser with other settings. */
  public static Builder builder() {
    return new Builder();
  }

  /**
   * Denoises unsigned 8-bit luma with no padding between rows. Bytes after the last row, such as
   * the chroma of an NV21 frame, are ignored.
   *
   * @return {@code width * height} clean bytes in a new array
   */
  public Denoised<byte[]> denoise(byte[] luma, int width, int height) {
    checkLuma("luma", luma, width, height, width);
    byte[] clean = new byte[width * height];
    return new Denoised<>(clean, denoise(luma, width, height, width, clean));
  }

  /**
   * Denoises unsigned 8-bit luma into the caller's array, so that no frame is allocated.
   *
   * @param stride the distance between the starts of two rows, in both arrays
   * @param clean receives the rows, and keeps the bytes between them; it may be {@code luma}
   */
  public Metrics denoise(byte[] luma, int width, int height, int stride, byte[] clean) {
    checkLuma("luma", luma, width, height, stride);
    checkLuma("clean", clean, width, height, stride);
    return process(
        FrameFormat.gray(width, height, 8),
        frame -> copyRows(luma, stride, frame.bytes(0), width, width, height),
        frame -> copyRows(frame.bytes(0), width, clean, stride, width, height));
  }

  /** Forgets all earlier frames, as after a seek or a change of camera. */
  public synchronized void reset() {
    engine.reset();
    count = 0;
  }

  /** Ends the worker threads. A later frame throws {@link IllegalStateException}. */
  @Override
  public synchronized void close() {
    closed = true;
    engine.close();
  }

  /** Lends a frame to {@code fill}, denoises it, and lends the result to {@code drain}. */
  synchronized Metrics process(FrameFormat format, Consumer<Frame> fill, Consumer<Frame> drain) {
    if (closed) {
      throw new IllegalStateException("the denoiser is closed");
    }
    Frame frame = frames.acquire(format);
    fill.accept(frame);
    List<Processed> out = new ArrayList<>(1);
    engine.push(frame, out::add);
    // A method that would wait for later frames makes do without them, and keeps its history.
    engine.finish(out::add);
    Processed processed = out.get(0);
    try {
      drain.accept(processed.result());
      return new Metrics(count++, processed.report());
    } finally {
      processed.release();
    }
  }

  /** Keeps the exceptions of other packages out of the promised surface. */
  static <T> T checked(Supplier<T> step) {
    try {
      return step.get();
    } catch (QuellException refused) {
      throw new IllegalArgumentException(refused.getMessage(), refused);
    }
  }

  private static void checkLuma(String name, byte[] array, int width, int height, int stride) {
    checked(() -> FrameFormat.gray(width, height, 8));
    Interleaved.checkRoom(name, array.length, width, height, stride);
  }

  private static void copyRows(
      byte[] source, int sourceStride, byte[] target, int targetStride, int width, int height) {
    for (int y = 0; y < height; y++) {
      System.arraycopy(source, y * sourceStride, target, y * targetStride, width);
    }
  }

  /** The settings of a denoiser, with the command line's names and defaults, in any order. */
  public static final class Builder {
    private final Map<String, String> parameters = new LinkedHashMap<>();
    private Settings settings = Settings.defaults();
    private boolean stills;

    private Builder() {}

    /** A name from {@code quell methods}; the default is {@code auto}. */
    public Builder method(String name) {
      return change(() -> settings.withMethod(name));
    }

    /**
     * {@code fast}, {@code balanced} (the default) or {@code best}. On the command line {@code
     * best} also looks at later frames; here it cannot, so it gains less.
     */
    public Builder preset(String name) {
      return change(() -> settings.withPreset(Settings.PRESET.parse(name)));
    }

    /** How much to remove, from 0 (nothing) to 4; the default is 1. */
    public Builder strength(double strength) {
      return change(() -> settings.withStrength(strength));
    }

    /** The noise's standard deviation on the 0-255 scale, instead of the estimate. */
    public Builder sigma(double sigma) {
      return change(() -> settings.withSigma(sigma));
    }

    /** The number of threads, the caller's included; the default is one for each core. */
    public Builder threads(int threads) {
      return change(() -> settings.withThreads(threads));
    }

    /** A parameter of the method, as for {@code --set}. {@link #build()} checks it. */
    public Builder set(String name, String value) {
      parameters.remove(name);
      parameters.put(name, value);
      return this;
    }

    /** Whether the images are unrelated stills: each is then denoised alone, and with more care. */
    public Builder stills(boolean stills) {
      this.stills = stills;
      return this;
    }

    /** A new denoiser, which the caller closes. */
    public Denoiser build() {
      Settings all = checked(this::withParameters);
      return new Denoiser(stills ? Engine.forStill(all.withCold(true)) : Engine.forVideo(all));
    }

    private Settings withParameters() {
      Settings all = settings;
      for (Map.Entry<String, String> parameter : parameters.entrySet()) {
        all = all.withParameter(parameter.getKey(), parameter.getValue());
      }
      return all;
    }

    private Builder change(Supplier<Settings> changed) {
      settings = checked(changed);
      return this;
    }
  }
}

package dev.quell.api;

import dev.quell.engine.Engine;
import dev.quell.engine.Settings;
import dev.quell.grain.GrainTable;
import dev.quell.image.Frame;
import dev.quell.image.FrameFormat;
import dev.quell.image.FramePool;
import dev.quell.image.Stamp;
import dev.quell.noise.ProfileFile;
import dev.quell.pipeline.Processed;
import dev.quell.support.QuellException;
import dev.quell.support.Simd;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;

/**
 * Denoises one stream, a frame at a time. Each {@code denoise} call returns the frame that it was
 * given, cleaned with the help of the frames before it. {@link #push} may also wait for later ones.
 * A frame of another size or layout starts a new stream.
 *
 * <p>This class takes luma and planar YUV. {@link BufferedImages}, {@link JavaCvFrames} and {@link
 * OpenCvMats} take other images. Any thread may call, and calls run one at a time. A wrong setting
 * or frame throws {@link IllegalArgumentException}, and a null one {@link NullPointerException}.
 * Both leave the stream as it was.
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

  private final Settings settings;
  private final Function<Settings, Engine> engines;
  private final Engine engine;
  private final FramePool frames = new FramePool();

  /** The rate that times the grain table, or 0 if there is to be none. */
  private final double framesPerSecond;

  private GrainTable grain = new GrainTable();
  private long taken;
  private long given;
  private boolean waiting;
  private boolean closed;

  private Denoiser(Settings settings, boolean stills, double framesPerSecond) {
    this.settings = settings;
    this.framesPerSecond = framesPerSecond;
    engines = stills ? Engine::forStill : Engine::forVideo;
    engine = engines.apply(settings);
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

  /**
   * Denoises a planar frame.
   *
   * @return the clean frame in a new array of the same layout
   */
  public synchronized Denoised<byte[]> denoise(byte[] frame, YuvFormat format) {
    Planar.check(frame, format);
    return toArray(atOnce(format.frameFormat(), target -> Planar.copy(frame, target)));
  }

  /**
   * Takes a planar frame, and lets it wait for later ones, as the preset {@code best} and the
   * repairs need. The array is copied, so it may be filled again at once.
   *
   * @return the frames that are now done, in order; often one, but none at first. Every frame comes
   *     back once, from here or from {@link #flush()}.
   */
  public synchronized List<Denoised<byte[]>> push(byte[] frame, YuvFormat format) {
    Planar.check(frame, format);
    checkOpen();
    List<Denoised<byte[]>> done = new ArrayList<>();
    engine.push(
        filled(format.frameFormat(), target -> Planar.copy(frame, target)),
        processed -> done.add(toArray(processed)));
    waiting = given < taken;
    return done;
  }

  /** Ends the stream, and returns the frames that still wait. The next frame starts afresh. */
  public synchronized List<Denoised<byte[]>> flush() {
    checkOpen();
    List<Denoised<byte[]>> done = new ArrayList<>();
    engine.finish(processed -> done.add(toArray(processed)));
    engine.reset();
    waiting = false;
    return done;
  }

  /**
   * Denoises made-up frames for about this long, so that Java has compiled the code before the
   * first real one. It changes no result, and holds up no other call.
   */
  public void warmUp(Duration time) {
    Practice.run(settings, engines, Objects.requireNonNull(time, "the time is null"));
  }

  /**
   * The noise of the latest frame, as the text of a file for {@link Builder#profile}. The estimate
   * settles within a dozen frames.
   *
   * @throws IllegalStateException if no frame has been measured yet
   */
  public synchronized String noiseProfile() {
    return ProfileFile.render(
        engine
            .noise()
            .orElseThrow(() -> new IllegalStateException("no frame has been measured yet")));
  }

  /**
   * An AV1 film grain table for what was removed from the frames that have come back.
   *
   * @throws IllegalStateException unless {@link Builder#grainTable} asked for one
   */
  public synchronized String grainTable() {
    if (framesPerSecond == 0) {
      throw new IllegalStateException("no grain table was asked of the builder");
    }
    return grain.text();
  }

  /** Forgets all earlier frames, even those that wait, as after a seek or a change of camera. */
  public synchronized void reset() {
    engine.reset();
    grain = new GrainTable();
    taken = 0;
    given = 0;
    waiting = false;
  }

  /**
   * Ends the worker threads, and drops any frames that wait. A later frame throws {@link
   * IllegalStateException}.
   */
  @Override
  public synchronized void close() {
    closed = true;
    engine.close();
  }

  /** Lends a frame to {@code fill}, denoises it, and lends the result to {@code drain}. */
  synchronized Metrics process(FrameFormat format, Consumer<Frame> fill, Consumer<Frame> drain) {
    Processed processed = atOnce(format, fill);
    try {
      Metrics metrics = recorded(processed);
      drain.accept(processed.result());
      return metrics;
    } finally {
      processed.release();
    }
  }

  private Processed atOnce(FrameFormat format, Consumer<Frame> fill) {
    checkOpen();
    if (!settings.repairs().isEmpty()) {
      throw new IllegalStateException("repairs need later frames: use push() and flush()");
    }
    if (waiting) {
      throw new IllegalStateException("frames from push() still wait: call flush() first");
    }
    List<Processed> out = new ArrayList<>(1);
    engine.push(filled(format, fill), out::add);
    // A method that would wait for later frames makes do without them, and keeps its history.
    engine.finish(out::add);
    return out.get(0);
  }

  private Frame filled(FrameFormat format, Consumer<Frame> fill) {
    Frame frame = frames.acquire(format);
    fill.accept(frame);
    frame.setStamp(new Stamp(taken, framesPerSecond > 0 ? taken / framesPerSecond : 0, 0));
    taken++;
    return frame;
  }

  private Denoised<byte[]> toArray(Processed processed) {
    try {
      Metrics metrics = recorded(processed);
      return new Denoised<>(Planar.arrayOf(processed.result()), metrics);
    } finally {
      processed.release();
    }
  }

  private Metrics recorded(Processed processed) {
    if (framesPerSecond > 0) {
      grain.accept(processed);
    }
    return new Metrics(given++, processed.report());
  }

  private void checkOpen() {
    if (closed) {
      throw new IllegalStateException("the denoiser is closed");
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
    Objects.requireNonNull(array, () -> name + " is null");
    checked(() -> FrameFormat.gray(width, height, 8));
    Interleaved.checkRoom(name, array.length, "samples", width, height, stride);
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
    private double framesPerSecond;

    private Builder() {}

    /** A name from {@code quell methods}; the default is {@code auto}. */
    public Builder method(String name) {
      Objects.requireNonNull(name, "the method is null");
      return change(() -> settings.withMethod(name));
    }

    /**
     * {@code fast}, {@code balanced} (the default) or {@code best}. Only through {@link
     * Denoiser#push} can {@code best} look at later frames, so elsewhere it gains less.
     */
    public Builder preset(String name) {
      Objects.requireNonNull(name, "the preset is null");
      return change(() -> settings.withPreset(Settings.PRESET.parse(name)));
    }

    /** How much to remove, from 0 (nothing) to 4; the default is 1. */
    public Builder strength(double strength) {
      return change(() -> settings.withStrength(strength));
    }

    /** The strength for colour alone, from 0 (untouched) to 4; the default is the strength. */
    public Builder chroma(double chroma) {
      return change(() -> settings.withChroma(chroma));
    }

    /** The share of the fine luma grain to give back, from 0 (the default) to 1. */
    public Builder grain(double grain) {
      return change(() -> settings.withGrain(grain));
    }

    /** Has the removed grain described, for {@link Denoiser#grainTable()}, at this frame rate. */
    public Builder grainTable(double framesPerSecond) {
      if (!(framesPerSecond > 0 && Double.isFinite(framesPerSecond))) {
        throw new IllegalArgumentException("a frame rate is above 0, not " + framesPerSecond);
      }
      this.framesPerSecond = framesPerSecond;
      return this;
    }

    /**
     * What to mend: {@code dust}, {@code flicker}, {@code all}, or {@code none} (the default).
     * Repairs compare a frame with later ones, so all frames must then go through {@link
     * Denoiser#push}.
     */
    public Builder repair(String names) {
      Objects.requireNonNull(names, "the repairs are null");
      return change(() -> settings.withRepairs(names));
    }

    /**
     * Reads the noise, instead of estimating it, from a file that {@code quell analyze --save}
     * wrote or that holds {@link Denoiser#noiseProfile()}.
     */
    public Builder profile(Path file) {
      Objects.requireNonNull(file, "the profile is null");
      return change(() -> settings.withProfile(ProfileFile.read(file)));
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
      Objects.requireNonNull(name, "the parameter's name is null");
      Objects.requireNonNull(value, "the parameter's value is null");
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
      if (stills && !all.repairs().isEmpty()) {
        throw new IllegalArgumentException("repairs compare frames, so stills cannot have them");
      }
      return new Denoiser(all.withCold(stills), stills, framesPerSecond);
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

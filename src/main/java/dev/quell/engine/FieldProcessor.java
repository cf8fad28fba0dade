package dev.quell.engine;

import dev.quell.grain.GiveBack;
import dev.quell.image.BytePlane;
import dev.quell.image.ColorModel;
import dev.quell.image.Field;
import dev.quell.image.Frame;
import dev.quell.image.FrameFormat;
import dev.quell.image.Picture;
import dev.quell.image.Pictures;
import dev.quell.image.Raster;
import dev.quell.method.Input;
import dev.quell.method.Method;
import dev.quell.method.Outcome;
import dev.quell.method.PictureDenoiser;
import dev.quell.method.Target;
import dev.quell.noise.NoiseEstimator;
import dev.quell.noise.NoiseProfile;
import dev.quell.noise.NoiseRhythm;
import dev.quell.noise.PlaneNoise;
import dev.quell.pipeline.FrameReport;
import dev.quell.support.Workers;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/** One field's noise estimate, waiting pictures and denoiser. Interlaced video has two. */
final class FieldProcessor {
  private final Settings settings;
  private final FrameFormat format;
  private final Field field;
  private final boolean still;
  private final boolean inBytes;
  private final Workers workers;
  private final NoiseEstimator estimator;
  private final PictureDenoiser denoiser;
  private final Strengths strengths;
  private final GiveBack giveBack;
  private final Deque<Waiting> waiting = new ArrayDeque<>();
  private final Deque<Picture> spare = new ArrayDeque<>();

  private @Nullable Picture clean;

  private record Waiting(LazyPicture picture, Input input) {}

  FieldProcessor(
      Settings settings, FrameFormat format, Field field, boolean still, Workers workers) {
    this.settings = settings;
    this.format = format;
    this.field = field;
    this.still = still;
    inBytes = !still && BytePlane.suits(format);
    this.workers = workers;
    estimator = still ? NoiseEstimator.forStill(workers) : new NoiseEstimator(workers);
    denoiser = Methods.create(settings.method(), settings, workers);
    strengths = Strengths.of(settings);
    giveBack = new GiveBack(workers);
  }

  /** How many pictures should wait behind the one that is denoised: at least so many, if any. */
  int lookAhead(int least) {
    return settings.cold() || still ? 0 : Math.max(least, denoiser.lookAhead());
  }

  /** Queues this field of a frame, and returns its noise. */
  NoiseProfile admit(Frame frame) {
    LazyPicture picture = new LazyPicture(frame, field, spare, workers);
    NoiseProfile noise = noiseOf(picture);
    boolean stated = settings.sigma().isPresent() || settings.profile().isPresent();
    Input input =
        new Input(
            picture,
            bytesOf(frame),
            strengths.appliedTo(noise),
            strengths.luma(),
            strengths.chroma(),
            stated,
            still,
            List.of());
    waiting.add(new Waiting(picture, input));
    return noise;
  }

  /** Shows this field of a frame to the noise estimate alone. */
  void survey(Frame frame) {
    LazyPicture picture = new LazyPicture(frame, field, spare, workers);
    noiseOf(picture);
    picture.release();
  }

  NoiseRhythm rhythm() {
    return estimator.rhythm();
  }

  /**
   * Denoises the oldest waiting picture into this field of a frame.
   *
   * @param original the frame that a plane returns to as its strength falls to 0
   */
  FrameReport emit(Frame original, Frame result) {
    Waiting next = waiting.remove();
    if (settings.cold()) {
      denoiser.reset();
    }
    Input input = next.input().withUpcoming(waiting.stream().map(Waiting::input).toList());
    Target target = new Target(this::clean, bytesOf(result));
    Outcome outcome = denoiseAndMeasure(input, target);
    boolean inFloats = outcome.written() != Outcome.Written.BYTES;
    giveBack(original, input, inFloats ? clean()::plane : target::plane);
    if (inFloats) {
      boolean smooth = outcome.written() == Outcome.Written.SMOOTH_FLOATS;
      Pictures.store(clean(), field, result, smooth && input.noise().hidesDither(), workers);
    }
    next.picture().release();
    FrameReport report = outcome.report();
    // One field's labels do not cover the frame.
    return field == Field.WHOLE ? report : report.withRegions(report.regions(), Optional.empty());
  }

  /** What {@code auto} would take for a scene that began with the oldest waiting picture. */
  Choice choose() {
    return Choice.of(waiting.element().input(), settings, workers);
  }

  /** Lets the oldest waiting picture go without denoising it. */
  void skip() {
    estimator.catchUp();
    waiting.remove().picture().release();
  }

  void reset() {
    estimator.reset();
    while (!waiting.isEmpty()) {
      skip();
    }
    denoiser.reset();
  }

  private Picture clean() {
    if (clean == null) {
      clean = field.allocate(format);
    }
    return clean;
  }

  /** A measurement that the estimator put off has few tasks, so it runs beside the denoiser. */
  private Outcome denoiseAndMeasure(Input input, Target target) {
    return estimator.isBehind()
        ? workers.beside(() -> denoiser.denoise(input, target), estimator::catchUp)
        : denoiser.denoise(input, target);
  }

  /** Returns to the result what the user wants of the input: grain, or planes less cleaned. */
  private void giveBack(Frame original, Input input, IntFunction<Raster> result) {
    if (settings.grain() > 0 && settings.strength() > 0) {
      giveBack.grain(input.source(0), input.measuredNoise(), settings.grain(), result.apply(0));
    }
    LazyPicture floats = new LazyPicture(original, field, spare, workers);
    for (int p = 0; p < format.colorPlanes(); p++) {
      if (strengths.kept(p) > 0) {
        Raster plane = inBytes ? BytePlane.allOf(original, field).get(p) : floats.get().plane(p);
        giveBack.mix(plane, strengths.kept(p), result.apply(p));
      }
    }
    floats.release();
  }

  private Optional<List<BytePlane>> bytesOf(Frame frame) {
    return inBytes ? Optional.of(BytePlane.allOf(frame, field)) : Optional.empty();
  }

  private NoiseProfile noiseOf(LazyPicture picture) {
    if (settings.profile().isPresent()) {
      NoiseProfile saved = fitted(settings.profile().get());
      double level = saved.sigma(format.model());
      if (settings.sigma().isEmpty()) {
        return saved;
      } else if (level > 0) {
        return saved.scaled(settings.sigma().getAsDouble() / level);
      }
    }
    if (settings.sigma().isPresent()) {
      double share = format.model() == ColorModel.RGB ? Math.sqrt(1.0 / 3) : 1;
      return NoiseProfile.white(format.colorPlanes(), settings.sigma().getAsDouble() * share);
    }
    if (settings.cold()) {
      estimator.reset();
    }
    if (inBytes) {
      return estimator.glance(BytePlane.allOf(picture.frame(), field));
    }
    NoiseProfile measured = estimator.glance(picture.get().planes());
    return still ? withoutPattern(measured, picture.get()) : measured;
  }

  /** With no other frame to tell them apart, a pattern all over a still passes for noise. */
  private NoiseProfile withoutPattern(NoiseProfile measured, Picture picture) {
    List<PlaneNoise> planes = new ArrayList<>(measured.planes());
    for (Method method : Methods.all()) {
      planes.set(0, method.correctStillNoise(picture.luma(), planes.get(0), workers));
    }
    return new NoiseProfile(planes);
  }

  /** A profile from gray footage lends its one plane to colour, and the reverse keeps luma. */
  private NoiseProfile fitted(NoiseProfile saved) {
    List<PlaneNoise> planes = new ArrayList<>();
    for (int p = 0; p < format.colorPlanes(); p++) {
      planes.add(saved.plane(Math.min(p, saved.planes().size() - 1)));
    }
    return new NoiseProfile(planes);
  }
}

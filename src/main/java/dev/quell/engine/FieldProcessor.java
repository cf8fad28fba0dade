package dev.quell.engine;

import dev.quell.image.BytePlane;
import dev.quell.image.ColorModel;
import dev.quell.image.Field;
import dev.quell.image.Frame;
import dev.quell.image.FrameFormat;
import dev.quell.image.Picture;
import dev.quell.image.Pictures;
import dev.quell.method.Input;
import dev.quell.method.Outcome;
import dev.quell.method.PictureDenoiser;
import dev.quell.method.texture.PatternSurvey;
import dev.quell.noise.NoiseEstimator;
import dev.quell.noise.NoiseProfile;
import dev.quell.noise.PlaneNoise;
import dev.quell.support.Workers;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Optional;

/** One field's noise estimate, waiting pictures and denoiser. Interlaced video has two lanes. */
final class FieldProcessor {
  private final Settings settings;
  private final FrameFormat format;
  private final Field field;
  private final boolean still;
  private final boolean inBytes;
  private final Workers workers;
  private final NoiseEstimator estimator;
  private final PictureDenoiser denoiser;
  private final Picture clean;
  private final Deque<Waiting> waiting = new ArrayDeque<>();
  private final Deque<Picture> spare = new ArrayDeque<>();

  private record Waiting(LazyPicture picture, NoiseProfile noise) {}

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
    clean = field.allocate(format);
  }

  int lookAhead() {
    return settings.cold() || still ? 0 : denoiser.lookAhead();
  }

  /** Queues this lane's field of a frame, and returns its noise. */
  NoiseProfile admit(Frame frame) {
    LazyPicture picture = new LazyPicture(frame, field, spare, workers);
    NoiseProfile noise = noiseOf(picture);
    waiting.add(new Waiting(picture, noise.scaled(settings.strength())));
    return noise;
  }

  /** Denoises the oldest waiting picture into this lane's field of a frame. */
  Outcome emit(Frame result) {
    Waiting next = waiting.remove();
    if (settings.cold()) {
      denoiser.reset();
    }
    Optional<Input.Bytes> bytes =
        inBytes
            ? Optional.of(
                new Input.Bytes(
                    BytePlane.allOf(next.picture().frame(), field), BytePlane.allOf(result, field)))
            : Optional.empty();
    List<Input> upcoming = new ArrayList<>();
    for (Waiting later : waiting) {
      upcoming.add(inputOf(later, Optional.empty()));
    }
    Outcome outcome = denoiser.denoise(inputOf(next, bytes).withUpcoming(upcoming), clean);
    if (bytes.isEmpty() || !denoiser.wroteBytes()) {
      boolean dither = denoiser.needsDither() && next.noise().hidesDither();
      Pictures.store(clean, field, result, dither, workers);
    }
    next.picture().release();
    return outcome;
  }

  /** What {@code auto} would take for a scene that began with the oldest waiting picture. */
  Choice choose() {
    return Choice.of(inputOf(waiting.element(), Optional.empty()), settings, workers);
  }

  /** Lets the oldest waiting picture go without denoising it. */
  void skip() {
    waiting.remove().picture().release();
  }

  void reset() {
    while (!waiting.isEmpty()) {
      skip();
    }
    estimator.reset();
    denoiser.reset();
  }

  boolean copyRegionLabels(int[] labels) {
    return denoiser.copyRegionLabels(labels);
  }

  private Input inputOf(Waiting next, Optional<Input.Bytes> bytes) {
    return new Input(next.picture(), bytes, next.noise(), settings.strength(), still, List.of());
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
      return estimator.update(BytePlane.allOf(picture.frame(), field));
    }
    NoiseProfile measured = estimator.update(picture.get());
    return still ? withoutPattern(measured, picture.get()) : measured;
  }

  /** With no other frame to tell them apart, a pattern all over a still passes for noise. */
  private NoiseProfile withoutPattern(NoiseProfile measured, Picture picture) {
    List<PlaneNoise> planes = new ArrayList<>(measured.planes());
    planes.set(0, PatternSurvey.noiseUnderPattern(picture.luma(), measured.plane(0), workers));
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

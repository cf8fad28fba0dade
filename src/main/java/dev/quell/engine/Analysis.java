package dev.quell.engine;

import dev.quell.image.Frame;
import dev.quell.image.FrameFormat;
import dev.quell.noise.NoiseProfile;
import dev.quell.noise.NoiseRhythm;
import dev.quell.noise.NoiseTraits;
import dev.quell.pipeline.Source;
import dev.quell.repair.FaultSurvey;
import dev.quell.repair.Faults;
import dev.quell.support.Workers;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;

/** Measures short runs of frames from anywhere in an input, and sums them up. */
public final class Analysis implements AutoCloseable {
  private final Settings settings;
  private final boolean still;
  private final Workers workers;
  private final List<Sample> samples = new ArrayList<>();
  private final List<Faults> faults = new ArrayList<>();

  private final List<NoiseRhythm> rhythms = new ArrayList<>();

  /** One run of frames: where it began, its noise at the end, and the choice at its start. */
  public record Sample(double seconds, int frames, NoiseProfile noise, Choice choice) {}

  public Analysis(Settings settings, boolean still) {
    this.settings = settings;
    this.still = still;
    workers = new Workers(settings.threads());
  }

  /** Measures up to {@code count} frames, and returns false if the source ended first. */
  public boolean sample(Source source, int count) {
    Frame first = source.next();
    if (first == null) {
      return false;
    }
    double seconds = first.stamp().seconds();
    FrameFormat format = first.format();
    FieldProcessor processor =
        new FieldProcessor(
            settings.withStrength(1), format, Engine.fieldsOf(first).get(0), still, workers);
    NoiseProfile noise = processor.admit(first);
    Choice choice = processor.choose();
    boolean footage = !choice.method().equals(Methods.GRAPHICS);
    FaultSurvey survey = new FaultSurvey(format, Engine.fieldsOf(first).get(0), footage, workers);
    survey.add(first);
    first.release();
    int frames = 1;
    for (boolean same = true; same && frames < count; ) {
      Frame frame = source.next();
      if (frame == null) {
        break;
      }
      same = frame.format().equals(format);
      if (same) {
        processor.skip();
        noise = processor.admit(frame);
        survey.add(frame);
        frames++;
      }
      frame.release();
    }
    rhythms.add(processor.rhythm());
    processor.reset();
    faults.add(survey.finish());
    samples.add(new Sample(seconds, frames, noise, choice));
    return frames == count;
  }

  public List<Sample> samples() {
    return List.copyOf(samples);
  }

  /** The sample of median noise, which a title card or one odd scene does not sway. */
  public Sample typical() {
    return samples.stream()
        .sorted(Comparator.comparingDouble(sample -> sample.noise().plane(0).sigma()))
        .toList()
        .get(samples.size() / 2);
  }

  /** What sets the noise apart from fresh white noise, in words. */
  public List<String> traits() {
    NoiseRhythm rhythm =
        new NoiseRhythm(
            rhythms.stream().mapToDouble(NoiseRhythm::frozenShare).average().orElse(0),
            rhythms.stream().mapToInt(NoiseRhythm::pulses).sum());
    return NoiseTraits.of(typical().noise(), rhythm);
  }

  /** The faults that most samples have. */
  public Faults faults() {
    return Faults.typical(faults);
  }

  /** The choice that most samples share. */
  public Choice commonestChoice() {
    return Collections.max(
            samples,
            Comparator.comparingLong(
                sample ->
                    samples.stream()
                        .filter(other -> other.choice().method().equals(sample.choice().method()))
                        .count()))
        .choice();
  }

  @Override
  public void close() {
    workers.close();
  }
}

package dev.quell.report;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.quell.engine.Analysis;
import dev.quell.engine.Analysis.Sample;
import dev.quell.engine.Choice;
import dev.quell.image.ColorModel;
import dev.quell.image.FrameFormat;
import dev.quell.noise.NoiseProfile;
import dev.quell.noise.PlaneNoise;
import dev.quell.support.Text;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** What {@code analyze} found, for a person or a program. */
public record NoiseReport(String source, FrameFormat format, Analysis analysis) {
  public List<String> lines() {
    List<Sample> samples = analysis.samples();
    NoiseProfile noise = analysis.typical().noise();
    List<String> lines = new ArrayList<>();
    lines.add(
        String.format(
            Locale.ROOT,
            "%s: %dx%d, %d-bit %s, measured on %d %s",
            source,
            format.width(),
            format.height(),
            format.bits(),
            format.model(),
            frames(),
            frames() == 1 ? "frame" : "frames"));
    lines.add("");
    lines.add("Plane        Sigma  Noise       Sigma from black to white");
    for (int p = 0; p < noise.planes().size(); p++) {
      PlaneNoise plane = noise.plane(p);
      String levels =
          IntStream.range(0, PlaneNoise.LEVELS)
              .mapToObj(
                  level ->
                      String.format(Locale.ROOT, "%.1f", Math.sqrt(plane.levelVariance(level))))
              .collect(Collectors.joining(" "));
      lines.add(
          String.format(
                  Locale.ROOT,
                  "%-12s %5.1f  %-11s %s",
                  planeName(p),
                  plane.sigma(),
                  plane.isWhite() ? "white" : "correlated",
                  p == 0 ? levels : "")
              .stripTrailing());
    }
    if (samples.size() > 1) {
      lines.add("");
      lines.add("   Time  Sigma  auto");
      for (Sample sample : samples) {
        lines.add(
            String.format(
                Locale.ROOT,
                "%6.1fs %6.1f  %s",
                sample.seconds(),
                sample.noise().sigma(format.model()),
                sample.choice().method()));
      }
    }
    Choice choice = analysis.commonestChoice();
    lines.add("");
    lines.add(
        String.format(
            Locale.ROOT, "The noise is %.1f levels of 255.", noise.sigma(format.model())));
    if (!analysis.traits().isEmpty()) {
      lines.add("It shows " + String.join("; ", analysis.traits()) + ".");
    }
    lines.addAll(analysis.faults().sentences());
    lines.add("auto takes " + choice.method() + ", because " + choice.reason() + ".");
    return lines.stream().map(Text::printable).toList();
  }

  /** One object on one line. */
  public String json() {
    NoiseProfile noise = analysis.typical().noise();
    Choice choice = analysis.commonestChoice();
    ObjectNode root =
        JsonNodeFactory.instance
            .objectNode()
            .put("source", source)
            .put("width", format.width())
            .put("height", format.height())
            .put("frames", frames())
            .put("sigma", rounded(noise.sigma(format.model())))
            .put("method", choice.method())
            .put("reason", choice.reason());
    analysis.traits().forEach(root.putArray("traits")::add);
    ArrayNode faults = root.putArray("faults");
    analysis.faults().present().forEach(fault -> faults.add(fault.label()));
    ArrayNode planes = root.putArray("planes");
    for (int p = 0; p < noise.planes().size(); p++) {
      PlaneNoise plane = noise.plane(p);
      ArrayNode levels =
          planes
              .addObject()
              .put("name", planeName(p))
              .put("sigma", rounded(plane.sigma()))
              .put("white", plane.isWhite())
              .putArray("sigma_by_level");
      for (int level = 0; level < PlaneNoise.LEVELS; level++) {
        levels.add(rounded(Math.sqrt(plane.levelVariance(level))));
      }
    }
    ArrayNode samples = root.putArray("samples");
    for (Sample sample : analysis.samples()) {
      samples
          .addObject()
          .put("time_s", rounded(sample.seconds()))
          .put("sigma", rounded(sample.noise().sigma(format.model())))
          .put("method", sample.choice().method());
    }
    return Text.printable(root.toString());
  }

  private int frames() {
    return analysis.samples().stream().mapToInt(Sample::frames).sum();
  }

  private String planeName(int plane) {
    return (format.model() == ColorModel.RGB
            ? List.of("luma", "red-blue", "green-purple")
            : List.of("Y", "U", "V"))
        .get(plane);
  }

  private static double rounded(double value) {
    return Math.round(value * 1000) / 1000.0;
  }
}

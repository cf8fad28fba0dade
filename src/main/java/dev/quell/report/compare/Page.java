package dev.quell.report.compare;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.quell.image.Frame;
import dev.quell.media.model.VideoInfo;
import dev.quell.quality.Scores;
import dev.quell.support.Text;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The results as one HTML file: a template, its style and scripts, and the data that they draw. */
final class Page {
  private static final Pattern SLOT = Pattern.compile("\\{\\{([\\w.]+)}}");

  private final ComparisonReport report;
  private final Excerpt excerpt;
  private final List<Spot> spots;

  /** What the page's scripts read. These names are the fields of the page's JSON. */
  record Data(
      boolean scored,
      List<Long> frames,
      long shownFrame,
      List<Spot> spots,
      Entry input,
      @Nullable Entry clean,
      List<Entry> contestants) {}

  /** A denoiser, or the noisy or the clean frames, which have no maker, setting or speed. */
  record Entry(
      String label,
      String maker,
      String setting,
      double fps,
      List<Double> psnr,
      List<Double> ssim,
      List<Double> removed,
      Pictures pictures) {}

  /** The frame that is shown, and each spot of it. */
  record Pictures(int width, int height, String whole, List<String> spots) {}

  private Page(ComparisonReport report) {
    this.report = report;
    excerpt = report.excerpt();
    Footage scene = excerpt.clean().orElse(excerpt.noisy());
    spots =
        Spot.choose(
            upright(scene, excerpt.shown()),
            Optional.of(excerpt.shown() - 1).filter(i -> i >= 0).map(i -> upright(scene, i)));
  }

  static String of(ComparisonReport report) {
    return new Page(report).html();
  }

  /** One pass, so that a slot's name within a file's name stays as it is. */
  private String html() {
    Map<String, String> slots =
        Map.of(
            "name", escaped(Text.printable(excerpt.noisy().name())),
            "subject", escaped(report.subject()),
            "terms", items(report.conditions().stream()),
            "caveats", items(Stream.concat(report.caveats().stream(), report.skipped().stream())),
            "table", escaped(report.table()),
            "data", json(),
            "page.css", resource("page.css"),
            "charts.js", resource("charts.js"),
            "page.js", resource("page.js"));
    return SLOT.matcher(resource("page.html"))
        .replaceAll(
            slot -> Matcher.quoteReplacement(Objects.requireNonNull(slots.get(slot.group(1)))));
  }

  private String json() {
    List<Long> frames = excerpt.noisy().frames().stream().map(f -> f.stamp().index()).toList();
    Data data =
        new Data(
            report.scored(),
            frames,
            frames.get(excerpt.shown()),
            spots,
            entry("Noisy input", excerpt.noisy(), report.input()),
            excerpt.clean().map(clean -> entry("Clean", clean, List.of())).orElse(null),
            report.ranking().stream().map(this::entry).toList());
    try {
      // Nothing within a script element may look like its end.
      return new ObjectMapper().writeValueAsString(data).replace("<", "\\u003c");
    } catch (JsonProcessingException impossible) {
      throw new IllegalStateException(impossible);
    }
  }

  private Entry entry(Result result) {
    return new Entry(
        result.label(),
        result.vendor().label(),
        result.setting(),
        result.framesPerSecond(),
        result.scores().stream().map(Scores::psnr).toList(),
        result.scores().stream().map(Scores::ssim).toList(),
        result.removed(),
        pictures(result.shown(), excerpt.noisy().info()));
  }

  private Entry entry(String label, Footage footage, List<Scores> scores) {
    return new Entry(
        label,
        "",
        "",
        0,
        scores.stream().map(Scores::psnr).toList(),
        scores.stream().map(Scores::ssim).toList(),
        List.of(),
        pictures(footage.frames().get(excerpt.shown()), footage.info()));
  }

  private Pictures pictures(Frame frame, VideoInfo colors) {
    BufferedImage image = Snapshots.upright(frame, colors, excerpt.noisy().info());
    return new Pictures(
        image.getWidth(),
        image.getHeight(),
        Snapshots.jpeg(image),
        spots.stream().map(spot -> Snapshots.png(spot.cut(image))).toList());
  }

  private BufferedImage upright(Footage footage, int place) {
    return Snapshots.upright(footage.frames().get(place), footage.info(), excerpt.noisy().info());
  }

  private static String items(Stream<String> lines) {
    return String.join(
        "", lines.map(line -> "<li>" + escaped(Text.printable(line)) + "</li>").toList());
  }

  /** For an element's content; no slot is within an attribute. */
  private static String escaped(String text) {
    return text.replace("&", "&amp;").replace("<", "&lt;").replace(">", "&gt;");
  }

  private static String resource(String name) {
    try (InputStream file = Objects.requireNonNull(Page.class.getResourceAsStream(name), name)) {
      return new String(file.readAllBytes(), StandardCharsets.UTF_8);
    } catch (IOException damaged) {
      throw new UncheckedIOException(damaged);
    }
  }
}

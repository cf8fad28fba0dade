package dev.quell.report;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.dataformat.csv.CsvFactory;
import com.fasterxml.jackson.dataformat.csv.CsvSchema;
import dev.quell.quality.Scores;
import dev.quell.support.UsageException;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * One row for each frame, as CSV or JSON Lines. The file appears on {@link #commit()}; closing it
 * without that leaves nothing. One thread writes at a time.
 */
public final class MetricsFile implements AutoCloseable {
  private static final int LONGEST_ROW = 1 << 16;
  private static final List<String> COLUMNS =
      List.of(
          "frame",
          "time_s",
          "method",
          "sigma",
          "warm",
          "iterations",
          "regions",
          "denoise_ms",
          "latency_ms",
          "dropped");

  /**
   * The columns that only some runs have.
   *
   * @param scores {@code psnr}, {@code ssim} and {@code snr}
   * @param source a last column that tells several inputs apart
   */
  public record Extras(boolean scores, boolean source) {
    private List<String> columns() {
      List<String> columns = new ArrayList<>(COLUMNS);
      if (scores) {
        columns.addAll(List.of("psnr", "ssim", "snr"));
      }
      if (source) {
        columns.add("source");
      }
      return columns;
    }
  }

  private final SideFile file;
  private final Extras extras;
  private final boolean csv;
  private final JsonGenerator rows;

  private MetricsFile(SideFile file, Extras extras, boolean csv) throws IOException {
    this.file = file;
    this.extras = extras;
    this.csv = csv;
    rows = csv ? csvRows(file, extras) : jsonRows(file);
    rows.enable(JsonGenerator.Feature.WRITE_BIGDECIMAL_AS_PLAIN);
  }

  /** Starts a file in the format that its extension names; see {@link SideFile#create}. */
  public static MetricsFile create(
      Path path, Extras extras, boolean overwrite, Collection<Path> protectedFiles) {
    return open(path, extras, overwrite, protectedFiles, false);
  }

  /** Goes on after the rows of an earlier run with the same columns, or else starts a new file. */
  public static MetricsFile resume(Path path, Extras extras, Collection<Path> protectedFiles) {
    boolean earlier = hasColumns(path, extras);
    return open(path, extras, earlier, protectedFiles, earlier);
  }

  private static MetricsFile open(
      Path path,
      Extras extras,
      boolean overwrite,
      Collection<Path> protectedFiles,
      boolean append) {
    boolean csv = isCsv(path);
    SideFile file = SideFile.create(path, overwrite, protectedFiles);
    try {
      if (append && Files.size(path) > 0) {
        try (BufferedReader earlier = Files.newBufferedReader(path)) {
          for (String line = earlier.readLine(); line != null; line = earlier.readLine()) {
            file.writer().write(line + "\n");
          }
        }
      } else if (csv) {
        file.writer().write(String.join(",", extras.columns()) + "\n");
      }
      file.mark();
      return new MetricsFile(file, extras, csv);
    } catch (IOException failed) {
      file.close();
      throw SideFile.failure(path, failed);
    }
  }

  /** Adds the row of a frame from an input of that name. */
  public void write(String source, MetricsRow row) {
    file.attempt(() -> writeRow(source, row));
  }

  private void writeRow(String source, MetricsRow row) throws IOException {
    rows.writeStartObject();
    rows.writeNumberField("frame", row.frame());
    decimal("time_s", row.seconds(), 6);
    rows.writeStringField("method", row.method());
    decimal("sigma", row.sigma(), 3);
    rows.writeBooleanField("warm", row.warm());
    count("iterations", row.iterations());
    count("regions", row.regions());
    decimal("denoise_ms", row.denoiseMillis(), 3);
    decimal("latency_ms", row.latencyMillis(), 3);
    rows.writeNumberField("dropped", row.dropped());
    if (extras.scores()) {
      Optional<Scores> scores = Optional.ofNullable(row.scores());
      decimal("psnr", scores.map(Scores::psnr).orElse(Double.NaN), 4);
      decimal("ssim", scores.map(Scores::ssim).orElse(Double.NaN), 6);
      decimal("snr", scores.map(Scores::snr).orElse(Double.NaN), 4);
    }
    if (extras.source()) {
      rows.writeStringField("source", csv ? asText(source) : source);
    }
    rows.writeEndObject();
    if (!csv) {
      rows.writeRaw('\n');
    }
  }

  /** Writes out the rows so far, so that a full disk shows before anything else is committed. */
  public void flush() {
    file.attempt(rows::flush);
  }

  /** Keeps the rows since the last call, or takes them back because their input failed. */
  public void keepOrDiscardRows(boolean keep) {
    flush();
    file.attempt(keep ? file::mark : file::rewind);
  }

  public void commit() {
    file.attempt(rows::close);
    file.commit();
  }

  /** Keeps the rows so far, under a name that says they are not all. */
  public Path keepPartial() {
    file.attempt(rows::close);
    return file.keepPartial();
  }

  @Override
  public void close() {
    file.close();
  }

  private void decimal(String column, double value, int places) throws IOException {
    if (Double.isFinite(value)) {
      rows.writeNumberField(column, new BigDecimal(value).setScale(places, RoundingMode.HALF_EVEN));
    } else {
      rows.writeNullField(column);
    }
  }

  private void count(String column, @Nullable Integer value) throws IOException {
    if (value != null) {
      rows.writeNumberField(column, value.intValue());
    } else {
      rows.writeNullField(column);
    }
  }

  /** A spreadsheet would run a name that starts like a formula; with ./ it names the same file. */
  private static String asText(String path) {
    return path.matches("(?s)[-=+@\\s].*") ? "./" + path : path;
  }

  private static boolean isCsv(Path path) {
    String name = path.toString().toLowerCase(Locale.ROOT);
    if (!name.matches("(?s).*\\.(csv|jsonl|ndjson|json)")) {
      throw new UsageException("a metrics file ends in .csv or .jsonl, unlike " + path);
    }
    return name.endsWith(".csv");
  }

  /** Whether a file is one of these, with the same columns, or is empty. */
  private static boolean hasColumns(Path path, Extras extras) {
    if (!Files.isRegularFile(path)) {
      return false;
    }
    try (InputStream stream = Files.newInputStream(path)) {
      String start = new String(stream.readNBytes(LONGEST_ROW), StandardCharsets.UTF_8);
      String first =
          isCsv(path)
              ? String.join(",", extras.columns())
              : "\\{\"" + String.join("\":[^,]*,\"", extras.columns()) + "\":.*}";
      return start.lines().limit(1).allMatch(line -> line.matches(first));
    } catch (IOException unreadable) {
      return false;
    }
  }

  private static JsonGenerator csvRows(SideFile file, Extras extras) throws IOException {
    JsonGenerator rows = new CsvFactory().createGenerator(file.writer());
    rows.setSchema(
        CsvSchema.builder().addColumns(extras.columns(), CsvSchema.ColumnType.STRING).build());
    return rows;
  }

  private static JsonGenerator jsonRows(SideFile file) throws IOException {
    return new JsonFactory().setRootValueSeparator(null).createGenerator(file.writer());
  }
}

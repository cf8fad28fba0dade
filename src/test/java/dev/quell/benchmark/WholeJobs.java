package dev.quell.benchmark;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.Callable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Times Quell as people run it, start-up included, and prints Markdown tables. */
@Command(
    name = "tools/benchmark jobs",
    mixinStandardHelpOptions = true,
    showDefaultValues = true,
    description = "Times whole runs beside FFmpeg's hqdn3d. It needs an idle machine.")
public final class WholeJobs implements Callable<Integer> {
  private static final String QUELL =
      Objects.requireNonNullElse(System.getenv("QUELL"), Footage.ROOT + "/tools/quell");
  private static final String X264 = "-c:v libx264 -preset veryfast";

  /** A phone's bit rate, in bits a second for each pixel: about 20 Mb/s at 1080p. */
  private static final int PHONE_BITS = 10;

  /** {@code best} gets one in so many of the frames, or it would take most of the time. */
  private static final int BEST_DIVISOR = 5;

  private static final int STILL_RUNS = 3;

  enum Table {
    MP4,
    Y4M,
    STILLS
  }

  @Mixin private Footage footage;

  @Option(names = "--frames", description = "The clip's length. The best preset gets a fifth.")
  private int frames = 240;

  @Option(names = "--sizes", split = ",", description = "For MP4. Y4M has only the first.")
  private List<String> sizes = List.of("1920x1080", "1280x720");

  @Option(names = "--tables", split = ",")
  private Set<Table> tables = EnumSet.allOf(Table.class);

  public static void main(String[] args) {
    System.exit(
        new CommandLine(new WholeJobs()).setCaseInsensitiveEnumValuesAllowed(true).execute(args));
  }

  @Override
  public Integer call() throws IOException, InterruptedException {
    // The first run may have to build.
    Timing.of(List.of(QUELL, "--version"));
    try (Footage inputs = footage) {
      for (String size : tables.contains(Table.MP4) ? sizes : List.<String>of()) {
        timeMp4(size);
      }
      if (tables.contains(Table.Y4M)) {
        timeY4m(inputs.noisy("in.y4m", sizes.get(0), frames));
      }
      if (tables.contains(Table.STILLS)) {
        timeStills();
      }
    }
    return 0;
  }

  private void timeMp4(String size) throws IOException, InterruptedException {
    long rate =
        Arrays.stream(size.split("x"))
            .mapToLong(Long::parseLong)
            .reduce(PHONE_BITS, Math::multiplyExact);
    String phone =
        "%s -b:v %d -maxrate %<d -bufsize %d -g 30 -bf 0".formatted(X264, rate, rate / 2);
    Path in = footage.noisy(size + ".mp4", size, frames, phone.split(" "));
    Path out = footage.file("out.mp4");
    System.out.printf(
        "%n| %s, MP4 to MP4 | Frames | A second | Share of FFmpeg's speed | Peak MB |"
            + " Share of the input's size |%n|---|---|---|---|---|---|%n",
        size);
    Timing peer = ffmpeg(in, X264 + " -crf 18", out.toString());
    System.out.println(row("FFmpeg", frames, peer, peer) + sizeCell(in, out, frames));
    for (String preset : List.of("fast", "balanced", "best")) {
      String options = "--preset " + preset;
      int count = framesFor(options);
      Timing ours = denoise(in, out.toString(), options + duration(count));
      System.out.println(row("`" + preset + "`", count, ours, peer) + sizeCell(in, out, count));
    }
  }

  private void timeY4m(Path in) throws IOException, InterruptedException {
    System.out.printf(
        "%n| %s, Y4M to Y4M | Frames | A second | Share of FFmpeg's speed | Peak MB |%n"
            + "|---|---|---|---|---|%n",
        sizes.get(0));
    Timing peer = ffmpeg(in, "-f yuv4mpegpipe", "-");
    System.out.println(row("FFmpeg", frames, peer, peer));
    for (String options : List.of("--preset fast", "--preset best", "--method partition")) {
      timeY4m(in, options, peer);
    }
    double gain = timeY4m(in, "--threads 1", peer) / timeY4m(in, "--threads 2", peer);
    System.out.printf("%nThe default is %.2f times as fast on two threads as on one.%n", gain);
  }

  private double timeY4m(Path in, String options, Timing peer)
      throws IOException, InterruptedException {
    int count = framesFor(options);
    Timing ours = denoise(in, "-", options + duration(count));
    System.out.println(row("`" + options + "`", count, ours, peer));
    return ours.seconds();
  }

  private void timeStills() throws IOException, InterruptedException {
    System.out.printf("%n| A 512x512 still | Seconds, median of %d |%n|---|---|%n", STILL_RUNS);
    timeStill("colour.png", "-pix_fmt rgb24");
    timeStill("gray.png", "-pix_fmt gray");
    timeStill("colour.jpg", "-pix_fmt yuvj420p -q:v 2");
  }

  private void timeStill(String name, String encoding) throws IOException, InterruptedException {
    Path in = footage.noisy(name, "512x512", 1, (encoding + " -update 1").split(" "));
    double[] seconds = new double[STILL_RUNS];
    for (int run = 0; run < STILL_RUNS; run++) {
      seconds[run] = denoise(in, footage.file("out-" + name).toString(), "").seconds();
    }
    Arrays.sort(seconds);
    System.out.printf("| %s | %.2f |%n", name, seconds[STILL_RUNS / 2]);
  }

  private int framesFor(String options) {
    return options.endsWith("best") ? Math.max(1, frames / BEST_DIVISOR) : frames;
  }

  /** Ends half a frame early, so that rounding cannot let one more in. */
  private String duration(int count) {
    return count == frames ? "" : " --duration " + (count - 0.5) / Footage.RATE;
  }

  private String row(String name, int count, Timing timing, Timing peer) {
    double speed = count / timing.seconds();
    return "| %s | %d | %.1f | %.2f | %s |"
        .formatted(
            name,
            count,
            speed,
            speed * peer.seconds() / frames,
            timing.peakBytes() == 0 ? "" : String.valueOf(timing.peakBytes() >> 20));
  }

  private String sizeCell(Path in, Path out, int count) throws IOException {
    return " %.2f |".formatted((double) Files.size(out) / count * frames / Files.size(in));
  }

  private static Timing denoise(Path in, String out, String options)
      throws IOException, InterruptedException {
    List<String> command = new ArrayList<>(List.of(QUELL, "denoise", in.toString(), out));
    command.addAll(List.of(("--overwrite --quiet " + options).split(" ")));
    return Timing.of(command);
  }

  private static Timing ffmpeg(Path in, String encoding, String out)
      throws IOException, InterruptedException {
    List<String> command = Footage.ffmpegReading(in);
    command.addAll(List.of(("-vf hqdn3d=8 " + encoding).split(" ")));
    command.add(out);
    return Timing.of(command);
  }
}

package dev.quell.benchmark;

import dev.quell.engine.DenoisingFilter;
import dev.quell.engine.Engine;
import dev.quell.engine.Preset;
import dev.quell.engine.Settings;
import dev.quell.media.MediaInputs;
import dev.quell.media.Recorder;
import dev.quell.media.model.MediaInput;
import dev.quell.media.model.ReadOptions;
import dev.quell.media.model.WriteOptions;
import dev.quell.pipeline.Overflow;
import dev.quell.pipeline.Pipeline;
import dev.quell.pipeline.Source;
import dev.quell.support.TaskTrace;
import dev.quell.support.TaskTrace.Total;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.atomic.AtomicInteger;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Traces a stream from Y4M to Y4M, once the code is compiled and the stream is under way. */
@Command(
    name = "tools/benchmark cores",
    mixinStandardHelpOptions = true,
    showDefaultValues = true,
    description = "Prints total work over the critical path: the most that cores could gain.")
public final class Parallelism implements Callable<Integer> {
  private static final int WARM_UP_FRAMES = 16;
  private static final int ROWS = 24;
  private static final Total NONE = new Total(0, 0);

  @Mixin private Footage footage;

  @Option(names = "--preset")
  private Preset preset = Preset.BALANCED;

  @Option(names = "--method")
  private String method = Settings.defaults().method();

  @Option(names = "--set", paramLabel = "NAME=VALUE")
  private Map<String, String> parameters = new LinkedHashMap<>();

  @Option(names = "--size")
  private String size = "1920x1080";

  @Option(names = "--frames", description = "How many frames to trace.")
  private int frames = 32;

  @Option(names = "--threads", description = "The machine for which the work is cut.")
  private int threads = 32;

  public static void main(String[] args) {
    System.exit(
        new CommandLine(new Parallelism()).setCaseInsensitiveEnumValuesAllowed(true).execute(args));
  }

  @Override
  public Integer call() throws IOException, InterruptedException {
    Settings settings = Settings.defaults().withPreset(preset).withMethod(method);
    for (Map.Entry<String, String> parameter : parameters.entrySet()) {
      settings = settings.withParameter(parameter.getKey(), parameter.getValue());
    }
    try (Footage inputs = footage) {
      Path clip = inputs.noisy("in.y4m", size, WARM_UP_FRAMES + frames);
      long work = trace(clip, settings.withThreads(1)).workNanos();
      print(work, trace(clip, settings.withThreads(threads)));
    }
    return 0;
  }

  private TaskTrace.Result trace(Path clip, Settings settings) throws IOException {
    try (MediaInput input = MediaInputs.open(clip.toString(), ReadOptions.DEFAULT);
        Recorder out =
            Recorder.open(footage.file("out.y4m").toString(), input, WriteOptions.DEFAULT);
        DenoisingFilter filter = Engine.forFile(settings)) {
      trace(input, WARM_UP_FRAMES, filter, out);
      return trace(input, frames, filter, out);
    }
  }

  private static TaskTrace.Result trace(
      Source input, int count, DenoisingFilter filter, Recorder out) {
    AtomicInteger left = new AtomicInteger(count);
    Source part = () -> left.getAndDecrement() > 0 ? input.next() : null;
    return TaskTrace.measure(
        ManagementFactory.getThreadMXBean()::getCurrentThreadCpuTime,
        new Pipeline(part, filter, List.of(out), Overflow.WAIT)::run);
  }

  /** The work is that of one thread, so what finer cuts do twice does not count in their favour. */
  private void print(long work, TaskTrace.Result result) {
    System.out.printf(
        "%s at %s: work %.1f ms a frame / critical path %.2f ms = %.1f%n",
        preset.label(),
        size,
        millis(work),
        millis(result.pathNanos()),
        (double) work / result.pathNanos());
    System.out.printf(
        "Cut for %d threads, the work is %.1f ms.%n%n", threads, millis(result.workNanos()));
    System.out.println("For each frame:  on the path   |     in all");
    System.out.println("                  ms   steps   |    ms   steps");
    result.work().keySet().stream()
        .sorted(Comparator.comparingLong(place -> -result.path().getOrDefault(place, NONE).nanos()))
        .limit(ROWS)
        .forEach(
            place ->
                System.out.printf(
                    "             %s   |%s   %s%n",
                    columns(result.path().getOrDefault(place, NONE)),
                    columns(result.work().getOrDefault(place, NONE)),
                    place));
  }

  private String columns(Total total) {
    return "%7.2f %7.1f".formatted(millis(total.nanos()), (double) total.steps() / frames);
  }

  private double millis(long nanos) {
    return nanos / 1e6 / frames;
  }
}

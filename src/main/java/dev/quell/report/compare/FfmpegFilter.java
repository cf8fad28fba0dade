package dev.quell.report.compare;

import dev.quell.image.Frame;
import dev.quell.media.ffmpeg.FilterGraph;
import java.util.function.Consumer;

/** One of FFmpeg's filter graphs. */
record FfmpegFilter(FilterGraph graph) implements FrameFilter {
  @Override
  public void push(Frame frame, Consumer<Frame> out) {
    graph.push(frame, result -> lend(result, out));
  }

  @Override
  public void finish(Consumer<Frame> out) {
    graph.finish(result -> lend(result, out));
  }

  @Override
  public void close() {
    graph.close();
  }

  private static void lend(Frame result, Consumer<Frame> out) {
    out.accept(result);
    result.release();
  }
}

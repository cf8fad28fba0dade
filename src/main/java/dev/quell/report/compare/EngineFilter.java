package dev.quell.report.compare;

import dev.quell.engine.Engine;
import dev.quell.engine.Settings;
import dev.quell.image.Frame;
import dev.quell.pipeline.Processed;
import java.util.function.Consumer;

/** Quell, just as {@code denoise} runs it. */
final class EngineFilter implements FrameFilter {
  private final Engine engine;
  private double sigma;

  EngineFilter(Settings settings, boolean still) {
    engine = still ? Engine.forStill(settings) : Engine.forVideo(settings);
  }

  @Override
  public void push(Frame frame, Consumer<Frame> out) {
    engine.push(frame.retain(), processed -> lend(processed, out));
  }

  @Override
  public void finish(Consumer<Frame> out) {
    engine.finish(processed -> lend(processed, out));
  }

  /** The noise in the last frame that came out. */
  double sigma() {
    return sigma;
  }

  @Override
  public void close() {
    engine.close();
  }

  private void lend(Processed processed, Consumer<Frame> out) {
    sigma = processed.report().sigma();
    out.accept(processed.result());
    processed.release();
  }
}

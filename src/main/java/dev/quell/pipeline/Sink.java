package dev.quell.pipeline;

/** Where results go. Whoever opened it finishes and closes it, after the pipeline has returned. */
@FunctionalInterface
public interface Sink {
  /** The frames are lent for the call: a sink that keeps one retains it. */
  void accept(Processed processed);
}

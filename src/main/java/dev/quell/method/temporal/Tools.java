package dev.quell.method.temporal;

import dev.quell.image.Scaling;
import dev.quell.motion.Warp;
import dev.quell.support.Workers;
import java.util.List;
import java.util.stream.Stream;

/** The pool and its workers' scratch, which all planes and scales of one denoiser share. */
record Tools(
    Workers workers, List<Fusion> fusions, List<Shrinker> shrinkers, Warp warp, Scaling scaling) {
  static Tools on(Workers workers) {
    return new Tools(
        workers,
        Stream.generate(Fusion::new).limit(workers.threads()).toList(),
        Stream.generate(Shrinker::new).limit(workers.threads()).toList(),
        new Warp(workers),
        new Scaling(workers));
  }
}

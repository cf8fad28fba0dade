package dev.quell.method.temporal;

import dev.quell.image.Scaling;
import dev.quell.method.temporal.blend.DctBlend;
import dev.quell.method.temporal.shrink.Shrinker;
import dev.quell.motion.Warp;
import dev.quell.support.Workers;
import java.util.List;
import java.util.stream.Stream;

/** The pool and its workers' scratch, which all planes and scales of one denoiser share. */
record SharedScratch(
    Workers workers,
    List<DctBlend> dctBlends,
    List<Shrinker> shrinkers,
    Warp warp,
    Scaling scaling) {
  static SharedScratch on(Workers workers) {
    return new SharedScratch(
        workers,
        Stream.generate(DctBlend::new).limit(workers.threads()).toList(),
        Stream.generate(Shrinker::new).limit(workers.threads()).toList(),
        new Warp(workers),
        new Scaling(workers));
  }
}

package dev.quell.method.diffusion;

import dev.quell.support.Workers;
import org.jspecify.annotations.Nullable;

/** The solvers for planes of one size, which those planes share. Each is made when first needed. */
final class Workspace {
  private final DiffusionOptions options;
  private final int width;
  private final int height;
  private final Workers workers;
  private @Nullable PlaneSolver smoother;
  private @Nullable TimeSearch search;

  Workspace(DiffusionOptions options, int width, int height, Workers workers) {
    this.options = options;
    this.width = width;
    this.height = height;
    this.workers = workers;
  }

  boolean fits(int otherWidth, int otherHeight) {
    return width == otherWidth && height == otherHeight;
  }

  PlaneSolver smoother() {
    if (smoother == null) {
      smoother = PlaneSolver.of(options, width, height, workers);
    }
    return smoother;
  }

  TimeSearch search(boolean still) {
    if (search == null) {
      search = new TimeSearch(options, width, height, still, workers);
    }
    return search;
  }
}

package dev.quell.method.diffusion;

import dev.quell.image.Picture;
import dev.quell.image.Plane;
import dev.quell.method.Input;
import dev.quell.method.Outcome;
import dev.quell.method.PictureDenoiser;
import dev.quell.method.Target;
import dev.quell.method.diffusion.SceneCuts.Change;
import dev.quell.pipeline.FrameReport;
import dev.quell.support.Workers;
import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;

/** Diffuses each plane for its own noise, searching once a scene. */
final class DiffusionDenoiser implements PictureDenoiser {
  private final DiffusionOptions options;
  private final Workers workers;
  private final SceneCuts cuts = new SceneCuts();
  private final List<PlaneTrack> tracks = new ArrayList<>();

  DiffusionDenoiser(DiffusionOptions options, Workers workers) {
    this.options = options;
    this.workers = workers;
  }

  @Override
  public Outcome denoise(Input input, Target target) {

    if (tracks.isEmpty()) {
      addTracks(input.picture());
    }
    double sigma = input.noise().plane(0).sigma() / input.strength();
    Change change = input.still() ? Change.CUT : cuts.next(input.picture().luma(), sigma);
    Effort effort = Effort.NONE;
    boolean warm = false;
    StringJoiner detail = new StringJoiner("; ");
    for (int p = 0; p < tracks.size(); p++) {
      PlaneTrack.Report plane = tracks.get(p).denoise(input, change, target.picture().plane(p));
      effort = effort.beside(plane.effort());
      warm |= plane.warm();
      detail.add(p == 0 ? plane.detail() : "colour " + p + ": " + plane.detail());
    }
    FrameReport report =
        FrameReport.of(options.model().methodName, warm)
            .withIterations(effort.iterations())
            .withDetail(detail.toString())
            .withWarning(warning(effort));
    return new Outcome(report, Outcome.Written.FLOATS);
  }

  @Override
  public void reset() {
    // The next picture then starts a scene, at which each track forgets the last.
    cuts.reset();
  }

  private void addTracks(Picture picture) {
    Workspace workspace = null;
    for (Plane plane : picture.planes()) {
      if (workspace == null || !workspace.fits(plane.width(), plane.height())) {
        workspace = new Workspace(options, plane.width(), plane.height(), workers);
      }
      tracks.add(new PlaneTrack(options, tracks.size(), workspace));
    }
  }

  private String warning(Effort effort) {
    String stopped = options.model().methodName + " did not converge, and stopped at its cap of ";
    if (!effort.settled()) {
      return stopped + options.maxIterations() + " iterations; max-iterations raises it";
    }
    return effort.solved() ? "" : stopped + FixedPoint.MAX_CYCLES + " multigrid cycles";
  }
}

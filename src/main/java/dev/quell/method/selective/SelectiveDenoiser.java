package dev.quell.method.selective;

import dev.quell.image.Picture;
import dev.quell.method.Input;
import dev.quell.method.Outcome;
import dev.quell.method.Parameters;
import dev.quell.method.PictureDenoiser;
import dev.quell.method.Target;
import dev.quell.pipeline.FrameReport;
import dev.quell.support.Workers;
import java.util.ArrayList;
import java.util.List;

/** Averages all planes together, or luma apart from the colour planes where those are smaller. */
final class SelectiveDenoiser implements PictureDenoiser {
  private final Parameters parameters;
  private final Workers workers;
  private final List<Group> groups = new ArrayList<>();

  SelectiveDenoiser(Parameters parameters, Workers workers) {
    this.parameters = parameters;
    this.workers = workers;
  }

  @Override
  public Outcome denoise(Input input, Target target) {
    Picture clean = target.picture();
    if (groups.isEmpty()) {
      int planes = clean.planeCount();
      boolean subsampled = clean.plane(planes - 1).data().length != clean.luma().data().length;
      groups.add(new Group(clean, 0, subsampled ? 1 : planes, parameters, workers));
      if (subsampled) {
        groups.add(new Group(clean, 1, planes - 1, parameters, workers));
      }
    }
    FrameReport luma = groups.get(0).denoise(input, true, target);
    if (groups.size() > 1) {
      groups.get(1).denoise(input, luma.warm(), target);
    }
    return target.outcome(luma);
  }

  @Override
  public void reset() {
    groups.forEach(Group::forget);
  }
}

package dev.quell.scan;

import dev.quell.image.Frame;
import dev.quell.scan.core.Findings;
import dev.quell.scan.core.GrayImage;
import dev.quell.scan.core.Symbology;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Reads one side of a stream, raw or denoised, and remembers which looks paid off. */
final class ScaleScheduler {
  private final FrameReader reader;
  private final boolean denoised;
  private final GrayImage view = new GrayImage();
  private final Set<ScanScale> fruitful = new HashSet<>();

  ScaleScheduler(Set<Symbology> formats, boolean denoised) {
    reader = new FrameReader(formats);
    this.denoised = denoised;
  }

  /** The frame last read. */
  GrayImage view() {
    return view;
  }

  /**
   * The look whose turn it is, those that found a code last time, and always the whole raw frame.
   */
  Findings read(Frame frame, long turn, boolean still) {
    Findings found = new Findings(turn / 2, still);
    view.load(frame);
    if (Math.min(view.width(), view.height()) < ScanScale.LEAST_SIDE) {
      return found;
    }
    List<ScanScale> looks = new ArrayList<>(List.of(ScanScale.whole(denoised)));
    looks.addAll(ScanScale.others(denoised, view.width(), view.height()));
    // Every other frame, in opposite frames on the two sides, goes to one of the other looks.
    boolean othersTurn = turn % 2 == (denoised ? 1 : 0);
    long due = othersTurn ? 1 + turn / 2 % (looks.size() - 1) : 0;
    for (int i = 0; i < looks.size(); i++) {
      ScanScale look = looks.get(i);
      if (fruitful.remove(look) || still || i == due || (i == 0 && !denoised)) {
        int before = found.count();
        reader.read(view, look, found);
        if (found.count() > before) {
          fruitful.add(look);
        }
      }
    }
    return found;
  }

  void reset() {
    fruitful.clear();
  }
}

package dev.quell.scan;

import dev.quell.image.Frame;
import dev.quell.scan.core.Findings;
import dev.quell.scan.core.GrayImage;
import dev.quell.scan.core.Symbology;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Chooses the scales at which to scan the raw or the denoised frames of a stream. */
final class ScaleScheduler {
  private final FrameReader reader;
  private final boolean denoised;
  private final GrayImage image = new GrayImage();
  private final Set<ScanScale> successful = new HashSet<>();

  ScaleScheduler(Set<Symbology> formats, boolean denoised) {
    reader = new FrameReader(formats);
    this.denoised = denoised;
  }

  /** The frame last read. */
  GrayImage image() {
    return image;
  }

  /**
   * Scans the scale whose turn it is, those that found a code in the last frame, and the raw frame
   * at full size. A still gets every scale.
   *
   * @param hurried whether to leave out the raw frame at full size, unless it is its turn
   */
  Findings read(Frame frame, long frameNumber, boolean still, boolean hurried) {
    Findings found =
        new Findings(frameNumber / 2, still, frame.format().width(), frame.format().height());
    image.load(frame);
    if (Math.min(image.width(), image.height()) < ScanScale.LEAST_SIDE) {
      return found;
    }
    List<ScanScale> scales = new ArrayList<>(List.of(ScanScale.whole(denoised)));
    scales.addAll(ScanScale.others(denoised, image.width(), image.height()));
    // The other scales take turns: in even frames if raw, and in odd ones if denoised.
    boolean othersTurn = frameNumber % 2 == (denoised ? 1 : 0);
    long due = othersTurn ? 1 + frameNumber / 2 % (scales.size() - 1) : 0;
    for (int i = 0; i < scales.size(); i++) {
      ScanScale scale = scales.get(i);
      boolean always = i == 0 && !denoised && !hurried;
      if (successful.remove(scale) || still || i == due || always) {
        int before = found.count();
        // In a video, ZXing's own readers take every fourth frame, when no other raw scale is due.
        boolean plainly = i == 0 && !denoised && (still || (frameNumber % 4 == 1 && !hurried));
        reader.read(image, scale, plainly, found);
        if (found.count() > before) {
          successful.add(scale);
        }
      }
    }
    return found;
  }

  /** Forgets which scales have found codes. */
  void reset() {
    successful.clear();
  }
}

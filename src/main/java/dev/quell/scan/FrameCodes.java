package dev.quell.scan;

import dev.quell.scan.core.Code;
import java.util.List;

/**
 * The confirmed codes of one frame.
 *
 * @param inView those to outline: read in this frame, or a moment ago
 * @param appeared those to report: they have come into view with this frame
 */
public record FrameCodes(List<Code> inView, List<Code> appeared) {
  public FrameCodes {
    inView = List.copyOf(inView);
    appeared = List.copyOf(appeared);
  }
}

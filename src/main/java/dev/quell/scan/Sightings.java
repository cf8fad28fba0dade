package dev.quell.scan;

import java.util.List;

/**
 * The confirmed codes of one frame.
 *
 * @param inView those to outline: read in this frame, or a moment ago
 * @param appeared those to tell: they have come into view with this frame
 */
public record Sightings(List<Code> inView, List<Code> appeared) {
  public Sightings {
    inView = List.copyOf(inView);
    appeared = List.copyOf(appeared);
  }
}

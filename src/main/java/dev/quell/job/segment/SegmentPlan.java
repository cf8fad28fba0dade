package dev.quell.job.segment;

import java.io.Serializable;
import java.util.List;

/**
 * How a file is to be cleaned.
 *
 * @param segments none if the file runs as one piece
 * @param pixels those of a frame
 * @param frames those of the file, as far as they can be told
 * @param obstacle why a long file is not cut, or an empty string
 */
public record SegmentPlan(List<Segment> segments, long pixels, long frames, String obstacle)
    implements Serializable {}

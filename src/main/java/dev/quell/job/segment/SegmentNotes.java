package dev.quell.job.segment;

import dev.quell.job.Transcript;
import dev.quell.media.model.Trait;
import dev.quell.report.MetricsRow;
import java.util.List;

/**
 * What is kept of a finished segment besides its video.
 *
 * @param first the input's frame that it starts with
 * @param following the one after its last, which the next segment must start with
 * @param bytes the size of its video
 * @param damage a line on what was wrong with the input there, or an empty string
 * @param notices those on the output's losses
 */
record SegmentNotes(
    FrameMark first,
    FrameMark following,
    long bytes,
    String damage,
    List<Trait> traits,
    List<String> notices,
    List<Transcript.Line> said,
    List<MetricsRow> rows) {}

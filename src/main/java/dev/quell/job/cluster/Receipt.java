package dev.quell.job.cluster;

import dev.quell.job.ExitStatus;
import dev.quell.job.Transcript;
import dev.quell.job.segment.FileOrder;
import dev.quell.job.segment.SegmentPlan;
import dev.quell.job.segment.WorkFolder;
import dev.quell.media.file.FileKinds;
import dev.quell.report.MetricsRow;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * How a file ended. It waits in the work folder until the job's metrics hold the file's rows, so
 * that a driver that is killed loses none.
 *
 * @param joined the plan of the segments that hold the rows, if the file was made of segments
 * @param rows those of a file that ran as one piece
 */
record Receipt(
    ExitStatus status,
    List<Transcript.Line> said,
    @Nullable SegmentPlan joined,
    List<MetricsRow> rows) {
  static final String PART = "done";

  /** The name under which the output is committed with its receipt. */
  static String outputName(FileOrder order) {
    return "output." + FileKinds.extension(order.target());
  }

  /** Where the output waits until it is moved into place. */
  static Path outputIn(WorkFolder work, FileOrder order) {
    return work.fileOf(PART, outputName(order));
  }

  static Optional<Receipt> in(WorkFolder work) {
    return work.notesOf(PART, Receipt.class);
  }
}

package dev.quell.job.cluster;

import dev.quell.job.Transcript;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;

/** What a step sends back. Its results stay on the shared storage. */
public final class StepReport implements Serializable {
  private static final long serialVersionUID = 1;

  final int file;
  final List<Transcript.Line> said = new ArrayList<>();

  /** The steps that planning found to be left. */
  final List<Step> next = new ArrayList<>();

  String key = "";
  boolean failed;

  /** Whether the output exists, is not this job's, and may not be replaced. */
  boolean skipped;

  StepReport(int file) {
    this.file = file;
  }
}

package dev.quell.report.compare;

/** Whose denoiser a contestant is. */
enum Maker {
  QUELL("Quell"),
  FFMPEG("FFmpeg"),
  OPENCV("OpenCV");

  private final String label;

  Maker(String label) {
    this.label = label;
  }

  String label() {
    return label;
  }
}

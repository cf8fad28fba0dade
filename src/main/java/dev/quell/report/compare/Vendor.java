package dev.quell.report.compare;

/** Whose denoiser a contestant is. */
enum Vendor {
  QUELL("Quell"),
  FFMPEG("FFmpeg"),
  OPENCV("OpenCV");

  private final String label;

  Vendor(String label) {
    this.label = label;
  }

  String label() {
    return label;
  }
}

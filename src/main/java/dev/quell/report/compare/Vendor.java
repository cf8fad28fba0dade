package dev.quell.report.compare;

/** Who makes a denoiser. */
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

package dev.quell.media.metadata;

/** The kinds of thing that a still's file may say about its picture. */
public enum TagKind {
  EXIF("the Exif data"),
  XMP("the XMP data"),
  IPTC("the IPTC data"),
  TEXT("the comments"),
  DPX_HEADER("the DPX header"),
  LOG_CURVE("the mark that its values are logarithmic"),
  EXR_ATTRIBUTES("the EXR attributes"),
  UNNAMED_CHANNEL("the mark that its extra channel is not transparency");

  private final String label;

  TagKind(String label) {
    this.label = label;
  }

  /** What a message calls it. */
  String label() {
    return label;
  }
}

package dev.quell.media;

/** Tells what kind of input a user named. */
final class MediaInputs {
  private MediaInputs() {}

  static MediaInput open(String in, ReadOptions options) {
    boolean literal = LocalInputs.exists(in);
    if (!literal && CameraSource.isNamedBy(in)) {
      return CameraSource.open(in, CameraDriver.ofThisSystem(), options, Patience.USUAL);
    }
    if (!literal && StreamSource.isNamedBy(in)) {
      return StreamSource.open(in, options, Patience.USUAL);
    }
    return LocalInputs.open(in, options);
  }
}

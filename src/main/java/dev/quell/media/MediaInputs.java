package dev.quell.media;

/** Tells what kind of input a user named. */
final class MediaInputs {
  private MediaInputs() {}

  static MediaInput open(String in, ReadOptions options) {
    return LocalInputs.open(in, options);
  }
}

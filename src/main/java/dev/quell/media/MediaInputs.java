package dev.quell.media;

import dev.quell.media.camera.CameraDriver;
import dev.quell.media.camera.CameraSource;
import dev.quell.media.live.LiveTimeouts;
import dev.quell.media.live.StreamSource;
import dev.quell.media.model.MediaInput;
import dev.quell.media.model.ReadOptions;

/** Tells what kind of input a user named. */
public final class MediaInputs {
  private MediaInputs() {}

  public static MediaInput open(String in, ReadOptions options) {
    boolean literal = LocalInputs.exists(in);
    if (!literal && CameraSource.isNamedBy(in)) {
      return CameraSource.open(in, CameraDriver.ofThisSystem(), options, LiveTimeouts.USUAL);
    }
    if (!literal && StreamSource.isNamedBy(in)) {
      return StreamSource.open(in, options, LiveTimeouts.USUAL);
    }
    return LocalInputs.open(in, options);
  }
}

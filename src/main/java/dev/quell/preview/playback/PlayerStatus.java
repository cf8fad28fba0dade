package dev.quell.preview.playback;

import dev.quell.media.model.MediaInput;
import dev.quell.media.model.VideoInfo;

/**
 * What the player is doing, for the controls to show.
 *
 * @param source the input as the user gave it, which may hold a password: show its name instead
 * @param seconds the time from the first frame to the newest
 * @param sending whether the clean picture is going to a virtual camera
 * @param busy whether a picture that stands still is about to be replaced
 * @param steppedDown whether cheaper settings than the user's are in force
 */
public record PlayerStatus(
    String source,
    MediaInput input,
    State state,
    double seconds,
    boolean looping,
    boolean recording,
    boolean sending,
    boolean busy,
    boolean steppedDown) {
  public enum State {
    PLAYING,
    PAUSED,
    ENDED,
    FAILED
  }

  public static boolean seekable(VideoInfo info) {
    return !info.live() && !info.still() && info.duration().isPresent();
  }

  public VideoInfo info() {
    return input.info();
  }
}

package dev.quell.media.camera;

import java.util.List;

/**
 * A camera that this computer has.
 *
 * @param source what opens it, such as {@code camera:0}
 * @param name what its maker calls it; not yet safe for a terminal
 * @param device what the system calls it
 * @param modes what it can deliver; empty if it would not say
 * @param problem why it would not say, and what to try; may be empty
 */
public record Camera(
    String source, String name, String device, List<CameraMode> modes, String problem) {
  static final String PREFIX = "camera:";

  public Camera {
    modes = List.copyOf(modes);
  }

  /**
   * The cameras in the order of their numbers. It can take a second, so call it off the window's
   * thread. It throws a {@link dev.quell.support.QuellException} if cameras cannot be used here.
   */
  public static List<Camera> list() {
    return CameraDriver.ofThisSystem().list();
  }

  /** What to try when {@link #list()} is empty. */
  public static String adviceForNone() {
    return CameraDriver.ofThisSystem().adviceForNone();
  }
}

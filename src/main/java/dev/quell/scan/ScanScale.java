package dev.quell.scan;

import java.util.ArrayList;
import java.util.List;

/**
 * One way to look at a frame.
 *
 * @param shrink the side of the square of pixels that becomes one, or {@link #ZOOM}
 * @param side the weight for {@link GrayImage#filter}, or 0
 */
record ScanScale(boolean denoised, int shrink, float side) {
  /** The busiest part of the frame at twice its size, which puts edges between its pixels. */
  static final int ZOOM = 0;

  /** No code can be read from a view whose shorter side is less than this. */
  static final int LEAST_SIDE = 8;

  /** The frame is halved until its longer side is less than twice this. */
  private static final int SMALLEST_VIEW = 100;

  static ScanScale whole(boolean denoised) {
    return new ScanScale(denoised, 1, 0);
  }

  /** The looks that take turns in a video, after the whole frame. */
  static List<ScanScale> others(boolean denoised, int width, int height) {
    List<ScanScale> looks = new ArrayList<>();
    looks.add(new ScanScale(denoised, ZOOM, 0));
    for (int shrink = 2;
        Math.max(width, height) / shrink >= SMALLEST_VIEW
            && Math.min(width, height) / shrink >= LEAST_SIDE;
        shrink *= 2) {
      looks.add(new ScanScale(denoised, shrink, 0));
    }
    if (denoised) {
      looks.add(new ScanScale(true, ZOOM, -0.3f));
      looks.add(new ScanScale(true, 1, 0.25f));
    }
    return looks;
  }
}

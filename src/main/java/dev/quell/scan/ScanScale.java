package dev.quell.scan;

import java.util.ArrayList;
import java.util.List;

/**
 * A size and a filter with which to scan a frame.
 *
 * @param shrink the side of the square of pixels that becomes one, or {@link #ZOOM}
 */
record ScanScale(boolean denoised, int shrink, Retouch retouch) {
  /** The busiest part of the frame at twice its size, which puts edges between its pixels. */
  static final int ZOOM = 0;

  /** No code can be read from an image whose shorter side is less than this. */
  static final int LEAST_SIDE = 8;

  /** The frame is halved until its longer side is less than twice this. */
  private static final int SMALLEST_IMAGE = 100;

  /** What is done to the picture for the sake of matrix codes. */
  enum Retouch {
    NONE,
    SHARPEN,
    SMOOTH,
    GROW_DARK,
    GROW_LIGHT
  }

  static ScanScale whole(boolean denoised) {
    return new ScanScale(denoised, 1, Retouch.NONE);
  }

  /** The scales that take turns in a video, after the whole frame. */
  static List<ScanScale> others(boolean denoised, int width, int height) {
    List<ScanScale> scales = new ArrayList<>();
    scales.add(new ScanScale(denoised, ZOOM, Retouch.NONE));
    for (int shrink = 2;
        Math.max(width, height) / shrink >= SMALLEST_IMAGE
            && Math.min(width, height) / shrink >= LEAST_SIDE;
        shrink *= 2) {
      scales.add(new ScanScale(denoised, shrink, Retouch.NONE));
    }
    if (denoised) {
      scales.add(new ScanScale(true, ZOOM, Retouch.SHARPEN));
      scales.add(new ScanScale(true, 1, Retouch.SMOOTH));
    } else {
      for (int shrink = 1;
          shrink <= 2 && Math.min(width, height) / shrink >= LEAST_SIDE;
          shrink++) {
        scales.add(new ScanScale(false, shrink, Retouch.GROW_DARK));
        scales.add(new ScanScale(false, shrink, Retouch.GROW_LIGHT));
      }
    }
    return scales;
  }
}

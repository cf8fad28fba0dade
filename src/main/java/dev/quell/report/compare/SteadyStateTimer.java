package dev.quell.report.compare;

/**
 * Says when a denoiser has run long enough to be timed. Java's vector kernels crawl until they are
 * compiled, so Quell runs until the compiler falls idle; native code needs only its caches.
 */
final class SteadyStateTimer {
  private static final long MILLI = 1_000_000;
  private static final long JAVA_WINDOW = 750 * MILLI;
  private static final long NATIVE_WINDOW = 100 * MILLI;
  private static final long LONGEST = 5000 * MILLI;
  private static final int MAX_FRAMES = 400;

  /** The compiler is idle if it works for less than this fraction of a window. */
  private static final double IDLE_FRACTION = 0.1;

  private final Clock clock;
  private final boolean isNative;
  private final long start;
  private long windowStart;
  private long compilingAtWindowStart;
  private int frames;
  private boolean over;

  SteadyStateTimer(Vendor vendor, Clock clock) {
    this.clock = clock;
    isNative = vendor != Vendor.QUELL;
    start = clock.now().getAsLong();
    windowStart = start;
    compilingAtWindowStart = clock.compiling().getAsLong();
  }

  boolean isOver() {
    return over;
  }

  void countFrame() {
    long now = clock.now().getAsLong();
    long window = now - windowStart;
    if (window >= (isNative ? NATIVE_WINDOW : JAVA_WINDOW)) {
      long compiling = clock.compiling().getAsLong();
      over = isNative || compiling - compilingAtWindowStart < IDLE_FRACTION * window;
      windowStart = now;
      compilingAtWindowStart = compiling;
    }
    frames++;
    over |= frames >= MAX_FRAMES || now - start >= LONGEST;
  }
}

package dev.quell.media.file;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/** The buffers through which planes pass to and from the system. */
final class RawBuffers {
  /** Small enough to stay in the processor's cache between the system's copy and ours. */
  private static final int BYTES = 1 << 18;

  private static final int PAGE = 4096;

  private RawBuffers() {}

  /**
   * An empty one, which starts in the middle of a page. AMD's processors copy several times more
   * slowly to a place just past the source's within a page, which is where malloc puts a buffer.
   */
  static ByteBuffer allocate() {
    ByteBuffer pages = ByteBuffer.allocateDirect(BYTES + 2 * PAGE).alignedSlice(PAGE);
    return pages.slice(PAGE / 2, BYTES).order(ByteOrder.LITTLE_ENDIAN);
  }
}

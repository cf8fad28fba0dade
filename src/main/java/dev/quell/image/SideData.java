package dev.quell.image;

/** What a source knows of a frame that only a recorder understands, such as exact timestamps. */
public interface SideData {
  /** Called once, when the frame goes back to its pool. */
  default void release() {}
}

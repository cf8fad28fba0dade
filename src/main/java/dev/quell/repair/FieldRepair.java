package dev.quell.repair;

/** One kind of repair, for one field of a stream. Frames are mended in the order of admission. */
interface FieldRepair {
  /** How many later frames it wants to see before it mends one. */
  default int lookAhead() {
    return 0;
  }

  /** Studies the next frame. */
  default void admit(Draft draft) {}

  /** Mends the oldest frame that it has not yet mended. */
  void mend(Draft draft);

  /** What it has found so far. */
  Faults found();
}

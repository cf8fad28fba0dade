package dev.quell.scan.core;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/** The codes found in one frame so far, and how much work the frame may take. */
public final class Findings {
  /** A still has no next frame, so it tries this many times more candidates. */
  private static final int STILL_EFFORT = 24;

  private final List<Code> codes = new ArrayList<>();
  private final long turn;
  private final boolean still;

  /** The turn counts up over the frames, and picks which of the weaker candidates are tried. */
  public Findings(long turn, boolean still) {
    this.turn = turn;
    this.still = still;
  }

  public List<Code> codes() {
    return List.copyOf(codes);
  }

  public int count() {
    return codes.size();
  }

  public long turn() {
    return turn;
  }

  public boolean still() {
    return still;
  }

  /** Keeps a code, unless it overlaps one that is already kept. */
  public void add(Code code) {
    if (codes.stream().noneMatch(code::overlaps)) {
      codes.add(code);
    }
  }

  public boolean covers(Point point) {
    return codes.stream().anyMatch(code -> code.covers(point));
  }

  /**
   * Tries candidates, best first, until {@code allowed} have failed. Half of those failures go to
   * the best, and the others take turns over the frames, so a busy scene has a bounded cost.
   */
  public <T> void tryEach(List<T> candidates, int allowed, Consumer<T> attempt) {
    int half = (still ? STILL_EFFORT * allowed : allowed) / 2;
    int next = 0;
    for (int failures = 0; failures < half && next < candidates.size(); next++) {
      failures += fails(candidates.get(next), attempt) ? 1 : 0;
    }
    int waiting = candidates.size() - next;
    for (int i = 0, failures = 0; failures < half && i < waiting; i++) {
      failures +=
          fails(candidates.get(next + (int) ((turn * half + i) % waiting)), attempt) ? 1 : 0;
    }
  }

  private <T> boolean fails(T candidate, Consumer<T> attempt) {
    int before = codes.size();
    attempt.accept(candidate);
    return codes.size() == before;
  }
}

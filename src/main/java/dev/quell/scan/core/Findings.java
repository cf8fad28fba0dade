package dev.quell.scan.core;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Predicate;

/** The codes found in one frame so far, and how much work the frame may take. */
public final class Findings {
  /** A still has no next frame, so it tries this many times more candidates, or more if large. */
  private static final int STILL_EFFORT = 24;

  private static final double USUAL_PIXELS = 640 * 480;

  /** Where there are codes there are often more, so each earns this many further failures. */
  private static final int FAILURES_EARNED = 2;

  /** The side, in pixels, of the squares by which codes are looked up. */
  private static final int TILE = 128;

  private final List<Code> codes = new ArrayList<>();
  private final Map<Tile, List<Code>> tiles = new HashMap<>();
  private final long turn;
  private final boolean still;
  private final int width;
  private final int height;

  private record Tile(int column, int row) {}

  /** The turn counts up over the frames, and picks which of the weaker candidates are tried. */
  public Findings(long turn, boolean still, int width, int height) {
    this.turn = turn;
    this.still = still;
    this.width = width;
    this.height = height;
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
    List<List<Code>> touched = tilesUnder(code);
    if (touched.stream().flatMap(List::stream).noneMatch(code::overlaps)) {
      codes.add(code);
      touched.forEach(near -> near.add(code));
    }
  }

  public boolean covers(Point point) {
    if (!codes.isEmpty()) {
      for (Code code : tiles.getOrDefault(tileOf(point), List.of())) {
        if (code.covers(point)) {
          return true;
        }
      }
    }
    return false;
  }

  /**
   * Tries candidates, best first, until about {@code allowed} have failed. Half of those failures
   * go to the best, and the others take turns over the frames, so a busy scene has a bounded cost.
   *
   * @param done whether a candidate is part of a code that has been read, and is to be passed over
   */
  public <T> void tryEach(List<T> candidates, int allowed, Predicate<T> done, Consumer<T> attempt) {
    double size = Math.sqrt(Math.max(1, width / USUAL_PIXELS * height));
    int half = (int) (still ? STILL_EFFORT * size * allowed : allowed) / 2;
    int before = count();
    int next = 0;
    for (int failures = 0;
        failures < half + FAILURES_EARNED * (count() - before) && next < candidates.size();
        next++) {
      failures += fails(candidates.get(next), done, attempt) ? 1 : 0;
    }
    int waiting = candidates.size() - next;
    for (int i = 0, failures = 0; failures < half && i < waiting; i++) {
      T candidate = candidates.get(next + (int) ((turn * half + i) % waiting));
      failures += fails(candidate, done, attempt) ? 1 : 0;
    }
  }

  private <T> boolean fails(T candidate, Predicate<T> done, Consumer<T> attempt) {
    if (done.test(candidate)) {
      return false;
    }
    int before = count();
    attempt.accept(candidate);
    return count() == before;
  }

  private List<List<Code>> tilesUnder(Code code) {
    List<Tile> corners = code.corners().stream().map(this::tileOf).toList();
    var columns = corners.stream().mapToInt(Tile::column).summaryStatistics();
    var rows = corners.stream().mapToInt(Tile::row).summaryStatistics();
    List<List<Code>> under = new ArrayList<>();
    for (int row = rows.getMin(); row <= rows.getMax(); row++) {
      for (int column = columns.getMin(); column <= columns.getMax(); column++) {
        under.add(tiles.computeIfAbsent(new Tile(column, row), tile -> new ArrayList<>()));
      }
    }
    return under;
  }

  private Tile tileOf(Point point) {
    return new Tile(
        Math.max(0, Math.min(width, (int) point.x())) / TILE,
        Math.max(0, Math.min(height, (int) point.y())) / TILE);
  }
}

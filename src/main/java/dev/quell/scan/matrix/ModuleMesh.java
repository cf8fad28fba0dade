package dev.quell.scan.matrix;

import dev.quell.scan.core.Point;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Follows the modules of a symbol that is not flat, or that a lens has bent. Edges lie only between
 * modules, so their phase tells how far a small window has slipped from its grid. That repeats with
 * each module, so the slip is tracked outwards from places where it is known.
 */
final class ModuleMesh {
  /** The modules between nodes, and those that a node's window reaches on each side. */
  private static final int PITCH = 3;

  private static final int REACH = 3;

  /** Samples in a module, along a line. */
  private static final int FINE = 4;

  /** The nodes on each side of one from which its slip is expected. */
  private static final int NEAR = 3;

  /** Holds a slope at 0, in square modules, until nodes that lie apart say otherwise. */
  private static final double DAMPING = 1;

  private final SamplingGrid grid;
  private final List<Slip> anchors;
  private final int columns;
  private final int rows;
  private final @Nullable Slip[] nodes;

  /** A place in modules, and how far from the grid's own place for it it lies, in modules too. */
  record Slip(Point place, Point by) {
    static Slip none(double x, double y) {
      return new Slip(new Point(x, y), new Point(0, 0));
    }
  }

  /** One coordinate of the slip near a node. */
  private record Plane(double level, double across, double down) {
    double at(double x, double y) {
      return level + across * x + down * y;
    }

    Plane raised(double by) {
      return new Plane(level + by, across, down);
    }
  }

  private ModuleMesh(SamplingGrid grid, List<Slip> anchors) {
    this.grid = grid;
    this.anchors = anchors;
    columns = (grid.columns() - 1) / PITCH + 2;
    rows = (grid.rows() - 1) / PITCH + 2;
    nodes = new Slip[columns * rows];
  }

  /** The middle of each module, as pairs of the grid's coordinates, row after row. */
  static float[] middles(SamplingGrid grid, List<Slip> anchors) {
    ModuleMesh mesh = new ModuleMesh(grid, anchors);
    double[] distances = new double[mesh.nodes.length];
    Arrays.setAll(distances, mesh::distanceToAnchor);
    List<Integer> order =
        IntStream.range(0, distances.length)
            .boxed()
            .sorted(Comparator.comparingDouble(node -> distances[node]))
            .toList();
    order.forEach(mesh::solve);
    float[] middles = grid.middles();
    for (int i = 0; i < middles.length; i += 2) {
      Point slip = mesh.interpolate(middles[i] / PITCH, middles[i + 1] / PITCH);
      middles[i] += (float) slip.x();
      middles[i + 1] += (float) slip.y();
    }
    return middles;
  }

  private Point placeOf(int node) {
    int row = node / columns;
    return new Point(node % columns * PITCH, row * PITCH);
  }

  private double distanceToAnchor(int node) {
    Point place = placeOf(node);
    return anchors.stream()
        .mapToDouble(anchor -> place.distanceTo(anchor.place()))
        .min()
        .orElseThrow();
  }

  private void solve(int node) {
    Point place = placeOf(node);
    List<Slip> near = new ArrayList<>(anchors);
    int last = Math.min(columns - 1, node % columns + NEAR);
    for (int y = Math.max(0, node / columns - NEAR);
        y <= Math.min(rows - 1, node / columns + NEAR);
        y++) {
      for (int x = Math.max(0, node % columns - NEAR); x <= last; x++) {
        Slip solved = nodes[y * columns + x];
        if (solved != null) {
          near.add(solved);
        }
      }
    }
    Plane[] slip = {planeThrough(near, place, Point::x), planeThrough(near, place, Point::y)};
    for (int axis = 0; axis < 2; axis++) {
      slip[axis] = slip[axis].raised(phase(place, slip, axis));
    }
    nodes[node] = new Slip(place, new Point(slip[0].level(), slip[1].level()));
  }

  /** The least-squares plane, in which nearer slips count for more. */
  private static Plane planeThrough(
      List<Slip> slips, Point origin, ToDoubleFunction<Point> coordinate) {
    double total = 0;
    double[] means = new double[3];
    double[][] moments = new double[2][3];
    for (Slip slip : slips) {
      double[] values = {
        slip.place().x() - origin.x(),
        slip.place().y() - origin.y(),
        coordinate.applyAsDouble(slip.by())
      };
      double distance = 1 + (values[0] * values[0] + values[1] * values[1]) / (4 * PITCH * PITCH);
      double weight = 1 / (distance * distance * distance);
      total += weight;
      for (int i = 0; i < 3; i++) {
        means[i] += weight * values[i];
        moments[0][i] += weight * values[0] * values[i];
        moments[1][i] += weight * values[1] * values[i];
      }
    }
    for (int i = 0; i < 3; i++) {
      means[i] /= total;
    }
    for (int i = 0; i < 6; i++) {
      moments[i / 3][i % 3] = moments[i / 3][i % 3] / total - means[i / 3] * means[i % 3];
    }
    double xx = moments[0][0] + DAMPING;
    double yy = moments[1][1] + DAMPING;
    double xy = moments[0][1];
    double across = (yy * moments[0][2] - xy * moments[1][2]) / (xx * yy - xy * xy);
    double down = (xx * moments[1][2] - xy * moments[0][2]) / (xx * yy - xy * xy);
    return new Plane(means[2] - across * means[0] - down * means[1], across, down);
  }

  /** How far the edges round a node lie from where its slip puts them, along one axis. */
  private double phase(Point node, Plane[] slip, int axis) {
    double left = Math.max(0, Math.min(grid.columns() - 2 * REACH, node.x() - REACH));
    double top = Math.max(0, Math.min(grid.rows() - 2 * REACH, node.y() - REACH));
    // From half a module before the window to the same after it, so that every phase has its share.
    int length = (2 * REACH + 1) * FINE + 1;
    float[] places = new float[2 * length * 2 * REACH];
    for (int line = 0, at = 0; line < 2 * REACH; line++) {
      for (int i = 0; i < length; i++) {
        double along = (i - 2.5) / FINE;
        double x = left + (axis == 0 ? along : line + 0.5);
        double y = top + (axis == 0 ? line + 0.5 : along);
        places[at++] = (float) (x + slip[0].at(x - node.x(), y - node.y()));
        places[at++] = (float) (y + slip[1].at(x - node.x(), y - node.y()));
      }
    }
    float[] levels = grid.levelsAt(places);
    float[] energy = new float[FINE];
    for (int first = 0; first < levels.length; first += length) {
      for (int i = 0; i + 1 < length; i++) {
        float step = levels[first + i + 1] - levels[first + i];
        energy[(i + 2) % FINE] += step * step;
      }
    }
    float cos = energy[0] - energy[2];
    float sin = energy[1] - energy[3];
    // A window with no clear phase, such as one under a logo, keeps what was expected.
    double clarity = Math.hypot(cos, sin) / (energy[0] + energy[1] + energy[2] + energy[3] + 1);
    return Math.min(1, 6 * clarity) * Math.atan2(sin, cos) / (2 * Math.PI);
  }

  private Point interpolate(float x, float y) {
    int at = (int) y * columns + (int) x;
    Point upper = slipOf(at).towards(slipOf(at + 1), x % 1);
    return upper.towards(slipOf(at + columns).towards(slipOf(at + columns + 1), x % 1), y % 1);
  }

  private Point slipOf(int node) {
    return Objects.requireNonNull(nodes[node]).by();
  }
}

package dev.quell.solver;

import dev.quell.image.Plane;
import dev.quell.image.TestPlanes;
import java.util.Random;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.linear.RealMatrix;

/** Systems for the solvers' tests, and their solutions by a dense factorisation in doubles. */
final class TestSystems {
  private TestSystems() {}

  /** Links that take the lesser coefficient of their two pixels. */
  static Conductances links(Plane coefficient) {
    int width = coefficient.width();
    int height = coefficient.height();
    return new Conductances(
        TestPlanes.of(
            width,
            height,
            (x, y) ->
                x + 1 == width ? 0 : Math.min(coefficient.get(x, y), coefficient.get(x + 1, y))),
        TestPlanes.of(
            width,
            height,
            (x, y) ->
                y + 1 == height ? 0 : Math.min(coefficient.get(x, y), coefficient.get(x, y + 1))));
  }

  /** Squares of a given side, in each of which the coefficient is 1 or 10⁻⁴ at random. */
  static Conductances jumping(int width, int height, int side, long seed) {
    int[] strong = new Random(seed).ints((long) width * height, 0, 2).toArray();
    return links(
        TestPlanes.of(
            width, height, (x, y) -> strong[y / side * width + x / side] == 1 ? 1 : 1e-4));
  }

  static Plane solveDirectly(DiffusionSystem system) {
    int width = system.links().width();
    float[] data = system.data().data();
    RealMatrix matrix = new Array2DRowRealMatrix(data.length, data.length);
    ArrayRealVector rightSide = new ArrayRealVector(data.length);
    for (int i = 0; i < data.length; i++) {
      matrix.addToEntry(i, i, system.lambda());
      rightSide.setEntry(i, (double) system.lambda() * data[i]);
      couple(matrix, i, i + 1, system.links().east().data()[i]);
      couple(matrix, i, i + width, system.links().south().data()[i]);
    }
    double[] solution = new LUDecomposition(matrix).getSolver().solve(rightSide).toArray();
    return TestPlanes.of(width, system.links().height(), (x, y) -> solution[y * width + x]);
  }

  private static void couple(RealMatrix matrix, int i, int j, double conductance) {
    if (conductance > 0) {
      matrix.addToEntry(i, i, conductance);
      matrix.addToEntry(j, j, conductance);
      matrix.addToEntry(i, j, -conductance);
      matrix.addToEntry(j, i, -conductance);
    }
  }
}

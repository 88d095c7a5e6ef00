package org.rkmor.internal.descriptor;

import java.util.Random;
import java.util.function.UnaryOperator;
import org.rkmor.internal.dense.DenseMatrix;
import org.rkmor.internal.dense.LinearMap;
import org.rkmor.internal.dense.Matrices;
import org.rkmor.internal.dense.Norms;
import org.rkmor.internal.dense.Qr;
import org.rkmor.internal.dense.RandomMatrices;
import org.rkmor.internal.dense.Selection;
import org.rkmor.internal.dense.Svd;
import org.rkmor.internal.model.Conditioning;
import org.rkmor.internal.model.PencilScaling;
import org.rkmor.internal.model.Scaling;
import org.rkmor.internal.runtime.Errors;
import org.rkmor.internal.runtime.Job;
import org.rkmor.internal.runtime.Scope;

/**
 * Van Dooren's staircase form of a dense pencil. Step by step, the null space of E and its image
 * under A are turned to the front and set aside, which leaves exact zeros for the {@link Offsets}.
 *
 * <p>Each step magnifies the errors of those before, so no fixed tolerance tells a rank. A slightly
 * disturbed twin goes through the same steps, and a singular value is zero if the twin's differs by
 * more than its size.
 */
final class Staircase {
  /** A few SVDs of this size take about a minute. */
  private static final int LARGEST = 2500;

  /** left (sE - A) right for the given A and E. */
  final DenseMatrix A;

  final DenseMatrix E;
  final DenseMatrix left;
  final DenseMatrix right;

  Staircase(LinearMap givenA, LinearMap givenE) {
    int n = givenA.rows();
    if (n > LARGEST) {
      throw Errors.unsupported(
          "E is singular in a way that neither its pattern nor sums of its equations show, and finding that takes dense work on at most %s states, not %s. Give each algebraic equation a zero row in E and each algebraic state a zero column, or use ratinterp at finite points.",
          LARGEST, n);
    }
    boolean complex = givenA.isComplex() || givenE.isComplex();
    A = givenA.toDense().copyAs(complex);
    E = givenE.toDense().copyAs(complex);
    Scaling units = PencilScaling.equivalence(A, E);
    left = Matrices.identity(n).copyAs(complex);
    right = left.copy();
    Matrices.scaleRows(left, units.left);
    Matrices.scaleRows(right, units.right);
    try (Scope scope = Scope.open()) {
      Random random = new Random(1);
      DenseMatrix[] twin = {disturbed(A, random), disturbed(E, random)};
      for (int done = 0, step = 1; step > 0 && done < n; done += step) {
        Job.progress("Structure of the pencil", done, Double.NaN);
        step = step(done, twin);
      }
    }
  }

  private static DenseMatrix disturbed(DenseMatrix X, Random random) {
    DenseMatrix twin = RandomMatrices.gaussian(random, X.rows(), X.rows()).copyAs(X.isComplex());
    twin.scale(Conditioning.NOISE * Norms.frobenius(X) / Math.sqrt(X.rows()));
    twin.add(1, X);
    return twin;
  }

  /** Returns how many states it has set aside. The twin holds A and E. */
  private int step(int done, DenseMatrix[] twin) {
    int rest = A.rows() - done;
    UnaryOperator<DenseMatrix> trailing = X -> X.block(done, done, rest, rest);
    try (Scope scope = Scope.open()) {
      Svd mass = Svd.of(trailing.apply(E));
      Svd twinMass = Svd.of(trailing.apply(twin[1]));
      int count = zeros(mass.values, twinMass.values);
      if (count == 0) {
        return 0;
      }
      turnColumns(mass.V, done, A, E, right);
      turnColumns(twinMass.V, done, twin);
      DenseMatrix image = A.block(done, done, rest, count);
      DenseMatrix twinImage = twin[0].block(done, done, rest, count);
      if (zeros(Svd.values(image), Svd.values(twinImage)) > 0) {
        throw Laurent.singularPencil("a combination of its states is in no equation");
      }
      turnRows(image, done, A, E, left);
      turnRows(twinImage, done, twin);
      E.block(done, done, rest, count).scale(0);
      A.block(done + count, done, rest - count, count).scale(0);
      return count;
    }
  }

  private static int zeros(double[] values, double[] ofTwin) {
    int rank = 0;
    while (rank < values.length && values[rank] > Math.abs(values[rank] - ofTwin[rank])) {
      rank++;
    }
    return values.length - rank;
  }

  /** Puts the directions of the smallest singular values first. */
  private static void turnColumns(DenseMatrix V, int done, DenseMatrix... matrices) {
    DenseMatrix reversed = Selection.of(V, Selection.all(V.rows()), Selection.backwards(V.rows()));
    for (DenseMatrix X : matrices) {
      DenseMatrix columns = X.columnRange(done, V.rows());
      columns.assign(columns.times(reversed));
    }
  }

  /** Puts the span of the image first. */
  private static void turnRows(DenseMatrix image, int done, DenseMatrix... matrices) {
    int rest = image.rows();
    DenseMatrix Q =
        Qr.overwriting(
                Matrices.beside(image, DenseMatrix.zeros(rest, rest - image.columns(), false)))
            .q();
    for (DenseMatrix X : matrices) {
      DenseMatrix rows = X.rowRange(done, rest);
      rows.assign(Q.adjointTimes(rows));
    }
  }
}

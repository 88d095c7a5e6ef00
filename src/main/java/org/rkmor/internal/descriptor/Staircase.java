package org.rkmor.internal.descriptor;

import java.util.List;
import java.util.Random;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import org.rkmor.internal.dense.DenseMatrix;
import org.rkmor.internal.dense.Factorization;
import org.rkmor.internal.dense.LinearMap;
import org.rkmor.internal.dense.Matrices;
import org.rkmor.internal.dense.Norms;
import org.rkmor.internal.dense.Qr;
import org.rkmor.internal.dense.RandomMatrices;
import org.rkmor.internal.dense.Selection;
import org.rkmor.internal.dense.Svd;
import org.rkmor.internal.model.Conditioning;
import org.rkmor.internal.model.PencilScaling;
import org.rkmor.internal.model.Pencils;
import org.rkmor.internal.model.Scaling;
import org.rkmor.internal.runtime.Errors;
import org.rkmor.internal.runtime.Job;
import org.rkmor.internal.runtime.Lists;
import org.rkmor.internal.runtime.Scope;
import org.rkmor.internal.sparse.SparseMatrix;
import org.rkmor.internal.sparse.Triplets;

/**
 * Van Dooren's staircase form of a dense pencil. Step by step, the null space of E and its image
 * under A are turned to the front and set aside, which leaves exact zeros for the {@link Offsets}.
 *
 * <p>Each step magnifies the errors of those before, so no fixed tolerance tells a rank. Slightly
 * disturbed twins go through the same steps, and a singular value is zero if a twin's differs by
 * more than its size.
 */
final class Staircase {
  /** A few SVDs of this size take about a minute. */
  private static final int LARGEST = 2500;

  /** The disturbance of one may by chance miss a singular value. */
  private static final int TWINS = 2;

  /** left (sE - A) right for the given A and E. */
  final DenseMatrix A;

  final DenseMatrix E;
  final DenseMatrix left;
  final DenseMatrix right;

  Staircase(LinearMap givenA, LinearMap givenE) {
    int n = givenA.rows();
    if (n > LARGEST && isSingularEverywhere(givenA, givenE)) {
      throw Laurent.singularPencil("some of its equations add up to 0 = 0");
    }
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
      List<DenseMatrix[]> twins =
          Lists.generate(
              TWINS, k -> new DenseMatrix[] {disturbed(A, random), disturbed(E, random)});
      for (int done = 0, step = 1; step > 0 && done < n; done += step) {
        Job.progress("Structure of the pencil", done, Double.NaN);
        step = step(done, twins);
      }
    }
  }

  /** A regular pencil has no pole at both of two arbitrary points. */
  private static boolean isSingularEverywhere(LinearMap A, LinearMap E) {
    double rate = A.normOne() / E.normOne();
    return DoubleStream.of(0.7548776662, 6.180339887e-4)
        .allMatch(
            share -> {
              try (Scope scope = Scope.open()) {
                SparseMatrix M =
                    new Triplets(A.rows(), A.rows())
                        .addBlock(0, 0, share * rate, E)
                        .addBlock(0, 0, -1, A)
                        .build();
                Factorization factors = Pencils.factorAlone(M);
                return factors == null || Conditioning.isSingular(M, factors, Conditioning.NOISE);
              }
            });
  }

  private static DenseMatrix disturbed(DenseMatrix X, Random random) {
    DenseMatrix twin = RandomMatrices.gaussian(random, X.rows(), X.rows()).copyAs(X.isComplex());
    twin.scale(Conditioning.NOISE * Norms.frobenius(X) / Math.sqrt(X.rows()));
    twin.add(1, X);
    return twin;
  }

  /** Returns how many states it has set aside. Each twin holds A and E. */
  private int step(int done, List<DenseMatrix[]> twins) {
    int rest = A.rows() - done;
    UnaryOperator<DenseMatrix> trailing = X -> X.block(done, done, rest, rest);
    try (Scope scope = Scope.open()) {
      Svd mass = Svd.of(trailing.apply(E));
      List<Svd> twinMasses = Lists.map(twins, twin -> Svd.of(trailing.apply(twin[1])));
      int count =
          twinMasses.stream().mapToInt(other -> zeros(mass.values, other.values)).max().orElse(0);
      if (count == 0) {
        return 0;
      }
      turnColumns(mass.V, done, A, E, right);
      DenseMatrix image = A.block(done, done, rest, count);
      for (int k = 0; k < twins.size(); k++) {
        turnColumns(twinMasses.get(k).V, done, twins.get(k));
        DenseMatrix twinImage = twins.get(k)[0].block(done, done, rest, count);
        if (zeros(Svd.values(image), Svd.values(twinImage)) > 0) {
          throw Laurent.singularPencil("a combination of its states is in no equation");
        }
        turnRows(twinImage, done, twins.get(k));
      }
      turnRows(image, done, A, E, left);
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

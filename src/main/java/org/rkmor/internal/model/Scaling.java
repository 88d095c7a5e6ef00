package org.rkmor.internal.model;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import org.rkmor.internal.dense.DenseMatrix;
import org.rkmor.internal.dense.LinearMap;
import org.rkmor.internal.dense.Matrices;
import org.rkmor.internal.dense.Norms;
import org.rkmor.internal.sparse.SparseMatrix;

/**
 * A change of units: the equations are multiplied by diag(left), and x = diag(right) z. All factors
 * are powers of two, so nothing is rounded. {@code StateUnits} chooses one for a model, and {@link
 * PencilScaling} for an eigenvalue routine.
 */
public final class Scaling {
  public final double[] left;
  public final double[] right;

  public Scaling(double[] left, double[] right) {
    this.left = left;
    this.right = right;
  }

  /** Returns the similarity that measures each state in its unit. */
  public static Scaling ofUnits(double[] units) {
    return new Scaling(Arrays.stream(units).map(d -> 1 / d).toArray(), units);
  }

  public static Scaling identity(int n) {
    return ofUnits(ones(n));
  }

  /** Returns the power of two for a wanted factor, or 1 if that is no positive number. */
  public static double factor(double wanted) {
    return wanted > 0 && Double.isFinite(wanted) ? Norms.powerOfTwo(wanted) : 1;
  }

  static double[] ones(int n) {
    double[] ones = new double[n];
    Arrays.fill(ones, 1);
    return ones;
  }

  private boolean isIdentity() {
    return DoubleStream.concat(Arrays.stream(left), Arrays.stream(right)).allMatch(d -> d == 1);
  }

  /** X = diag(left) X diag(right). */
  public void apply(DenseMatrix X) {
    if (isIdentity()) {
      return;
    }
    Matrices.scaleRows(X, left);
    Matrices.scaleColumns(X, right);
  }

  /** Returns the model in the new units as the part. Without an E, this must be a similarity. */
  public Split split(Model model) {
    if (isIdentity()) {
      return () -> model;
    }
    StateSpace system = model.matrices();
    StateSpace scaled =
        new StateSpace(
            scaled(system.A),
            new Scaling(left, ones(system.inputs())).scaled(system.B),
            new Scaling(ones(system.outputs()), right).scaled(system.C),
            system.D,
            system.E == null ? null : scaled(system.E),
            system.sampleTime);
    return new Split() {
      @Override
      public Model part() {
        return scaled;
      }

      @Override
      public Bases lift(Bases bases) {
        Bases lifted = new Bases(bases.W.copy(), bases.V.copy());
        Matrices.scaleRows(lifted.W, left);
        Matrices.scaleRows(lifted.V, right);
        return lifted;
      }
    };
  }

  /** Returns diag(left) M diag(right), stored as M is; M itself if that changes nothing. */
  public LinearMap scaled(LinearMap M) {
    if (isIdentity()) {
      return M;
    }
    if (!(M instanceof SparseMatrix)) {
      DenseMatrix X = M.toDense().copy();
      apply(X);
      return X;
    }
    SparseMatrix S = (SparseMatrix) M;
    return new SparseMatrix(
        S.rows(), S.start, S.row, scaled(S, S.re), S.im == null ? null : scaled(S, S.im));
  }

  private double[] scaled(SparseMatrix pattern, double[] values) {
    double[] scaled = new double[values.length];
    for (int j = 0; j < pattern.columns(); j++) {
      for (int k = pattern.start[j]; k < pattern.start[j + 1]; k++) {
        scaled[k] = values[k] * left[pattern.row[k]] * right[j];
      }
    }
    return scaled;
  }
}

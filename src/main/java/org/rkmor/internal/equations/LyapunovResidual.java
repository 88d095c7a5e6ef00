package org.rkmor.internal.equations;

import java.util.Random;
import java.util.function.ToDoubleFunction;
import org.rkmor.internal.dense.DenseMatrix;
import org.rkmor.internal.dense.Matrices;
import org.rkmor.internal.dense.Norms;
import org.rkmor.internal.dense.Products;
import org.rkmor.internal.dense.Qr;
import org.rkmor.internal.model.Magnitudes;
import org.rkmor.internal.model.Model;
import org.rkmor.internal.model.Pencil;
import org.rkmor.internal.model.StateSpace;
import org.rkmor.internal.runtime.Job;
import org.rkmor.internal.runtime.Scope;

/**
 * The residual A Z Z' E' + E Z Z' A' + B B' relative to B B', without an n-by-n matrix: with [A Z,
 * E Z, B] = Q [F, G, R] it is Q (F G' + G F' + R R') Q', and in discrete time Q (F F' - G G' + R
 * R') Q'.
 */
public final class LyapunovResidual {
  private static final int MOST_POWER_STEPS = 50;
  private static final int PANEL = 64;

  /** A column of Z has been through a solve and tens of steps. */
  private static final double ROUNDINGS = 100;

  private final DenseMatrix F;
  private final DenseMatrix G;
  private final DenseMatrix R;
  private final boolean discrete;

  /** Returns the Frobenius norm of the residual of a factor of the controllability gramian. */
  public static double of(Model system, DenseMatrix Z) {
    try (Scope scope = Scope.open()) {
      return new LyapunovResidual(system.pencil(), system.B().toDense(), Z, system.isDiscrete())
          .frobenius();
    }
  }

  /**
   * Returns the relative residual that a few rounding errors in each entry of Z may leave, in
   * continuous time.
   */
  public static double roundingLevel(StateSpace system, DenseMatrix Z) {
    try (Scope scope = Scope.open()) {
      Magnitudes sizes = new Magnitudes(system);
      double input = Norms.two(system.B.toDense());
      return ROUNDINGS
          * Norms.EPS
          * (Norms.frobenius(sizes.times(1, 0, Z)) / input)
          * (Norms.frobenius(sizes.times(0, 1, Z)) / input);
    }
  }

  public LyapunovResidual(Pencil pencil, DenseMatrix B, DenseMatrix Z, boolean discrete) {
    this.discrete = discrete;
    int k = Z.columns();
    int m = B.columns();
    try (Scope scope = Scope.open()) {
      DenseMatrix X =
          DenseMatrix.uninitialized(
              B.rows(), 2 * k + m, pencil.isComplex() || B.isComplex() || Z.isComplex());
      for (int j = 0; j < k; j += PANEL) {
        try (Scope products = Scope.open()) {
          DenseMatrix part = Z.columnRange(j, Math.min(PANEL, k - j));
          X.columnRange(j, part.columns()).assign(pencil.applyA(part));
          X.columnRange(k + j, part.columns()).assign(pencil.applyE(part));
        }
        Job.checkpoint();
      }
      X.columnRange(2 * k, m).assign(B);
      DenseMatrix small = scope.keep(X.rows() > X.columns() ? Qr.overwriting(X).r() : X);
      double norm = Norms.two(B);
      small.scale(norm == 0 ? 1 : 1 / norm);
      F = small.columnRange(0, k);
      G = small.columnRange(k, k);
      R = small.columnRange(2 * k, m);
    }
  }

  /**
   * The last columns of what came as B count with a minus sign, as a Riccati equation's gain does.
   */
  public double twoNormWithout(int negative) {
    DenseMatrix positive = R.columnRange(0, R.columns() - negative);
    DenseMatrix gain = R.columnRange(positive.columns(), negative);
    DenseMatrix M = positive.timesAdjoint(positive).minus(gain.timesAdjoint(gain));
    addColumns(M, 0, F.columns());
    // Without a constant term the quadratic one stands in.
    double size = Norms.two(Norms.largestPart(positive) > 0 ? positive : gain);
    return size == 0 ? Norms.two(M) : Norms.two(M) / size / size;
  }

  public double twoNorm() {
    return relative(Norms::two);
  }

  public double frobenius() {
    return relative(Norms::frobenius);
  }

  private double relative(ToDoubleFunction<DenseMatrix> norm) {
    try (Scope scope = Scope.open()) {
      DenseMatrix M = R.timesAdjoint(R);
      double given = norm.applyAsDouble(R.adjointTimes(R));
      addColumns(M, 0, F.columns());
      double left = norm.applyAsDouble(M);
      return left == 0 ? 0 : left / given;
    }
  }

  /**
   * Returns the residual after each of that many equally wide blocks of Z, to about three digits.
   */
  public double[] history(int steps) {
    int width = F.columns() / steps;
    double[] history = new double[steps];
    try (Scope scope = Scope.open()) {
      DenseMatrix M = R.timesAdjoint(R);
      DenseMatrix x = DenseMatrix.zeros(M.rows(), 1, M.isComplex());
      Random random = new Random(0);
      for (int step = 0; step < steps; step++) {
        Job.checkpoint();
        addColumns(M, step * width, width);
        x.add(
            0.1 / Math.sqrt(Math.max(1, M.rows())),
            Matrices.column(random.doubles(M.rows(), -1, 1).toArray()));
        history[step] = powerNorm(M, x);
      }
    }
    return history;
  }

  private void addColumns(DenseMatrix M, int first, int count) {
    DenseMatrix newF = F.columnRange(first, count);
    DenseMatrix newG = G.columnRange(first, count);
    Products.multiply(1, newF, false, discrete ? newF : newG, true, 1, M);
    Products.multiply(discrete ? -1 : 1, newG, false, discrete ? newG : newF, true, 1, M);
  }

  /** The power method. It leaves its last vector in x, a good start for the next step. */
  private static double powerNorm(DenseMatrix M, DenseMatrix x) {
    try (Scope scope = Scope.open()) {
      double norm = 0;
      for (int k = 0; k < MOST_POWER_STEPS; k++) {
        double previous = norm;
        DenseMatrix y = M.times(x);
        norm = Norms.frobenius(y);
        if (norm == 0 || Math.abs(norm - previous) <= 1e-4 * norm) {
          break;
        }
        x.assign(y.times(1 / norm));
      }
      return norm;
    }
  }
}

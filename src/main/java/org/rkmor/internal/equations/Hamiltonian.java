package org.rkmor.internal.equations;

import java.util.Collections;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import org.apache.commons.math3.complex.Complex;
import org.rkmor.RkmorException;
import org.rkmor.internal.dense.DenseMatrix;
import org.rkmor.internal.dense.Lu;
import org.rkmor.internal.dense.Matrices;
import org.rkmor.internal.dense.Norms;
import org.rkmor.internal.model.PencilScaling;
import org.rkmor.internal.model.Scaling;
import org.rkmor.internal.model.StabilityRegion;
import org.rkmor.internal.runtime.Job;
import org.rkmor.internal.runtime.Lists;
import org.rkmor.internal.runtime.Scope;

/**
 * The Schur method for A' X + X A - X G X + Q = 0 (Laub): X = U2 U1^-1, where [U1; U2] spans the
 * stable invariant subspace of [A, -G; -Q, -A'].
 *
 * <p>States are scaled by D, which keeps that structure and turns X into Y = D X D. At first D
 * balances the matrix. U1 is as ill conditioned as Y is large, so a large Y is scaled down and
 * computed again.
 */
final class Hamiltonian {
  /** A Y of this size has cost six digits, which Newton's method wins back in two steps. */
  private static final double LARGE = 1e6;

  private static final int ATTEMPTS = 4;

  private final int n;
  private final DenseMatrix H;
  private final double[] d;

  /** The stable eigenvalues, once it is solved. They are the poles of the closed loop. */
  List<Pole> poles = Collections.emptyList();

  Hamiltonian(DenseMatrix A, DenseMatrix G, DenseMatrix Q) {
    n = A.rows();
    H = Matrices.above(Matrices.beside(A, G.times(-1)), Matrices.beside(Q, A.adjoint()).times(-1));
    if (!H.isFinite()) {
      throw Lyapunov.overflow();
    }
    d = Scaling.identity(n).right;
    evenOutCouplings();
    try (Scope scope = Scope.open()) {
      balanceLike(H.copy());
    }
    evenOutCouplings();
    balanceBothEnds();
  }

  /**
   * Balancing H serves its fast eigenvalues. A slow one and its mirror image can remain nearly a
   * double one, which shows only in the inverse, so a stiff H is balanced together with that.
   */
  private void balanceBothEnds() {
    try (Scope scope = Scope.open()) {
      DenseMatrix inverse = Lu.of(H).solve(Matrices.identity(2 * n)).abs();
      DenseMatrix both = H.abs().times(1 / H.normOne());
      if (!inverse.isFinite() || inverse.normOne() * H.normOne() < LARGE) {
        return;
      }
      DenseMatrix balanced = inverse.copy();
      PencilScaling.similarity(balanced);
      both.add(1 / balanced.normOne(), inverse);
      balanceLike(both);
    }
  }

  /** Overwrites M. */
  private void balanceLike(DenseMatrix M) {
    double[] r = PencilScaling.similarity(M).right;
    rescale(i -> Math.sqrt(r[i]) / Math.sqrt(r[n + i]));
  }

  private double size(int blockRow, int blockColumn) {
    return H.block(blockRow * n, blockColumn * n, n, n).normOne();
  }

  /** Makes G and Q equally large, or the one that is not zero as large as A. */
  private void evenOutCouplings() {
    double a = Math.sqrt(size(0, 0));
    double g = Math.sqrt(size(0, 1));
    double q = Math.sqrt(size(1, 0));
    double factor = g == 0 ? a / q : q == 0 ? g / a : Math.sqrt(g) / Math.sqrt(q);
    rescale(i -> factor);
  }

  private void rescale(IntToDoubleFunction factor) {
    double[] both = new double[2 * n];
    for (int i = 0; i < n; i++) {
      both[i] = Scaling.factor(factor.applyAsDouble(i));
      both[n + i] = 1 / both[i];
      d[i] *= both[i];
    }
    Scaling.ofUnits(both).apply(H);
  }

  /** Returns the stabilizing X, or throws {@code rkmor:singular}. */
  DenseMatrix solve() {
    for (int attempt = 1; ; attempt++) {
      Job.progress("Hamiltonian Schur form", attempt, Double.NaN);
      try (Scope scope = Scope.open()) {
        DenseMatrix Y = graph();
        if (Norms.largestPart(Y) <= LARGE || (attempt == ATTEMPTS && Y.isFinite())) {
          double[] inverse = Scaling.ofUnits(d).left;
          new Scaling(inverse, inverse).apply(Y);
          Lyapunov.makeHermitian(Y);
          return scope.keep(Y);
        }
        if (attempt == ATTEMPTS) {
          throw Riccati.notStabilizable();
        }
        shrink(Y);
      }
    }
  }

  /** To move an unstable pole, G Y must be as large as A. Beyond that, Y itself shows the scale. */
  private void shrink(DenseMatrix Y) {
    double weakness = Math.sqrt(size(0, 1)) / Math.sqrt(size(0, 0));
    if (weakness < 1e-3) {
      rescale(i -> weakness);
    } else if (Y.isFinite()) {
      rescale(i -> 1 / Math.sqrt(Math.max(1, Y.get(i, i).abs())));
    } else {
      throw Riccati.notStabilizable();
    }
  }

  private DenseMatrix graph() {
    SchurPencil form =
        SchurPencil.of(H, null, false, new BlockForm(false, BlockForm.UNBALANCED, false), null);
    List<Complex> values = Lists.map(form.poles, Pole::value);
    // The first scaling balances the matrix, and shows its eigenvalues best. Later ones suit only
    // Y.
    if (poles.isEmpty()) {
      poles = Lists.filter(form.poles, pole -> pole.isIn(new StabilityRegion(false, 0)));
      if (poles.size() != n) {
        throw Riccati.onAxis(values);
      }
    }
    if (Lists.filter(values, s -> s.getReal() < 0).size() != n) {
      throw Riccati.notStabilizable();
    }
    try {
      form.moveToFront(Lists.flags(values, s -> s.getReal() < 0));
    } catch (RkmorException e) {
      throw e.kind() == RkmorException.Kind.SINGULAR ? Riccati.onAxis(values) : e;
    }
    return Lu.of(form.R.block(0, 0, n, n)).solveAdjoint(form.R.block(n, 0, n, n).adjoint());
  }
}

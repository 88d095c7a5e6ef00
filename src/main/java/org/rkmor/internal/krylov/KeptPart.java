package org.rkmor.internal.krylov;

import java.util.Arrays;
import org.apache.commons.math3.complex.Complex;
import org.jspecify.annotations.Nullable;
import org.rkmor.internal.dense.DenseMatrix;
import org.rkmor.internal.dense.Matrices;
import org.rkmor.internal.dense.Norms;
import org.rkmor.internal.dense.Schur;
import org.rkmor.internal.dense.Selection;
import org.rkmor.internal.dense.Svd;
import org.rkmor.internal.model.Bases;
import org.rkmor.internal.model.Magnitudes;
import org.rkmor.internal.model.Rom;
import org.rkmor.internal.model.StabilityRegion;
import org.rkmor.internal.model.StateSpace;
import org.rkmor.internal.runtime.Lists;
import org.rkmor.internal.runtime.Scope;

/**
 * The part of a model on a pair of deflating subspaces. A pole that lies on the stability boundary
 * but for the rounding of the data is put there exactly, since the small model could no longer tell
 * it from a slow one.
 */
public final class KeptPart {
  /**
   * The work for undamped poles grows with the fourth power of their number, so beyond this only
   * those at DC are put in place.
   */
  public static final int MOST_POLES = 24;

  /** A larger damping ratio is no rounding, however ill conditioned the basis is. */
  private static final double FARTHEST = 1e-6;

  private final StateSpace system;
  private final Magnitudes sizes;
  private final DenseMatrix W;
  private final DenseMatrix V;
  private final DenseMatrix A;

  private KeptPart(StateSpace system, Bases bases) {
    this.system = system;
    sizes = new Magnitudes(system);
    boolean complex = bases.W.isComplex() || bases.V.isComplex() || system.A.isComplex();
    W = bases.W.copyAs(complex);
    V = bases.V.copyAs(complex);
    A = W.adjointTimes(DoubledSum.product(system.A, V));
  }

  /** The bases have W' E V = I. */
  public static Rom of(StateSpace system, Bases bases) {
    try (Scope scope = Scope.open()) {
      KeptPart part = new KeptPart(system, bases);
      int atDc = 0;
      while (atDc < part.A.rows() && part.pinAtDc(atDc)) {
        atDc++;
      }
      if (part.A.rows() <= MOST_POLES) {
        part.pinUndamped(atDc);
      }
      return scope.keep(
          new Rom(
              new StateSpace(
                  part.A,
                  system.B.adjointTimes(part.W).adjoint(),
                  system.C.times(part.V),
                  null,
                  null,
                  system.sampleTime),
              new Bases(part.W, part.V)));
    }
  }

  private DenseMatrix trailing(int from) {
    return A.block(from, from, A.rows() - from, A.rows() - from);
  }

  /** Returns the SVD of the trailing block less s, if rounding could make that singular. */
  private @Nullable Svd singularAt(Complex s, int from) {
    int size = A.rows() - from;
    Svd svd = Svd.of(trailing(from).plus(s.negate(), Matrices.identity(size)));
    DenseMatrix y = W.columnRange(from, size).times(svd.U.columnRange(size - 1, 1));
    DenseMatrix x = V.columnRange(from, size).times(svd.V.columnRange(size - 1, 1));
    double terms = y.abs().adjointTimes(sizes.times(1, s.abs(), x)).re(0, 0) + A.normOne();
    return svd.values[size - 1] <= PoleError.ROUNDINGS * Norms.EPS * terms ? svd : null;
  }

  /**
   * Turns the null vector to the front. For a rigid body that changes far less than moving its two
   * poles would.
   */
  private boolean pinAtDc(int from) {
    Svd svd = singularAt(system.dcPoint(), from);
    if (svd == null) {
      return false;
    }
    int size = A.rows() - from;
    turn(from, Selection.of(svd.V, Selection.all(size), Selection.backwards(size)));
    A.block(from, from, size, 1).scale(0);
    A.set(from, from, system.dcPoint());
    return true;
  }

  private void pinUndamped(int from) {
    if (from == A.rows()) {
      return;
    }
    Schur form = Schur.of(trailing(from));
    StabilityRegion region = StabilityRegion.of(system);
    boolean[] pinned =
        Lists.flags(
            form.eigenvalues,
            pole ->
                region.touches(pole, FARTHEST * pole.abs())
                    && singularAt(region.nearestOnBoundary(pole), from) != null);
    turn(from, form.U);
    DenseMatrix T = trailing(from);
    T.assign(form.T);
    for (int i = 0, size; i < T.rows(); i += size) {
      Complex pole = form.eigenvalues.get(i);
      size = !T.isComplex() && pole.getImaginary() != 0 ? 2 : 1;
      if (pinned[i] && system.isDiscrete()) {
        T.block(i, i, size, size).scale(1 / pole.abs());
      } else if (pinned[i]) {
        T.block(i, i, size, size).add(-pole.getReal(), Matrices.identity(size));
      }
    }
  }

  private void turn(int from, DenseMatrix Q) {
    for (DenseMatrix X : Arrays.asList(W, V, A)) {
      X.columnRange(from, Q.rows()).assign(X.columnRange(from, Q.rows()).times(Q));
    }
    A.rowRange(from, Q.rows()).assign(Q.adjointTimes(A.rowRange(from, Q.rows())));
  }
}

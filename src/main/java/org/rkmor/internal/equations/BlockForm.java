package org.rkmor.internal.equations;

import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;
import org.jspecify.annotations.Nullable;
import org.rkmor.internal.dense.Cholesky;
import org.rkmor.internal.dense.DenseMatrix;
import org.rkmor.internal.dense.GeneralizedSchur;
import org.rkmor.internal.dense.HermitianEigen;
import org.rkmor.internal.dense.Lu;
import org.rkmor.internal.dense.Products;
import org.rkmor.internal.dense.Schur;
import org.rkmor.internal.model.PencilScaling;
import org.rkmor.internal.model.Scaling;
import org.rkmor.internal.model.StabilityRegion;
import org.rkmor.internal.runtime.Lists;
import org.rkmor.internal.runtime.Scope;

/**
 * Makes one irreducible pencil triangular, and judges its poles. The plain form errs by eps times
 * the fastest pole. Where the data determine a slow pole much better than that, the form is taken
 * again as a {@link ShiftedForm}.
 */
final class BlockForm {
  /** The floor that turns balancing off. */
  static final double UNBALANCED = Double.POSITIVE_INFINITY;

  /** Up to this size QZ takes no time worth saving. */
  private static final int SMALL = 200;

  /** Dividing by E magnifies rounding errors by its condition number at worst. */
  private static final double WELL_CONDITIONED = 1e4;

  /** Balancing does not shrink A below this times E. */
  private final double floor;

  private final StabilityRegion region;

  /** Whether an earlier form of the model has shown that the plain one will not do. */
  private final boolean stiff;

  BlockForm(boolean discrete, double floor, boolean stiff) {
    region = new StabilityRegion(discrete, 0);
    this.floor = floor;
    this.stiff = stiff;
  }

  /** Leaves A and E as they are. */
  SchurPencil of(DenseMatrix A, @Nullable DenseMatrix E) {
    try (Scope scope = Scope.open()) {
      PoleJudge judge = new PoleJudge(A, E, region);
      SchurPencil form = stiff && A.rows() > SMALL ? shifted(A, E, Collections.emptyList()) : null;
      if (form == null) {
        form = plain(A.copy(), E == null ? null : E.copy());
        // Next to z = 1 the data themselves are rounded against the 1, so a shift gains nothing
        // there.
        SchurPencil shifted =
            !region.discrete && judge.findsLoss(form)
                ? shifted(A, E, judge.knownPoles(form))
                : null;
        if (shifted != null) {
          form.free();
          form = shifted;
        }
      }
      judge.judge(form);
      return scope.keep(form);
    }
  }

  /** Poles below the floor need no digits of their own. */
  private @Nullable SchurPencil shifted(
      DenseMatrix A, @Nullable DenseMatrix E, List<Complex> poles) {
    double least = floor == UNBALANCED ? 0 : floor;
    return ShiftedForm.of(A, E, Lists.filter(poles, pole -> pole.abs() >= least / 2), least);
  }

  /**
   * Overwrites A and E. QZ never inverts E, but takes several times as long, so a large E is
   * divided out where that is safe.
   */
  private SchurPencil plain(DenseMatrix A, @Nullable DenseMatrix E) {
    if (E == null) {
      return standard(A);
    }
    boolean large = A.rows() > SMALL;
    boolean hermitian = large && A.isHermitian() && E.isHermitian();
    Scaling scaling =
        floor == UNBALANCED
            ? Scaling.identity(A.rows())
            : hermitian ? PencilScaling.congruence(A, E) : PencilScaling.equivalence(A, E, floor);
    SchurPencil form =
        large && isWellConditioned(E) ? dividedOut(A, E, hermitian) : generalized(A, E);
    form.undo(scaling);
    return form;
  }

  private SchurPencil standard(DenseMatrix A) {
    if (A.isHermitian()) {
      return hermitian(A);
    }
    Scaling scaling =
        floor == UNBALANCED ? Scaling.identity(A.rows()) : PencilScaling.similarity(A, floor);
    double norm = A.normOne();
    Schur schur = Schur.overwriting(A);
    List<Pole> poles = Lists.map(schur.eigenvalues, value -> new Pole(value, Complex.ONE, norm, 0));
    SchurPencil form =
        new SchurPencil(schur.U, schur.U, new TriangularPencil(A, null), poles, true);
    form.undo(scaling);
    return form;
  }

  private static SchurPencil hermitian(DenseMatrix A) {
    double norm = A.normOne();
    HermitianEigen eigen = new HermitianEigen(A);
    A.scale(0);
    IntStream.range(0, A.rows()).forEach(i -> A.set(i, i, eigen.values[i]));
    List<Pole> poles =
        Lists.generate(A.rows(), i -> new Pole(new Complex(eigen.values[i]), Complex.ONE, norm, 0));
    return new SchurPencil(eigen.U, eigen.U, new TriangularPencil(A, null), poles, true);
  }

  private static SchurPencil generalized(DenseMatrix A, DenseMatrix E) {
    double normA = A.normOne();
    double normE = E.normOne();
    GeneralizedSchur qz = new GeneralizedSchur(A, E);
    List<Pole> poles =
        Lists.generate(A.rows(), i -> new Pole(qz.alpha.get(i), qz.beta.get(i), normA, normE));
    return new SchurPencil(qz.Q, qz.Z, new TriangularPencil(A, E), poles, true);
  }

  /**
   * The estimate is that after equilibration. What a grading of E costs the slow poles, the judge
   * finds.
   */
  private static boolean isWellConditioned(DenseMatrix E) {
    try (Scope scope = Scope.open()) {
      return Lu.of(E).reciprocalCondition() * WELL_CONDITIONED > 1;
    }
  }

  /** With E = F' F, the matrix F^-H A F^-1 stays Hermitian. */
  private SchurPencil dividedOut(DenseMatrix A, DenseMatrix E, boolean hermitian) {
    DenseMatrix F = hermitian ? Cholesky.of(E) : null;
    if (F != null) {
      Products.divideLeft(F, true, A);
      Products.divideRight(A, F, false);
      Lyapunov.makeHermitian(A);
      SchurPencil form = hermitian(A);
      Products.divideLeft(F, false, form.L);
      return form;
    }
    Lu mass = Lu.overwriting(E);
    DenseMatrix divided = mass.solve(A);
    A.free();
    SchurPencil form = standard(divided);
    return new SchurPencil(mass.solveAdjoint(form.L), form.R, form.triangular, form.poles, true);
  }
}

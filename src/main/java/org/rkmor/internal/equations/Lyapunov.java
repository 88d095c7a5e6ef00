package org.rkmor.internal.equations;

import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import org.apache.commons.math3.complex.Complex;
import org.jspecify.annotations.Nullable;
import org.rkmor.RkmorException;
import org.rkmor.internal.dense.DenseMatrix;
import org.rkmor.internal.dense.LinearMap;
import org.rkmor.internal.dense.Matrices;
import org.rkmor.internal.dense.Products;
import org.rkmor.internal.dense.Rows;
import org.rkmor.internal.krylov.InverseIteration;
import org.rkmor.internal.lapack.Parallel;
import org.rkmor.internal.model.PencilScaling;
import org.rkmor.internal.model.Pencils;
import org.rkmor.internal.model.Scaling;
import org.rkmor.internal.model.StabilityRegion;
import org.rkmor.internal.model.StateSpace;
import org.rkmor.internal.options.Require;
import org.rkmor.internal.runtime.Errors;
import org.rkmor.internal.runtime.Job;
import org.rkmor.internal.runtime.Lists;
import org.rkmor.internal.runtime.Scope;
import org.rkmor.internal.units.Preparation;
import org.rkmor.internal.units.StateUnits;

/**
 * Dense Lyapunov and Sylvester equations, real or complex, by the method of Bartels and Stewart on
 * balanced matrices. A null E is the identity. An equation without a unique solution throws {@code
 * rkmor:singular}.
 */
public final class Lyapunov {
  /** The fastest pole over the least damping, from which small entries of X need refinement. */
  private static final double STIFF = 1e8;

  private Lyapunov() {}

  /**
   * Solves A X E' + E X A' + Q = 0, or in discrete time A X A' - E X E' + Q = 0. X is exactly
   * Hermitian if Q is.
   */
  public static DenseMatrix solve(
      LinearMap A, @Nullable LinearMap E, DenseMatrix Q, boolean discrete) {
    int n = Require.square("A", A).rows();
    Require.sized("Q", Q, n, n, "as A is");
    if (E != null) {
      Require.sized("E", E, n, n, "as A is");
    }
    return prepared(A, E, Q, discrete, true);
  }

  /**
   * Solves A X + X A' + Q = 0 for a caller who checks the outcome, however uncertain the poles are.
   */
  static DenseMatrix unchecked(DenseMatrix A, DenseMatrix Q) {
    return prepared(A, null, Q, false, false);
  }

  private static DenseMatrix prepared(
      LinearMap A, @Nullable LinearMap E, DenseMatrix Q, boolean discrete, boolean checked) {
    Preparation units =
        Preparation.of(
            StateSpace.withoutOutputs(A, Matrices.column(rowSizes(Q)), E, discrete ? -1 : 0));
    StateSpace part = units.part().matrices();
    DenseMatrix X =
        finite(
            units.liftGramian(
                Scope.keeping(
                    () -> lyapunov(part.A, part.E, units.weight(Q, false), discrete, checked)),
                false));
    if (Q.isHermitian()) {
      makeHermitian(X);
    }
    return X;
  }

  /** Returns the sizes of the rows of a B with Q = B B', as far as the diagonal shows them. */
  static double[] rowSizes(DenseMatrix Q) {
    double[] diagonal = Lists.doubles(Q.rows(), i -> Math.sqrt(Q.get(i, i).abs()));
    return Arrays.stream(diagonal).anyMatch(size -> size > 0) ? diagonal : Rows.largestParts(Q);
  }

  static DenseMatrix finite(DenseMatrix X) {
    if (!X.isFinite()) {
      throw overflow();
    }
    return X;
  }

  /**
   * {@code beside} is the rate of what A acts beside, below which balancing is not to shrink it.
   */
  private static SchurPencil form(
      LinearMap A, @Nullable LinearMap E, boolean complex, boolean discrete, double beside) {
    return SchurPencil.of(
        A,
        E,
        complex,
        new BlockForm(discrete, Math.max(beside, PencilScaling.floor(discrete)), false),
        null);
  }

  /** Returns the modulus of the slowest eigenvalue in continuous time, and else 0. */
  private static double slowest(LinearMap B, boolean discrete) {
    try (Scope scope = Scope.open()) {
      double rate = discrete ? 0 : new InverseIteration(Pencils.of(B, null)).distance(Complex.ZERO);
      return Double.isFinite(rate) ? rate : 0;
    }
  }

  private static DenseMatrix lyapunov(
      LinearMap A, @Nullable LinearMap E, DenseMatrix Q, boolean discrete, boolean checked) {
    SchurPencil form = form(A, E, false, discrete, 0);
    if (!checked) {
      return solve(form, form, Q, discrete);
    }
    if (!discrete && form.poles.stream().anyMatch(Pole::isInfinite)) {
      throw Errors.singular(
          "E is singular to working precision, so the equation has no unique solution. Eliminate the algebraic equations first.");
    }
    ToDoubleFunction<Pole> error = PoleJudge.errorsOf(A, E, form);
    new SpectralGap(form.poles, form.poles, discrete, E == null ? "A" : "the pencil (A, E)")
        .requireGap(error, error);
    Pole.warnOfDoubt(form.poles, new StabilityRegion(discrete, 0));
    ResidualCheck check = ResidualCheck.ofLyapunov(A, E, Q, discrete);
    UnaryOperator<DenseMatrix> residual =
        PreciseResiduals.areAffordable(A)
            ? X -> PreciseResiduals.lyapunov(A, E, Q, X)
            : check::residual;
    return check.solve(
        C -> solve(form, form, C, discrete),
        !discrete && isStiff(Lists.map(form.poles, Pole::value)) ? residual : null);
  }

  private static boolean isStiff(List<Complex> poles) {
    double fastest = poles.stream().mapToDouble(Complex::abs).max().orElse(0);
    return poles.stream().allMatch(pole -> pole.getReal() < 0)
        && poles.stream().anyMatch(pole -> fastest > -STIFF * pole.getReal());
  }

  /** Solves A X + X B + C = 0, or in discrete time A X B - X + C = 0. */
  public static DenseMatrix sylvester(LinearMap A, LinearMap B, DenseMatrix C, boolean discrete) {
    Require.sized(
        "C", C, Require.square("A", A).rows(), Require.square("B", B).rows(), "to fit A and B");
    Scaling rows = units(A, B, C, discrete);
    Scaling columns = units(B.adjoint(), A.adjoint(), C.adjoint(), discrete);
    DenseMatrix X =
        Scope.keeping(
            () ->
                scaledSylvester(
                    rows.scaled(A),
                    new Scaling(columns.right, columns.left).scaled(B),
                    new Scaling(rows.left, columns.left).scaled(C).toDense(),
                    discrete));
    new Scaling(rows.right, columns.right).apply(X);
    return finite(X);
  }

  /**
   * The columns of X are responses of A at the eigenvalues of -B, so its own slow poles may not
   * show.
   */
  private static Scaling units(LinearMap A, LinearMap B, DenseMatrix C, boolean discrete) {
    try (Scope scope = Scope.open()) {
      DenseMatrix shifted =
          A.toDense().minus(Matrices.identity(A.rows()).times(slowest(B, discrete)));
      return StateUnits.of(
          StateSpace.withoutOutputs(
              shifted, Matrices.column(Rows.largestParts(C)), null, discrete ? -1 : 0));
    }
  }

  private static DenseMatrix scaledSylvester(
      LinearMap A, LinearMap B, DenseMatrix C, boolean discrete) {
    List<SchurPencil> forms =
        Parallel.map(
            2,
            side ->
                side == 0
                    ? form(A, null, B.isComplex(), discrete, slowest(B, discrete))
                    : form(B.adjoint(), null, A.isComplex(), discrete, slowest(A, discrete)));
    new SpectralGap(forms.get(0).poles, forms.get(1).poles, discrete, "A", "B")
        .requireGap(
            PoleJudge.errorsOf(A, null, forms.get(0)),
            PoleJudge.errorsOf(B.adjoint(), null, forms.get(1)));
    return ResidualCheck.ofSylvester(A, B, C, discrete)
        .solve(term -> solve(forms.get(0), forms.get(1), term, discrete), null);
  }

  private static DenseMatrix solve(
      SchurPencil left, SchurPencil right, DenseMatrix C, boolean discrete) {
    TriangularPencil first = left.triangular;
    TriangularPencil second = right.triangular;
    if (discrete) {
      second = new TriangularPencil(second.explicitS().times(-1), second.T);
    }
    DenseMatrix half = left.L.adjointTimes(C);
    DenseMatrix Y = half.times(right.L);

    Job.progress("Triangular equation", 0, Double.NaN);
    Y.scale(-1);
    TriangularSylvester.solve(first, second, Y);

    Products.multiply(1, left.R, false, Y, false, 0, half);
    Products.multiply(1, half, false, right.R, true, 0, Y);
    half.free();
    return finite(Y);
  }

  /** X = (X + X') / 2. */
  public static void makeHermitian(DenseMatrix X) {
    try (Scope scope = Scope.open()) {
      X.scale(0.5);
      X.add(1, X.adjoint());
    }
  }

  static RkmorException overflow() {
    return Errors.badInput(
        "The solution overflows double precision. Scale the model or the right-hand side.");
  }
}

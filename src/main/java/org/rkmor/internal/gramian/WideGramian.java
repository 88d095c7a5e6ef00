package org.rkmor.internal.gramian;

import java.util.DoubleSummaryStatistics;
import org.jspecify.annotations.Nullable;
import org.rkmor.internal.dense.DenseMatrix;
import org.rkmor.internal.dense.LinearMap;
import org.rkmor.internal.dense.Matrices;
import org.rkmor.internal.dense.Norms;
import org.rkmor.internal.dense.Qr;
import org.rkmor.internal.dense.Svd;
import org.rkmor.internal.equations.Compression;
import org.rkmor.internal.equations.adi.Adi;
import org.rkmor.internal.equations.adi.AdiGramian;
import org.rkmor.internal.equations.adi.AdiResult;
import org.rkmor.internal.equations.adi.FrequencyQuadrature;
import org.rkmor.internal.equations.adi.ProjectedGramian;
import org.rkmor.internal.equations.adi.TimeQuadrature;
import org.rkmor.internal.model.Model;
import org.rkmor.internal.runtime.Scope;
import org.rkmor.internal.sparse.SparseMatrix;

/**
 * The observability gramian of an {@link AdiRun}, for a model with no more inputs than outputs.
 * With few outputs it is a factor of its own. With many it is only ever projected on the other
 * factor, by quadrature in time or in frequency.
 */
final class WideGramian {
  /** The columns per input that the other factor is expected to have after compression. */
  private static final int USUAL_RANK = 30;

  /**
   * A spread of the rates at which rounding the fast modes reaches the default tolerance in the
   * slow ones.
   */
  private static final double STIFF = 1e6;

  private final Model system;
  private final Adi adi;
  private final Problem problem;
  private @Nullable AdiGramian gramian;
  private boolean inFrequency;
  private double tol;

  WideGramian(Model system, Adi adi, Problem problem) {
    this.system = system;
    this.adi = adi;
    this.problem = problem;
    tol = problem.tolerance;
    inFrequency = problem.solver == Solver.FREQUENCY;
    if (!inFrequency && system.outputs() <= USUAL_RANK * Math.max(1, system.inputs())) {
      gramian = adi.add(system.C().adjoint().toDense(), true);
    }
  }

  /**
   * Returns the factor to project on. In a quadrature each of its columns costs many solves, so
   * those that change P by under 1e-4 of its residual are dropped.
   */
  DenseMatrix narrowFactor(AdiResult P) {
    if (gramian != null) {
      return P.Z;
    }
    DenseMatrix X =
        Compression.of(P.Z, Math.max(50 * Norms.EPS, 0.01 * Math.sqrt(Math.min(tol, P.residual))));
    DoubleSummaryStatistics rates = P.rates();
    // Each column of A X is rounded at its own size, so in a stiff model slow and fast modes get
    // columns of their own.
    return X.isEmpty() || rates.getMax() < STIFF * rates.getMin() || system.isDiscrete()
        ? X
        : X.times(Svd.of(Qr.overwriting(system.pencil().applyA(X)).r()).V);
  }

  /** Returns Zo' [EX, B, Wc, AX], where Wc Wc' is the residual of the narrow gramian. */
  ProjectedGramian project(AdiGramian narrow, DenseMatrix X) {
    if (gramian != null) {
      return narrow.project(gramian.result(), system.B().toDense());
    }
    AdiResult P = narrow.result();
    DenseMatrix B = Matrices.beside(system.B().toDense(), P.W);
    if (X.columns() == 0) {
      return ProjectedGramian.empty(B.columns());
    }
    try (Scope scope = Scope.open()) {
      LinearMap C = outputs(P.Z);
      FrequencyQuadrature frequency = new FrequencyQuadrature(adi, P.shifts, X, B, C);
      inFrequency |= problem.solver == Solver.AUTO && frequency.isCheaperThanTime();
      return scope.keep(
          inFrequency ? frequency.integrate(tol) : TimeQuadrature.of(adi, X, B, C, tol));
    }
  }

  /**
   * Returns C, or fewer rows in place of a dense one, whose products would cost more than the
   * solves. The states stay in the span of Z, so the outputs stay in that of C Z.
   */
  private LinearMap outputs(DenseMatrix Z) {
    boolean dense =
        !(system.C() instanceof SparseMatrix)
            || ((SparseMatrix) system.C()).re.length > (long) Z.rows() * Z.columns();
    return dense && system.outputs() > 4 * Z.columns()
        ? system.C().adjointTimes(Qr.of(system.C().times(Z)).q()).adjoint()
        : system.C();
  }

  /** Asks for an error that is smaller by this factor. */
  void tighten(double factor) {
    tol *= factor;
    if (gramian != null) {
      gramian.tighten(factor);
    }
  }

  /** Returns the rounding error of Zo' E X. The first columns of an ADI factor are its largest. */
  double noise(DenseMatrix X) {
    DenseMatrix Zo = factor();
    try (Scope scope = Scope.open()) {
      return Zo == null
          ? 0
          : BalancedModel.productNoise(largest(Zo), system.pencil().applyE(largest(X)));
    }
  }

  private static DenseMatrix largest(DenseMatrix Z) {
    return Z.columnRange(0, Math.min(Z.columns(), 16));
  }

  /** Returns Zo, or null if it was never formed. */
  @Nullable DenseMatrix factor() {
    return gramian == null ? null : gramian.result().Z;
  }

  SolverReport report(boolean converged, ProjectedGramian last) {
    return new SolverReport(
        inFrequency ? Solver.FREQUENCY : Solver.RK,
        false,
        converged,
        adi.factorizations(),
        inFrequency ? last.error : Double.NaN);
  }
}

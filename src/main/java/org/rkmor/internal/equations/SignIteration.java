package org.rkmor.internal.equations;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import org.apache.commons.math3.complex.Complex;
import org.jspecify.annotations.Nullable;
import org.rkmor.internal.dense.DenseMatrix;
import org.rkmor.internal.dense.Lu;
import org.rkmor.internal.dense.Matrices;
import org.rkmor.internal.dense.Norms;
import org.rkmor.internal.krylov.Arnoldi;
import org.rkmor.internal.krylov.InverseIteration;
import org.rkmor.internal.lapack.Parallel;
import org.rkmor.internal.model.Bases;
import org.rkmor.internal.model.Bilinear;
import org.rkmor.internal.model.StabilityRegion;
import org.rkmor.internal.model.StandardForm;
import org.rkmor.internal.model.StateSpace;
import org.rkmor.internal.runtime.Job;
import org.rkmor.internal.runtime.Memory;
import org.rkmor.internal.runtime.Scope;

/**
 * Factors of both gramians from the Newton iteration for the sign of A (Benner, equation 17):
 *
 * <pre>
 * A <- (g A + A^-1 / g) / 2,   Zc <- [g Zc, A^-1 Zc] / sqrt(2g),   Zo <- [g Zo, A^-H Zo] / sqrt(2g)
 * </pre>
 *
 * <p>A tends to -I, and Z Z' to twice the gramian. The scale g evens the norms of A and its
 * inverse. The factors are compressed to their numerical rank in every step.
 */
public final class SignIteration {
  /**
   * From this distance to -I on, solves with narrow factors finish sooner than further inverses.
   */
  static final double NEAR = 0.5;

  /** Enough Arnoldi steps for the extreme Ritz values to have the right size. */
  private static final int ARNOLDI_STEPS = 16;

  /** From here on a wide factor is finished too: the next step would square this to rounding. */
  private static final double CLOSE = 1e-7;

  /** Directions below 16 eps of the largest are the rounding errors of a step. */
  private static final double RANK_TOLERANCE = 16 * Norms.EPS;

  /**
   * The proof of stability holds in exact arithmetic, and counts only well above the rounding of A.
   */
  private static final double PROVED_MARGIN = 1e-10;

  /**
   * Sums of A and its inverse drown the middle of a wider spectrum, which no residual in norms
   * shows.
   */
  private static final double WIDEST_SPREAD = 1e9;

  /** The largest backward error with which a factor is accepted. */
  private static final double BACKWARD_ERROR = 1e-13;

  /** The continuous-time model with E = I. */
  private final StateSpace model;

  private final DenseMatrix A;
  private final DenseMatrix[] factors;
  private final List<Double> scales = new ArrayList<>();

  private SignIteration(StateSpace model) {
    this.model = model;
    A = model.A.toDense().copy();
    factors = new DenseMatrix[] {model.B.toDense().copy(), model.C.toDense().adjoint()};
  }

  /**
   * Returns Zo and Zc. Returns null if a pole is outside the region, if the steps do not suffice,
   * or if a residual is too large: the Schur solver handles all of these.
   */
  public static @Nullable Bases attempt(
      StateSpace system, StabilityRegion region, int maxSteps, Predicate<DenseMatrix> worthwhile) {
    double n = system.states();
    Memory.require(
        (system.isComplex() ? 16 : 8) * 7 * n * n,
        "The sign solver for " + system.states() + " states");
    try (Scope scope = Scope.open()) {
      StandardForm form = StandardForm.of(system.A, system.E);
      StateSpace model =
          system.isDiscrete() ? Bilinear.toContinuous(form.apply(system)) : form.apply(system);
      if (model == null || !worthwhile.test(model.A.toDense())) {
        return null;
      }
      SignIteration iteration = new SignIteration(model);
      if (!iteration.run(maxSteps)
          || !iteration.isAccurate()
          || !iteration.isStable(system, region)) {
        return null;
      }
      return scope.keep(
          new Bases(form.left(iteration.factors[1]), form.right(iteration.factors[0])));
    }
  }

  private boolean run(int maxSteps) {
    for (int step = 0; ; step++) {
      double distance = distanceFromMinusIdentity();
      Job.progress("Sign iteration", step, distance);
      boolean narrow = 6L * Math.max(factors[0].columns(), factors[1].columns()) < A.rows();
      if (distance <= (narrow ? NEAR : CLOSE)) {
        finish();
        return true;
      }
      if (step == maxSteps || !step()) {
        return false;
      }
    }
  }

  private double distanceFromMinusIdentity() {
    try (Scope scope = Scope.open()) {
      return Norms.frobenius(A.plus(Matrices.identity(A.rows())));
    }
  }

  /** Returns false if A is singular or too stiff, or has settled on a sign other than -I. */
  private boolean step() {
    DenseMatrix inverse;
    try (Scope scope = Scope.open()) {
      Lu lu = Lu.of(A);
      if (lu.isSingular()) {
        return false;
      }
      inverse = scope.keep(lu.solve(Matrices.identity(A.rows())));
    }
    double g = Math.sqrt(Norms.frobenius(inverse)) / Math.sqrt(Norms.frobenius(A));
    if (!(g > 0 && Double.isFinite(g))) {
      return false;
    }

    if (scales.isEmpty()
        && Norms.frobenius(A) * Norms.frobenius(inverse) > WIDEST_SPREAD * A.rows()) {
      return false;
    }
    scales.add(g);
    double root = Math.sqrt(2 * g);
    update(
        (side, Z) ->
            Matrices.beside(
                Z.times(g / root),
                (side == 0 ? inverse.times(Z) : inverse.adjointTimes(Z)).times(1 / root)));
    A.scale(g / 2);
    inverse.scale(0.5 / g);
    A.add(1, inverse);
    // Half of the new A came from the inverse once A^2 = I.
    inverse.add(-0.5, A);
    boolean settled = Norms.frobenius(inverse) < 1e-3;
    inverse.free();
    return !settled || distanceFromMinusIdentity() < 1;
  }

  /**
   * Each pair of A and Z has the same gramian. With A near -I that is a short series, whose terms
   * sqrt(2) (I - A)^-1 W shrink by W <- (I - 2 (I - A)^-1) W, from W = Z.
   */
  private void finish() {
    Lu lu = Lu.overwriting(Matrices.identity(A.rows()).minus(A));
    update(
        (side, Z) -> {
          List<DenseMatrix> terms = new ArrayList<>();
          DenseMatrix W = Z.copy();
          double negligible = Norms.EPS * Norms.frobenius(Z);
          while (Norms.frobenius(W) > negligible) {
            Job.checkpoint();
            DenseMatrix V = side == 0 ? lu.solve(W) : lu.solveAdjoint(W);
            terms.add(V.times(Math.sqrt(2)));
            W = W.plus(new Complex(-2), V);
            W = Compression.of(W, Math.min(1e-3, negligible / Norms.frobenius(W)));
          }
          return Matrices.beside(Z.rows(), terms);
        });
  }

  /** Replaces Zc (side 0) and Zo (side 1), and compresses them. */
  private void update(BiFunction<Integer, DenseMatrix, DenseMatrix> next) {
    Parallel.forEach(
        2,
        side -> {
          DenseMatrix Z = factors[side];
          try (Scope scope = Scope.open()) {
            factors[side] = scope.keep(Compression.of(next.apply(side, Z), RANK_TOLERANCE));
          }
          Z.free();
        });
  }

  private boolean isAccurate() {
    try (Scope scope = Scope.open()) {
      return isAccurate(model, factors[0]) && isAccurate(model.dual(), factors[1]);
    }
  }

  private static boolean isAccurate(StateSpace side, DenseMatrix Z) {
    double input = Norms.frobenius(side.B.toDense());
    double growth = input == 0 ? 0 : Math.sqrt(side.A.normOne()) * (Norms.frobenius(Z) / input);
    return LyapunovResidual.of(side, Z) <= BACKWARD_ERROR * (1 + 2 * growth * growth);
  }

  /**
   * In the hyperbolic metric of the left half-plane, a scaling moves a pole by at most |log g|, and
   * a step brings it closer to -1 by at most log 2. So all poles began within a known distance of
   * -1 / g0, which mostly proves them stable by the offset. Where it does not, they are computed.
   */
  private boolean isStable(StateSpace system, StabilityRegion region) {
    double first = scales.isEmpty() ? 1 : scales.get(0);
    double distance =
        scales.stream().skip(1).mapToDouble(g -> Math.abs(Math.log(g))).sum()
            + (scales.size() + 1) * Math.log(2);
    double margin = Math.exp(-distance) * Math.min(region.discrete ? first : 1, 1 / first);
    double fromAxis = Math.exp(-distance) / first;
    return (margin > Math.max(region.offset, region.discrete ? PROVED_MARGIN : 0)
            && fromAxis > PROVED_MARGIN * model.A.normOne())
        || new Spectrum(system.A, system.E, region.discrete).isWithin(region);
  }

  /**
   * Foretells, from Ritz values of A and its inverse, whether A nears -I within that many steps.
   */
  public static boolean endsWithin(DenseMatrix A, int steps) {
    try (Scope scope = Scope.open()) {
      List<Complex> values = new ArrayList<>(ritzValues(A::times, A));
      if (!endsWithin(values, A.rows(), steps)) {
        return false;
      }
      Lu lu = Lu.of(A);
      if (lu.isSingular()) {
        return false;
      }
      ritzValues(lu::solve, A).forEach(value -> values.add(value.reciprocal()));
      return endsWithin(values, A.rows(), steps);
    }
  }

  private static boolean endsWithin(List<Complex> start, int n, int steps) {
    List<Complex> values = new ArrayList<>(start);
    for (int step = 0; step < steps && !values.isEmpty(); step++) {
      DoubleSummaryStatistics sizes = values.stream().mapToDouble(Complex::abs).summaryStatistics();
      double g = 1 / Math.sqrt(sizes.getMin()) / Math.sqrt(sizes.getMax());
      values.replaceAll(s -> s.multiply(g).add(s.multiply(g).reciprocal()).divide(2));
    }
    return !values.isEmpty()
        && values.stream().allMatch(s -> s.add(1).abs() * Math.sqrt(n) <= NEAR);
  }

  private static List<Complex> ritzValues(UnaryOperator<DenseMatrix> M, DenseMatrix A) {
    return Arnoldi.ritzValues(
        M, Arnoldi.basis(M, InverseIteration.noise(A.rows()), ARNOLDI_STEPS, 0));
  }
}

package org.rkmor.internal.equations;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;
import org.jspecify.annotations.Nullable;
import org.rkmor.RkmorException;
import org.rkmor.internal.dense.DenseMatrix;
import org.rkmor.internal.dense.Eigenvalues;
import org.rkmor.internal.dense.LinearMap;
import org.rkmor.internal.dense.Lu;
import org.rkmor.internal.dense.Matrices;
import org.rkmor.internal.dense.Norms;
import org.rkmor.internal.model.StandardForm;
import org.rkmor.internal.model.StateSpace;
import org.rkmor.internal.options.Require;
import org.rkmor.internal.runtime.Errors;
import org.rkmor.internal.runtime.Format;
import org.rkmor.internal.runtime.Job;
import org.rkmor.internal.runtime.Lists;
import org.rkmor.internal.runtime.Memory;
import org.rkmor.internal.runtime.Scope;
import org.rkmor.internal.runtime.Warnings;
import org.rkmor.internal.units.Preparation;

/**
 * The stabilizing solution of A' X E + E' X A - (E' X B + S) R^-1 (B' X E + S') + Q = 0 for dense
 * matrices: the Schur method, then Newton's method on the residual until that stops falling.
 * Neither Q nor R need be definite.
 */
public final class Riccati {
  private static final int MOST_NEWTON_STEPS = 30;

  /** A solution with a larger residual is not returned. */
  private static final double USELESS = 1e-4;

  /** A solution with a larger residual comes with a warning. */
  private static final double INACCURATE = 1e-10;

  /** A residual below this may rise as the solution improves. */
  private static final double ROUNDING = 100 * Norms.EPS;

  /** After a Newton step that changes no state by more than this, only rounding is left. */
  private static final double SETTLED = 1e-9;

  /** A product such as C' W C is Hermitian only up to rounding. */
  private static final double ASYMMETRY = 1e-10;

  public final DenseMatrix X;

  /** R^-1 (B' X E + S'). */
  public final DenseMatrix gain;

  /** The eigenvalues of (A - B gain, E). */
  public final List<Complex> poles;

  /** Relative to the size of the terms of the equation. */
  public final double residual;

  // The equation with S and E taken into the other matrices.
  private final DenseMatrix A;
  private final DenseMatrix B;
  private final DenseMatrix Q;
  private final DenseMatrix R;
  private final Lu factorsOfR;

  /** Checks a user's matrices and solves. A null R is I, a null S is 0, and a null E is I. */
  public static Riccati solve(
      LinearMap A,
      LinearMap B,
      LinearMap Q,
      @Nullable LinearMap R,
      @Nullable LinearMap S,
      @Nullable LinearMap E) {
    StateSpace plant = StateSpace.withoutOutputs(A, B, E, 0);
    int n = plant.states();
    int m = plant.inputs();
    return new Riccati(
        A,
        B.toDense(),
        hermitian("Q", Q, n),
        R == null ? Matrices.identity(m) : hermitian("R", R, m),
        S == null
            ? DenseMatrix.zeros(n, m, false)
            : Require.sized("S", S, n, m, "to fit A and B").toDense(),
        plant.E);
  }

  private static DenseMatrix hermitian(String name, LinearMap matrix, int size) {
    DenseMatrix given = Require.sized(name, matrix, size, size, "to fit A and B").toDense();
    DenseMatrix X = given.copy();
    Lyapunov.makeHermitian(X);
    if (Norms.frobenius(X.minus(given)) > ASYMMETRY * Norms.frobenius(given)) {
      throw Errors.badInput(
          "%s must be symmetric, or Hermitian if complex. Use (%s + %s')/2.", name, name, name);
    }
    return X;
  }

  /**
   * Takes sizes that fit, and a Hermitian Q and R. Without a solution, throws {@code
   * rkmor:singular}.
   */
  public Riccati(
      LinearMap A,
      DenseMatrix B,
      DenseMatrix Q,
      DenseMatrix R,
      DenseMatrix S,
      @Nullable LinearMap E) {
    double n = A.rows();
    Memory.require(
        (A.isComplex() || B.isComplex() ? 16 : 8) * 30 * n * n,
        "The dense Riccati solver for " + A.rows() + " states");
    this.R = R;
    factorsOfR = Lu.of(R);
    if (factorsOfR.isSingular()) {
      throw Errors.singular("R is singular to working precision. Give every input some weight.");
    }
    DenseMatrix cross = factorsOfR.solve(S.adjoint());
    DenseMatrix weight = Q.minus(S.times(cross));
    StateSpace plant =
        new StateSpace(
            A.toDense().minus(B.times(cross)),
            B,
            Matrices.ofRows(Lyapunov.rowSizes(weight)),
            null,
            E,
            0);
    Preparation units = Preparation.of(plant);
    StateSpace scaled = units.part().matrices();
    StandardForm form = StandardForm.of(scaled.A, scaled.E);
    this.A = form.A;
    this.B = form.inputs(scaled.B.toDense());
    this.Q = form.outputs(form.outputs(units.weight(weight, true)).adjoint());
    Hamiltonian hamiltonian =
        new Hamiltonian(this.A, this.B.times(factorsOfR.solve(this.B.adjoint())), this.Q);
    DenseMatrix Y = start(hamiltonian);

    residual = refine(Y);
    if (!(residual <= USELESS)) {
      throw notStabilizable();
    }
    Spectrum loop = new Spectrum(closedLoop(Y), null, false);
    check(loop);
    X = Lyapunov.finite(units.liftGramian(form.left(form.left(Y).adjoint()), true));
    Lyapunov.makeHermitian(X);

    DenseMatrix adjoint = units.lift(form.left(feedback(Y).adjoint()), true);
    gain = (E == null ? adjoint : E.adjointTimes(adjoint)).adjoint().plus(cross);
    poles = new ArrayList<>(Lists.map(betterOf(hamiltonian.poles, loop.poles), Pole::value));
    if (poles.size() < A.rows()) {
      poles.addAll(
          polesOfSupports(
              units,
              StateSpace.withoutOutputs(A.toDense().minus(B.times(gain)), B, E, 0),
              A.rows() - poles.size()));
    }
  }

  /** Returns the poles of the closed loop that the preparation has removed. */
  private static List<Complex> polesOfSupports(Preparation units, StateSpace loop, int count) {
    StateSpace holder = units.withPolesOfSupports(loop);
    List<Complex> values =
        new ArrayList<>(Eigenvalues.of(StandardForm.of(holder.A, holder.E).A.copy()));
    values.sort(Comparator.comparingDouble(pole -> -pole.abs()));
    return values.subList(0, count);
  }

  private DenseMatrix start(Hamiltonian hamiltonian) {
    try (Scope scope = Scope.open()) {
      DenseMatrix Y = hamiltonian.solve();
      // Where the feedback hardly moves a stable A, Y may be all rounding error, and 0 is closer.
      if (B.times(feedback(Y)).normOne() < 1e-12 * A.normOne()
          && new Spectrum(A, null, false).worstOutside() == null) {
        Y.scale(0);
      }
      return scope.keep(Y);
    }
  }

  private DenseMatrix feedback(DenseMatrix Y) {
    return factorsOfR.solve(B.adjointTimes(Y));
  }

  private DenseMatrix closedLoop(DenseMatrix Y) {
    return A.minus(B.times(feedback(Y)));
  }

  /**
   * Improves Y in place, and returns its relative residual. That is a norm, which hides the errors
   * of small entries and of slow modes, so the steps go on while they shrink in every state.
   */
  private double refine(DenseMatrix Y) {
    try (Scope outer = Scope.open()) {
      DenseMatrix defect = Y.copy();
      double size = defect(Y, defect);
      double change = Double.POSITIVE_INFINITY;
      for (int step = 1; step <= MOST_NEWTON_STEPS && size > 0 && change > SETTLED; step++) {
        Job.progress("Newton refinement", step, size);
        try (Scope scope = Scope.open()) {
          DenseMatrix correction = Lyapunov.unchecked(closedLoop(Y).adjoint(), defect);
          DenseMatrix next = Y.plus(correction);
          double nextSize = defect(next, defect);
          double nextChange = largestShare(correction, next);
          boolean gains =
              nextSize < size / 2
                  || (nextSize < Math.max(size, ROUNDING) && nextChange < 0.9 * change);
          // The first step may overshoot. From then on the iterates fall towards the solution.
          if (!gains && (size < INACCURATE || (step > 3 && !(nextSize < size)))) {
            break;
          }
          change = nextChange;
          size = nextSize;
          Y.assign(next);
        }
      }
      return size;
    }
  }

  /** Returns the largest ratio of the diagonal entries. */
  private static double largestShare(DenseMatrix part, DenseMatrix whole) {
    return IntStream.range(0, part.rows())
        .filter(i -> whole.re(i, i) != 0)
        .mapToDouble(i -> Math.abs(part.re(i, i) / whole.re(i, i)))
        .max()
        .orElse(0);
  }

  /** Writes the residual of Y into the target, and returns its size against that of its terms. */
  private double defect(DenseMatrix Y, DenseMatrix target) {
    try (Scope scope = Scope.open()) {
      DenseMatrix K = feedback(Y);
      DenseMatrix quadratic = Y.times(B).times(K);
      target.assign(
          PreciseResiduals.areAffordable(A)
              ? PreciseResiduals.riccati(A, B, Q, R, K, Y)
              : Y.times(A).times(2).minus(quadratic).plus(Q));
      Lyapunov.makeHermitian(target);
      double size = Norms.frobenius(target);
      return size == 0
          ? 0
          : size
              / (2 * Norms.frobenius(Y.abs().times(A.abs()))
                  + Norms.frobenius(quadratic)
                  + Norms.frobenius(Q));
    }
  }

  /**
   * Huge gains spoil the poles of the loop, and a slow mode that is hardly controlled those of the
   * Hamiltonian matrix.
   */
  private static List<Pole> betterOf(List<Pole> first, List<Pole> second) {
    ToDoubleFunction<List<Pole>> worst =
        poles ->
            poles.stream().mapToDouble(pole -> pole.noise() / pole.value().abs()).max().orElse(0);
    return worst.applyAsDouble(second) < worst.applyAsDouble(first) ? second : first;
  }

  private void check(Spectrum loop) {
    // The Hamiltonian matrix has shown the poles clear of the axis, so this looks only for a mode
    // that the feedback missed.
    Complex pole =
        loop.values().stream().max(Comparator.comparingDouble(Complex::getReal)).orElse(null);
    if (pole != null && pole.getReal() >= 0) {
      throw pole.getReal() > 1e-6 * pole.abs()
          ? notStabilizable()
          : onAxis(Collections.singletonList(pole));
    }
    if (residual > INACCURATE) {
      Warnings.notConverged(
          "The Riccati equation is solved to a relative residual of only %s. It is close to having no stabilizing solution: check that every unstable mode can be controlled and observed.",
          Format.error(residual));
    }
  }

  static RkmorException notStabilizable() {
    return Errors.singular(
        "The Riccati equation has no stabilizing solution to working precision: an unstable mode cannot be controlled (or, for a filter, observed). Remove that mode, or add an input or output that acts on it.");
  }

  static RkmorException onAxis(List<Complex> values) {
    Complex nearest =
        Collections.min(values, Comparator.comparingDouble(s -> Math.abs(s.getReal())));
    return Errors.singular(
        "The Riccati equation has no stabilizing solution: the eigenvalue %s of its Hamiltonian matrix lies on the imaginary axis to working precision. Every undamped mode must be controllable and show in Q.",
        nearest);
  }
}

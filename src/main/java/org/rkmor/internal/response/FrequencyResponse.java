package org.rkmor.internal.response;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import org.apache.commons.math3.complex.Complex;
import org.jspecify.annotations.Nullable;
import org.rkmor.internal.dense.DenseMatrix;
import org.rkmor.internal.dense.LinearMap;
import org.rkmor.internal.dense.Lu;
import org.rkmor.internal.dense.Matrices;
import org.rkmor.internal.dense.Norms;
import org.rkmor.internal.krylov.ShiftedSolves;
import org.rkmor.internal.model.Pencils;
import org.rkmor.internal.model.StateSpace;
import org.rkmor.internal.runtime.Errors;
import org.rkmor.internal.runtime.Job;
import org.rkmor.internal.runtime.Lists;
import org.rkmor.internal.runtime.Memory;
import org.rkmor.internal.runtime.Scope;
import org.rkmor.internal.runtime.Warnings;
import org.rkmor.internal.sparse.FactorCost;
import org.rkmor.internal.units.Preparation;

/**
 * Evaluates G(s) = C (sE - A)^-1 B + D, from one Hessenberg form where that is cheaper and by one
 * factorization a point otherwise. At a pole every entry that passes through it is infinite. Where
 * a large sparse sE - A is singular to working precision in a whole region, every entry is NaN.
 */
public final class FrequencyResponse {
  /** The points to plan for when the caller searches or sweeps. */
  private static final int SWEEP = 200;

  /** Right-hand sides that one task takes through the Hessenberg form together. */
  private static final int BATCH = 32;

  /** Up to this size, dense LU decides on a matrix that the sparse solver calls singular. */
  private static final int DENSE_RETRY = 1000;

  /** The model or its dual, whichever has fewer inputs. */
  private final StateSpace narrow;

  private final boolean dual;
  private final DenseMatrix B;
  private final @Nullable HessenbergResolvent resolvent;

  private FrequencyResponse(StateSpace system, int count) {
    dual = system.outputs() < system.inputs();
    StateSpace side = dual ? system.dual() : system;
    boolean hessenberg = hessenbergPays(side, count);
    // A factorization at one point scales its own matrix.
    narrow = hessenberg ? Preparation.of(side).part().matrices() : side;
    B = narrow.B.toDense();
    resolvent = hessenberg ? HessenbergResolvent.find(narrow) : null;
  }

  /** Prepares many evaluations. What it allocates belongs to the current scope. */
  public static FrequencyResponse of(StateSpace system) {
    return of(system, SWEEP);
  }

  /** Prepares about that many evaluations. */
  public static FrequencyResponse of(StateSpace system, int count) {
    return new FrequencyResponse(system, count);
  }

  private static boolean hessenbergPays(StateSpace narrow, int count) {
    LinearMap B = narrow.B;
    if (B.columns() == 0 || narrow.pencil().poles() < Math.max(1, B.rows())) {
      return false;
    }
    double n = narrow.states();
    FactorCost cost = narrow.pencil().cost(Complex.I);
    double seconds = n * n * (5e-10 * n + count * 3e-9 * (1 + B.columns()));
    return 100 * n * n < Memory.available()
        && seconds < count * (cost.factorSeconds() + cost.solveSeconds(B.columns()));
  }

  /** Returns iw, or in discrete time e^(iw Ts), where an unspecified Ts counts as 1. */
  public static Complex point(double frequency, double sampleTime) {
    if (sampleTime == 0) {
      return new Complex(0, frequency);
    }
    double angle = frequency * Math.abs(sampleTime);
    boolean nyquist = Math.abs(Math.abs(angle) - Math.PI) <= 2 * Math.ulp(Math.PI);
    return nyquist ? new Complex(-1) : new Complex(Math.cos(angle), Math.sin(angle));
  }

  public List<DenseMatrix> atFrequencies(double... frequencies) {
    return at(points(frequencies));
  }

  /** Returns G at each point. */
  public List<DenseMatrix> at(List<Complex> points) {
    return evaluate(points, G -> G);
  }

  /** Returns the largest singular value of G at each frequency. */
  public double[] gains(double... frequencies) {
    try (Scope scope = Scope.open()) {
      return Lists.doubles(
          evaluate(points(frequencies), G -> Matrices.column(Norms.two(G))), gain -> gain.re(0, 0));
    }
  }

  private List<Complex> points(double[] frequencies) {
    return Arrays.stream(frequencies)
        .mapToObj(w -> point(w, narrow.sampleTime))
        .collect(Collectors.toList());
  }

  private List<DenseMatrix> evaluate(List<Complex> points, UnaryOperator<DenseMatrix> kept) {
    int size = resolvent == null ? 1 : Math.max(1, BATCH / B.columns());
    List<Complex> own = Lists.map(points, s -> dual ? s.conjugate() : s);
    return ShiftedSolves.map(
            narrow.pencil(),
            (own.size() + size - 1) / size,
            batch -> {
              Job.progress("Frequency response", batch * size, Double.NaN);
              return batch(
                  own.subList(batch * size, Math.min((batch + 1) * size, own.size())), kept);
            })
        .stream()
        .flatMap(List::stream)
        .collect(Collectors.toList());
  }

  private List<DenseMatrix> batch(List<Complex> points, UnaryOperator<DenseMatrix> kept) {
    try (Scope scope = Scope.open()) {
      List<Optional<DenseMatrix>> states =
          resolvent == null ? Collections.singletonList(Optional.empty()) : resolvent.solve(points);
      return Lists.generate(
          points.size(), k -> scope.keep(kept.apply(response(points.get(k), states.get(k)))));
    }
  }

  private DenseMatrix response(Complex s, Optional<DenseMatrix> known) {
    DenseMatrix G = narrow.D.copyAs(true);
    if (s.isInfinite()) {
      requireProper();
    } else if (!B.isEmpty()) {
      try (Scope scope = Scope.open()) {
        DenseMatrix X = known.isPresent() ? known.get() : solve(s);
        if (X != null) {
          G.assign(TransferFunction.from(narrow, X));
        }
        if (X == null || !G.isFinite()) {
          Complex value = X == null ? valueWhereSingular(s) : new Complex(Double.POSITIVE_INFINITY);
          G.assign(
              value.isNaN()
                  ? Matrices.build(G.rows(), G.columns(), (i, j) -> value)
                  : Channels.atPole(narrow, s));
        }
      }
    }
    return dual ? G.adjoint() : G;
  }

  /** Returns (sE - A)^-1 B, or null if the matrix is singular. */
  private @Nullable DenseMatrix solve(Complex s) {
    DenseMatrix X =
        narrow.isSparse() ? Pencils.unlessSingular(() -> narrow.pencil().factor(s).solve(B)) : null;
    if (X != null) {
      return X;
    }
    return !narrow.isSparse() || narrow.states() <= DENSE_RETRY ? solveDense(s) : null;
  }

  /** Returns infinity if s is a pole, and NaN if the matrix is singular next to s as well. */
  private Complex valueWhereSingular(Complex s) {

    Complex elsewhere = new Complex(0.6180339887, 0.7548776662).multiply(narrow.rate());
    if (solve(s.add(s.abs() > 0 ? 0.01 * s.abs() : 1e-4 * elsewhere.abs())) != null) {
      return new Complex(Double.POSITIVE_INFINITY);
    }
    if (narrow.E != null && solve(elsewhere) == null && solve(elsewhere.multiply(1e-6)) == null) {
      throw Errors.singular(
          "sE - A is singular for every s, so the model has no transfer function. Look for an equation or a state that is missing from both A and E.");
    }
    return Complex.NaN;
  }

  /** A huge condition number, as of a long cascade or close to a pole, is no reason to refuse. */
  private @Nullable DenseMatrix solveDense(Complex s) {
    DenseMatrix M = narrow.shifted(s);
    Lu lu = Lu.of(M);
    DenseMatrix X = lu.solve(B);
    return X.isFinite() ? X.plus(lu.solve(B.minus(M.times(X)))) : null;
  }

  /** Warns of that many points whose value is NaN. */
  public static void warnOfUnresolved(long count) {
    if (count > 0) {
      Warnings.notConverged(
          "The response is unknown at %s of the frequencies, around which sE - A is singular to working precision. Scale the model, or keep to other frequencies.",
          count);
    }
  }

  private void requireProper() {
    if (!Pencils.hasInvertibleE(narrow.pencil())) {
      throw Errors.unsupported(
          "E is singular, so the response at infinity is not D and may be unbounded. Ask for a large finite frequency.");
    }
  }
}

package org.rkmor.internal.equations.adi;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.apache.commons.math3.complex.Complex;
import org.rkmor.internal.dense.DenseMatrix;
import org.rkmor.internal.dense.Factorization;
import org.rkmor.internal.dense.HermitianEigen;
import org.rkmor.internal.dense.Matrices;
import org.rkmor.internal.dense.Norms;
import org.rkmor.internal.model.Pencil;
import org.rkmor.internal.runtime.Scope;

/**
 * The low-rank ADI iteration for one Lyapunov equation. With s = -shift, a step is
 *
 * <pre>
 *   V = (sE - A)^-1 W,   Z = [Z, sqrt(2 Re s) V],   W = W - 2 Re s E V
 * </pre>
 *
 * <p>and the residual is W W'. Real data take s and its conjugate in one complex solve. Points and
 * Ritz values are those of the plain pencil, also where this side runs on the adjoint.
 */
final class AdiIteration {
  /** Receives the solves of the iteration. */
  interface Sink {
    /** Takes the V of a step, divided by the scale. */
    void accept(AdiStep step, DenseMatrix V, double scale);
  }

  /** Directions of W below this part of the residual sit a step out. */
  private static final double LAZY = 0.01;

  /** The relative error of the gramian that is aimed at, in multiples of the tolerance. */
  private static final double GRAMIAN_SLACK = 50;

  private static final int FAIR_STEPS = 200;
  private static final int WIDE = 1500;
  private static final double HARDLY_SMALLER = 0.25;

  final List<Double> history = new ArrayList<>();
  final List<Complex> shifts = new ArrayList<>();
  final boolean adjoint;
  double tol;
  int maxSteps;

  private final Pencil pencil;
  private final Sketch sketch;
  private final RitzWindow window;
  private final Sink sink;
  private final boolean deflate;

  /** The residual factor, divided by the norm of B. */
  private final DenseMatrix W;

  private final double scale;

  /** Fixed combinations of the columns of W, which stand for all in the choice of shifts. */
  private final DenseMatrix mix;

  /** The right singular vectors of W. */
  private final DenseMatrix directions;

  /** An estimate of the trace of E Z Z' E' for the scaled W. */
  private double energy;

  /** The squared singular values of W, in ascending order. */
  private double[] squares = {};

  private List<RitzMode> modes = new ArrayList<>();

  /** With {@code deflate}, steps skip the directions of W that have met the tolerance. */
  AdiIteration(
      Pencil pencil,
      boolean adjoint,
      DenseMatrix B,
      boolean complex,
      Sketch sketch,
      boolean deflate,
      Sink sink) {
    this.pencil = adjoint ? pencil.adjoint() : pencil;
    this.adjoint = adjoint;
    this.sketch = sketch;
    this.deflate = deflate;
    this.sink = sink;
    int m = B.columns();
    W = B.copyAs(complex);
    directions = DenseMatrix.zeros(m, m, complex);
    double size = Norms.largestPart(W);
    double unit = size == 0 ? 1 : Norms.powerOfTwo(size);
    W.scale(1 / unit);
    measure();
    double norm = size == 0 ? 1 : Math.sqrt(residual());
    W.scale(1 / norm);
    scale = unit * norm;
    Arrays.setAll(squares, j -> squares[j] / (norm * norm));
    Random random = new Random(1);
    mix = Matrices.build(m, 1, (i, j) -> new Complex(m == 1 ? 1 : random.nextGaussian()));
    window = new RitzWindow(sketch.apply(W.columnRange(0, 0)).rows(), complex);
  }

  double residual() {
    return squares.length == 0 ? 0 : Math.max(0, squares[squares.length - 1]);
  }

  DenseMatrix residualFactor() {
    return W.times(scale);
  }

  boolean isConverged() {
    return residual() <= tol;
  }

  /**
   * Says whether a wide factor has met only a small part of the resonances. Further steps would
   * take hours.
   */
  boolean isHopeless() {
    return shifts.size() >= FAIR_STEPS
        && shifts.size() * W.columns() >= WIDE
        && residual() > HARDLY_SMALLER;
  }

  int stepsLeft() {
    return isConverged() ? 0 : maxSteps - shifts.size();
  }

  /** Returns the count of columns in a solve at s. */
  int width(Complex s) {
    double floor = Math.max(tol / 2, LAZY * residual()) / importance(s.getReal());
    return deflate ? (int) Arrays.stream(squares).filter(x -> x > floor).count() : W.columns();
  }

  /**
   * Returns the weight of the residual in a mode that decays at this rate. A share w of it leaves
   * an error of w / (2 rate) in the gramian, so slow modes have to go below the tolerance.
   */
  private double importance(double rate) {
    double weight = 1 / (2 * rate * GRAMIAN_SLACK * energy);
    return weight > 1 && energy > 0 ? Math.min(weight, 1e4) : 1;
  }

  double weightedShare(RitzMode mode) {
    return mode.share * importance(mode.rate());
  }

  /** Returns what {@link #updateModes} found. */
  List<RitzMode> modes() {
    return modes;
  }

  /** Takes a step, or two for a complex point and real data. The factors are those of sE - A. */
  void step(Complex point, Factorization factors) {
    Complex s = adjoint ? point.conjugate() : point;
    boolean pair = !W.isComplex() && s.getImaginary() != 0;
    try (Scope scope = Scope.open()) {
      int width = width(s);
      AdiStep step = new AdiStep(s, pair, width == W.columns() ? null : leading(width).copy());
      DenseMatrix right = step.select(W);
      DenseMatrix V = adjoint ? factors.solveAdjoint(right) : factors.solve(right);
      DenseMatrix EV = pencil.hasIdentityE() ? V : pencil.applyE(V);
      DenseMatrix g = step.G == null ? mix : step.G.adjointTimes(mix);
      DenseMatrix Ev = sample(EV, g);
      window.add(Ev, Ev.times(s).minus(sample(right, g)));
      double size = Norms.frobenius(Ev);
      energy += (pair ? 4 : 2) * s.getReal() * size * size;
      step.advance(W, EV, 1);
      sink.accept(step, V, scale);
      measure();
    }
    record(s);
    if (pair) {
      record(s.conjugate());
    }
  }

  private DenseMatrix leading(int count) {
    return directions.columnRange(W.columns() - count, count);
  }

  private void record(Complex s) {
    shifts.add(new Complex(-s.getReal(), 0 - s.getImaginary()));
    history.add(residual());
  }

  private DenseMatrix sample(DenseMatrix X, DenseMatrix g) {
    return X.columns() <= 2 ? sketch.apply(X).times(g) : sketch.apply(X.times(g));
  }

  private void measure() {
    try (Scope scope = Scope.open()) {
      DenseMatrix gram = W.adjointTimes(W);
      if (!gram.isFinite()) {
        squares = new double[] {Double.POSITIVE_INFINITY};
        return;
      }
      HermitianEigen eigen = new HermitianEigen(gram);
      squares = eigen.values;
      directions.assign(eigen.U);
    }
  }

  /** Finds where in the spectrum the residual lies. The shares add up to the residual. */
  void updateModes() {
    try (Scope scope = Scope.open()) {
      DenseMatrix G = leading(width(Complex.INF));
      DenseMatrix w = W.times(G.times(G.adjointTimes(mix)));
      w.scale(1 / Math.max(Norms.frobenius(w), Double.MIN_NORMAL));
      DenseMatrix Ew = sketch.apply(pencil.applyE(w));
      DenseMatrix Aw = sketch.apply(pencil.applyA(w));
      List<RitzMode> found = window.modes(sketch.apply(w), Ew, Aw);
      found.removeIf(mode -> !(mode.value.abs() > 0 && mode.share > 0));
      if (found.isEmpty()) {
        double size = Norms.frobenius(Aw) / Norms.frobenius(Ew);
        double guess = size > 0 && Double.isFinite(size) ? size : 1;
        found.add(new RitzMode(new Complex(-guess), guess, 1));
      }
      double total = found.stream().mapToDouble(mode -> mode.share).sum();
      modes = new ArrayList<>();
      for (RitzMode mode : found) {
        Complex value = adjoint ? mode.value.conjugate() : mode.value;
        modes.add(new RitzMode(value, mode.uncertainty, mode.share / total * residual()));
      }
    }
  }
}

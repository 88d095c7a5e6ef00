package org.rkmor.internal.equations.adi;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import org.apache.commons.math3.complex.Complex;
import org.rkmor.internal.dense.DenseMatrix;
import org.rkmor.internal.dense.LinearMap;
import org.rkmor.internal.dense.Matrices;
import org.rkmor.internal.dense.Norms;
import org.rkmor.internal.dense.Products;
import org.rkmor.internal.krylov.ShiftedSolves;
import org.rkmor.internal.model.Pencil;
import org.rkmor.internal.runtime.Job;
import org.rkmor.internal.runtime.Lists;
import org.rkmor.internal.runtime.Scope;
import org.rkmor.internal.sparse.FactorCost;

/**
 * A {@link ProjectedGramian} by adaptive Gauss-Kronrod quadrature of
 *
 * <pre>
 *   W'QW = 1/(2 pi) int F(w)' F(w) dw,   F(w) = C (iwE - A)^-1 W,   W = [EX, B, AX]
 * </pre>
 *
 * <p>(Benner and Schneider, equation 9). Each node costs one complex factorization. Real data need
 * only w > 0. The error estimate is the difference of the Gauss and the Kronrod sums, which far
 * exceeds the error of the latter, plus an allowance for rounding.
 */
public final class FrequencyQuadrature {
  private static final int MAX_PANELS = 1000;
  private static final double ROUNDING = 100 * Norms.EPS;

  /** A panel with a smaller error of its own has resolved its peaks. */
  private static final double RESOLVED = 1e-7;

  private final Pencil pencil;
  private final Adi adi;
  private final List<Complex> shifts;
  private final boolean real;
  private final LinearMap C;
  private final DenseMatrix W;
  private final DenseMatrix CX;

  /** The axis is linear below the lowest frequency, logarithmic to the highest, then inverted. */
  private final double lowest;

  private final double span;

  /** Prepares the quadrature on a frequency axis that suits the shifts which gave X. */
  public FrequencyQuadrature(
      Adi adi, List<Complex> shifts, DenseMatrix X, DenseMatrix B, LinearMap C) {
    this.C = C;
    pencil = adi.pencil();
    this.adi = adi;
    this.shifts = shifts;
    real = !adi.isComplex();
    W = Matrices.beside(pencil.applyE(X), B);
    CX = C.times(X);
    lowest = shifts.stream().mapToDouble(Complex::abs).min().orElse(1) / 2;
    span = Math.log(2 * shifts.stream().mapToDouble(Complex::abs).max().orElse(1) / lowest);
  }

  /**
   * Halves the worst panel until the relative error estimate meets the tolerance, or is the noise
   * of the solves.
   */
  public ProjectedGramian integrate(double tol) {
    List<Panel> panels = firstPanels();
    double goal = Math.max(tol, ROUNDING);
    while (true) {
      List<Panel> open = Lists.filter(panels, panel -> !panel.noisy);
      double error = relativeError(open, panels);
      Job.progress("frequency quadrature", panels.size(), error);
      if (error <= goal || panels.size() >= MAX_PANELS) {
        DenseMatrix R = ProjectedGramian.triangle(Lists.map(panels, panel -> panel.R));
        return new ProjectedGramian(
            R,
            CX.rowRange(0, 0),
            adi.isDiscrete(),
            relativeError(panels, panels) + ROUNDING,
            error <= goal);
      }
      Panel worst = Collections.max(open, Comparator.comparingDouble(panel -> panel.error));
      double middle = (worst.from + worst.to) / 2;
      Panel first = new Panel(worst.sign, worst.from, middle);
      Panel second = new Panel(worst.sign, middle, worst.to);
      // Halving cuts the error of a rule this close to its limit a thousandfold, and that of noise
      // not at all.
      List<Panel> alone = Collections.singletonList(worst);
      first.noisy =
          relativeError(alone, alone) < RESOLVED
              && Math.hypot(first.error, second.error) > worst.error / 2;
      second.noisy = first.noisy;
      panels.remove(worst);
      worst.R.free();
      Collections.addAll(panels, first, second);
    }
  }

  /**
   * Predicts whether this costs less than {@link TimeQuadrature}, which takes about the steps that
   * X took. Each first panel is halved about once, and each resonance takes about ten more.
   */
  public boolean isCheaperThanTime() {
    double time =
        shifts.stream()
            .mapToDouble(
                p ->
                    pencil.cost(p).solveSeconds(W.columns())
                        / (real && p.getImaginary() != 0 ? 2 : 1))
            .sum();
    long resonances =
        shifts.stream()
            .distinct()
            .filter(p -> Math.abs(p.getReal()) < 0.2 * (real ? p.getImaginary() : p.abs()))
            .count();
    double panels = (real ? 2 : 4) * (decades() + 2) + 10.0 * resonances;
    FactorCost node = pencil.cost(Complex.I);
    return panels * KronrodRule.POINTS * (node.factorSeconds() + node.solveSeconds(W.columns()))
        < time;
  }

  private int decades() {
    return (int) Math.ceil(span / Math.log(10));
  }

  private List<Panel> firstPanels() {
    List<Panel> panels = new ArrayList<>();
    int count = decades();
    for (int sign = real ? 1 : -1; sign <= 1; sign += 2) {
      panels.add(new Panel(sign, -1, 0));
      for (int k = 0; k < count; k++) {
        panels.add(new Panel(sign, span * k / count, span * (k + 1) / count));
      }
      panels.add(new Panel(sign, span, span + 1));
    }
    return panels;
  }

  /** Returns the error of some panels over the integral on all. */
  private double relativeError(List<Panel> counted, List<Panel> panels) {
    double unit = counted.stream().mapToDouble(panel -> panel.error).max().orElse(0);
    if (unit == 0) {
      return 0;
    }
    try (Scope scope = Scope.open()) {
      DenseMatrix total = DenseMatrix.zeros(CX.columns(), CX.columns(), !real);
      panels.forEach(panel -> addGram(1, panel.R, unit, total));
      double error = counted.stream().mapToDouble(panel -> Math.pow(panel.error / unit, 2)).sum();
      return error / Norms.frobenius(total);
    }
  }

  /** Adds weight F'F for the columns F of R / unit that belong to X. */
  private void addGram(double weight, DenseMatrix R, double unit, DenseMatrix sum) {
    DenseMatrix F = R.columnRange(0, CX.columns()).times(1 / unit);
    Products.multiply(weight, F, true, F, false, 1, sum);
    F.free();
  }

  /** Returns the triangular factor of the integrand at t in (-1, span + 1), times dw/dt. */
  private DenseMatrix sample(int sign, double t) {
    double beyond = t > span ? 1 / (span + 1 - t) : 1;
    double w = lowest * (t < 0 ? 1 + t : Math.exp(Math.min(t, span)) * beyond);
    double slope = t < 0 ? lowest : w * beyond;
    Complex s = new Complex(0, sign * w);
    try (Scope scope = Scope.open()) {
      DenseMatrix F = ProjectedGramian.withAX(C.times(pencil.factor(s).solve(W)), s, CX);
      F.scale(Math.sqrt(slope / (real ? Math.PI : 2 * Math.PI)));
      return scope.keep(
          ProjectedGramian.triangle(
              real
                  ? Arrays.asList(F.realPart(), F.imaginaryPart())
                  : Collections.singletonList(F)));
    }
  }

  private final class Panel {
    final int sign;
    final double from;
    final double to;

    /** R'R is the Kronrod sum. */
    final DenseMatrix R;

    /**
     * The square root of the norm of the Kronrod less the Gauss sum, so that it cannot overflow.
     */
    final double error;

    /** Whether its error is that of the solves, which no halving lowers. */
    boolean noisy;

    Panel(int sign, double from, double to) {
      this.sign = sign;
      this.from = from;
      this.to = to;
      double half = (to - from) / 2;
      adi.count(KronrodRule.POINTS);
      try (Scope scope = Scope.open()) {
        List<DenseMatrix> samples =
            ShiftedSolves.map(
                pencil,
                KronrodRule.POINTS,
                i -> sample(sign, from + half * (1 + KronrodRule.node(i))));
        double unit =
            Math.max(
                Norms.largestPart(samples.get(0).columnRange(0, CX.columns())), Double.MIN_NORMAL);
        DenseMatrix difference = DenseMatrix.zeros(CX.columns(), CX.columns(), !real);
        for (int i = 0; i < KronrodRule.POINTS; i++) {
          addGram(
              half * (KronrodRule.weight(i) - KronrodRule.gaussWeight(i)),
              samples.get(i),
              unit,
              difference);
          samples.get(i).scale(Math.sqrt(half * KronrodRule.weight(i)));
        }
        error = unit * Math.sqrt(Norms.frobenius(difference));
        R = scope.keep(ProjectedGramian.triangle(samples));
      }
    }
  }
}

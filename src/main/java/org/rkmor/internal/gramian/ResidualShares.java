package org.rkmor.internal.gramian;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.Random;
import org.apache.commons.math3.complex.Complex;
import org.rkmor.internal.dense.DenseMatrix;
import org.rkmor.internal.dense.Factorization;
import org.rkmor.internal.dense.LinearMap;
import org.rkmor.internal.dense.Matrices;
import org.rkmor.internal.dense.Norms;
import org.rkmor.internal.dense.Rows;
import org.rkmor.internal.equations.adi.ProjectedGramian;
import org.rkmor.internal.model.Bases;
import org.rkmor.internal.model.CayleyPencil;
import org.rkmor.internal.model.Model;
import org.rkmor.internal.model.Pencil;
import org.rkmor.internal.model.StateSpace;
import org.rkmor.internal.runtime.Scope;

/**
 * What the residuals Wc Wc' of P and Wo Wo' of Q leave out of the values and of the H2 norm. Unlike
 * the norms of the residuals, these shares do not depend on the units of the states.
 */
final class ResidualShares {
  /** Values within this ratio mix their states, so they are judged together. */
  private static final double NEIGHBOURS = 1.2;

  /** A C X this far below the size of its terms is what rounding leaves of their sum. */
  private static final double CANCELLED = 1000 * Norms.EPS;

  /** Between points this far apart, a rate is seen with a ninth of its share at the least. */
  private static final double RATE_STEP = 1e3;

  private final BalancedModel balanced;
  private final StateSpace realization;
  private final DenseMatrix CX;

  /** Zo' B, Zo' Wc and Wo' X. */
  private final DenseMatrix reached;

  private final DenseMatrix unreached;
  private final DenseMatrix unobserved;

  /** Whether the response is all rounding, as that of the difference of two equal models is. */
  private final boolean cancels;

  /** Q was projected with [B, Wc] in the place of B. */
  ResidualShares(
      Model model,
      DenseMatrix X,
      DenseMatrix CX,
      ProjectedGramian Q,
      BalancedModel balanced,
      StateSpace realization) {
    this.balanced = balanced;
    this.realization = realization;
    this.CX = CX;
    reached = Q.onB.columnRange(0, model.inputs());
    unreached = Q.onB.columnRange(model.inputs(), Q.onB.columns() - model.inputs());
    unobserved = Q.unobserved;
    cancels = balanced.rank == 0 && Norms.frobenius(CX) < CANCELLED * termSize(model.C(), X);
  }

  private static double termSize(LinearMap C, DenseMatrix X) {
    DenseMatrix sizes = Matrices.column(Rows.largestParts(X));
    Matrices.scaleRows(sizes, new Random(1).doubles(X.rows(), -1, 1).toArray());
    return Norms.frobenius(C.times(sizes));
  }

  /**
   * Returns the error that the residual of P, or of Q, leaves in the values. In balanced states,
   * value i is |b_i|^2 / (2 |a_ii|), and the residual w w' has left out about |w_i|^2 / (2 |a_ii|).
   */
  double ofValues(boolean ofQ, DoubleSummaryStatistics rates) {
    Bases small = balanced.coefficients(balanced.rank);
    DenseMatrix b = ofQ ? CX.times(small.V).adjoint() : small.W.adjointTimes(reached);
    DenseMatrix w = ofQ ? unobserved.times(small.V).adjoint() : small.W.adjointTimes(unreached);
    double[] values = balanced.values;
    double largest = 0;
    int first = 0;
    int end = 0;
    for (int i = 0; i < b.rows(); i++) {
      while (values[first] > NEIGHBOURS * values[i]) {
        first++;
      }
      while (end < b.rows() && NEIGHBOURS * values[end] >= values[i]) {
        end++;
      }
      double part = share(w.rowRange(first, end - first), b.rowRange(first, end - first));
      largest = Math.max(largest, part * values[i] / values[0]);
    }
    return Math.max(largest, acrossRates(w, ofQ, rates));
  }

  /**
   * In a stiff model one balanced state spans many rates. Its fast part then makes b large, while
   * the residual lies in the slow part. Each real s shows the missing gramian to be at least 2 s
   * |(sI - A)^-1 w|^2, which is most of what it has at the rates near s.
   */
  private double acrossRates(DenseMatrix w, boolean ofQ, DoubleSummaryStatistics rates) {
    int order =
        (int)
            Arrays.stream(balanced.values, 0, balanced.rank)
                .filter(value -> value > Refinement.LEAST_TOL * balanced.values[0])
                .count();
    if (order == 0 || rates.getMax() < RATE_STEP * RATE_STEP * rates.getMin()) {
      return 0;
    }
    try (Scope scope = Scope.open()) {
      StateSpace leading = realization.leading(order);
      Pencil plain = (ofQ ? leading.dual() : leading).pencil();
      Pencil pencil = realization.isDiscrete() ? new CayleyPencil(plain) : plain;
      double largest = 0;
      for (double s = rates.getMin(); s < rates.getMax(); s *= RATE_STEP) {
        Factorization factors = pencil.tryFactor(new Complex(s));
        double size = factors == null ? 0 : Norms.largestPart(factors.solve(w.rowRange(0, order)));
        largest = Math.max(largest, 2 * s * size * size);
      }
      return largest / balanced.values[0];
    }
  }

  /**
   * Returns the share of the squared H2 norm that a factor lacks; for P, trace(Wc' Q Wc) over
   * trace(B' Q B). It also counts states that only the other factor has found.
   */
  double ofEnergy(boolean ofQ) {
    return cancels ? 0 : ofQ ? share(unobserved, CX) : share(unreached, reached);
  }

  private static double share(DenseMatrix missed, DenseMatrix whole) {
    double size = Norms.frobenius(missed);
    return size == 0 ? 0 : Math.pow(Math.min(1, size / Norms.frobenius(whole)), 2);
  }
}

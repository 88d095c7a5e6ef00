package org.rkmor.internal.response;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.UnaryOperator;
import org.apache.commons.math3.complex.Complex;
import org.jspecify.annotations.Nullable;
import org.rkmor.internal.dense.DenseMatrix;
import org.rkmor.internal.dense.Norms;
import org.rkmor.internal.krylov.RefinedSolve;
import org.rkmor.internal.krylov.Resolvent;
import org.rkmor.internal.model.FactorizationCache;
import org.rkmor.internal.model.Model;
import org.rkmor.internal.model.StateSpace;
import org.rkmor.internal.options.Require;
import org.rkmor.internal.runtime.Errors;
import org.rkmor.internal.runtime.Job;

/**
 * The moments of a transfer function at one point, from refined solves.
 *
 * <p>At a finite s, with K = sE - A and N = -E, the Taylor coefficients are C X_k (plus D for k =
 * 0) where X_k = (K^-1 N)^k K^-1 B. At infinity K = E and N = A give the Markov parameters. High
 * moments leave the range of doubles, so moment k is held in units of 2^exponent(k).
 */
public final class Expansion {
  private static final int MOST_MOMENTS = 10_000;

  final StateSpace system;
  final Complex point;
  final DenseMatrix B;
  final DenseMatrix Ct;
  final DenseMatrix D;
  private final FactorizationCache factors;
  private final List<DenseMatrix> moments = new ArrayList<>();
  private final List<Integer> exponents = new ArrayList<>();

  /** Takes the blocks of a chain, in units of 2^exponent. They are freed afterwards. */
  interface Visitor {
    void visit(RefinedSolve block, int exponent);
  }

  /** Prepares to expand L' G R, where a null R or L is the identity. */
  Expansion(
      Model model,
      Complex point,
      FactorizationCache factors,
      @Nullable DenseMatrix R,
      @Nullable DenseMatrix L) {
    system = model.matrices();
    this.point = point;
    this.factors = factors;
    B = R == null ? system.B.toDense() : system.B.times(R);
    Ct = L == null ? system.C.adjoint().toDense() : system.C.adjointTimes(L);
    DenseMatrix DR = R == null ? system.D : system.D.times(R);
    D = L == null ? DR : L.adjointTimes(DR);
  }

  /** Computes that many moments, and shows each X_k to the visitor. */
  void expand(int count, Visitor visitor) {
    chain(
        false,
        count,
        (block, exponent) -> {
          moments.add(Ct.adjointTimes(block.X));
          exponents.add(exponent);
          visitor.visit(block, exponent);
        });
  }

  /**
   * Visits the X_k, or on the dual side the Y_k that start from C'. Those only weigh errors, and
   * are not refined.
   */
  void chain(boolean dual, int count, Visitor visitor) {
    Resolvent side = new Resolvent(system, factors, dual);
    UnaryOperator<DenseMatrix> solver = X -> side.solve(dual ? point.conjugate() : point, X);
    DenseMatrix next = (dual ? Ct : B).copy();
    int total = 0;
    for (int k = 0; k < count; k++) {
      Job.checkpoint();
      RefinedSolve block =
          dual
              ? RefinedSolve.plain(solver.apply(next))
              : RefinedSolve.of(system, point, solver, next);
      next.free();
      double largest = Norms.largestPart(block.X);
      int exponent =
          largest < Double.MIN_NORMAL || !Double.isFinite(largest) ? 0 : Math.getExponent(largest);
      double factor = Math.scalb(point.isInfinite() || k == 0 ? 1.0 : -1.0, -exponent);
      block.parts().forEach(X -> X.scale(factor));
      total += exponent;
      visitor.visit(block, total);
      next = point.isInfinite() ? side.pencil.applyA(block.X) : side.pencil.applyE(block.X);
      block.free();
    }
    next.free();
  }

  /** Refuses a count of moments that is a slip of the hand, and would take hours. */
  static int limited(String name, int count) {
    if (count > MOST_MOMENTS) {
      throw Errors.tooLarge(
          "%s is %s. At most %s moments are computed at one point.", name, count, MOST_MOMENTS);
    }
    return count;
  }

  /** Returns the first Taylor coefficients of G at the point, or Markov parameters at infinity. */
  public static List<DenseMatrix> moments(Model system, Complex point, int count) {
    Require.points("s0", Collections.singletonList(point));
    limited("k", Require.whole("k", count, 0));
    Expansion expansion =
        new Expansion(system, point, new FactorizationCache(system.pencil()), null, null);
    expansion.expand(count, (block, exponent) -> {});
    List<DenseMatrix> moments = new ArrayList<>();
    for (int k = 0; k < count; k++) {
      DenseMatrix moment = expansion.moment(k, 0);
      if (!moment.isFinite()) {
        throw Errors.badInput(
            "Moment %s at %s overflows. Ask for at most %s, or scale the model's time.",
            k, point, k);
      }
      moments.add(moment);
    }
    return moments;
  }

  int exponent(int k) {
    return exponents.get(k);
  }

  /** Returns moment k in units of 2^unit. */
  DenseMatrix moment(int k, int unit) {
    DenseMatrix moment = scaled(moments.get(k), exponent(k) - unit);
    return k == 0 && !point.isInfinite() ? moment.plus(scaled(D, -unit)) : moment;
  }

  static DenseMatrix scaled(DenseMatrix M, int exponent) {
    int half = Math.max(-1000, Math.min(1000, exponent / 2));
    return M.times(Math.scalb(1.0, half))
        .times(Math.scalb(1.0, Math.max(-1000, Math.min(1000, exponent - half))));
  }
}

package org.rkmor.internal.krylov;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import org.apache.commons.math3.complex.Complex;
import org.rkmor.RkmorException;
import org.rkmor.internal.dense.DenseMatrix;
import org.rkmor.internal.dense.Lu;
import org.rkmor.internal.dense.Matrices;
import org.rkmor.internal.dense.Norms;
import org.rkmor.internal.dense.RandomMatrices;
import org.rkmor.internal.dense.Schur;
import org.rkmor.internal.model.Bases;
import org.rkmor.internal.model.Pencil;
import org.rkmor.internal.model.Rom;
import org.rkmor.internal.model.StateSpace;
import org.rkmor.internal.runtime.Errors;
import org.rkmor.internal.runtime.Format;
import org.rkmor.internal.runtime.Job;
import org.rkmor.internal.runtime.Lists;
import org.rkmor.internal.runtime.Memory;
import org.rkmor.internal.runtime.Scope;

/**
 * The part of a large model with all poles in a disc around its DC point, by the block Arnoldi
 * method on the inverse of each side. No port need reach them.
 */
public final class NearestPoles {
  private static final double RESIDUAL = 1e-11;

  /** Each random start brings one copy of a repeated pole. */
  private static final int FIRST_WIDTH = 3;

  /**
   * Poles this close, relative to the radius, are not parted, since rounding splits a double pole
   * by that much.
   */
  private static final double TOGETHER = 1e-5;

  /**
   * The shift keeps this share of the radius from the DC point, so that a pole there does not drown
   * the others.
   */
  private static final double ASIDE = 0.03;

  private static final int LARGEST = 1500;

  private NearestPoles() {}

  /** {@code radius} gives the radius that is wanted, from the poles as far as they are known. */
  public static Rom of(StateSpace system, ToDoubleFunction<List<Complex>> radius) {
    double rough = system.rate();
    // A shift far from the slow poles cannot tell them apart, and one next to a pole hides the
    // others.
    for (double aside = 1e-10 * rough, pass = 0; pass < 2; pass++, aside = ASIDE * rough) {
      try (Scope scope = Scope.open()) {
        Complex s = system.dcPoint().add(aside);
        Space survey =
            new Space(system.pencil(), new BalancedInverse(system, s), false, FIRST_WIDTH);
        do {
          survey.grow();
        } while (Double.isInfinite(radius.applyAsDouble(survey.poles())) && survey.canGrow());
        rough = Math.max(aside, Math.min(radius.applyAsDouble(survey.poles()), system.rate()));
      }
    }
    Complex s = system.dcPoint().add(ASIDE * rough);
    BalancedInverse inverse = new BalancedInverse(system, s);
    for (int width = FIRST_WIDTH; ; width *= 2) {
      try (Scope scope = Scope.open()) {
        Space right = new Space(system.pencil(), inverse, false, width);
        DenseMatrix V =
            right.settle(poles -> radius.applyAsDouble(poles) + s.subtract(system.dcPoint()).abs());
        if (right.mostRepeated() < width || V.columns() == system.pencil().poles()) {
          DenseMatrix W =
              system.pencil().isHermitian()
                  ? V
                  : new Space(system.pencil(), inverse, true, width).settle(poles -> right.reach);
          if (W.columns() == V.columns()) {
            Bases bases =
                new Bases(
                    Lu.overwriting(W.adjointTimes(system.pencil().applyE(V)))
                        .solve(W.adjoint())
                        .adjoint(),
                    V);
            return scope.keep(KeptPart.of(system, bases));
          }
        }
        if (width > LARGEST / 8) {
          throw unsettled();
        }
      }
    }
  }

  private static RkmorException unsettled() {
    return Errors.notConverged(
        "The poles to keep do not settle in a subspace of %s states. They are too many, or rounding moves them too much, as in strong convection. Ask for fewer, or use balred.",
        LARGEST);
  }

  /** A block Krylov space of one side of the inverse. */
  private static final class Space {
    private final Pencil pencil;
    private final BalancedInverse inverse;
    private final boolean left;
    private final Complex s;
    private final int width;
    private DenseMatrix V;
    private DenseMatrix image;
    private DenseMatrix next;
    private Schur form;

    /** The distance from the shift within which the poles were taken. */
    double reach;

    Space(Pencil pencil, BalancedInverse inverse, boolean left, int width) {
      this.pencil = pencil;
      this.inverse = inverse;
      this.left = left;
      s = inverse.shift;
      this.width = width;
      next = apply(apply(RandomMatrices.gaussian(new Random(1), pencil.size(), width)));
      V = next.columnRange(0, 0).copy();
      image = V.copy();
      form = Schur.of(V.adjointTimes(V));
    }

    private DenseMatrix apply(DenseMatrix X) {
      return inverse.apply(X, left);
    }

    boolean canGrow() {
      return !next.isEmpty() && V.columns() < pencil.poles();
    }

    void grow() {
      int goal = V.columns() + Math.max(8 * width, V.columns() / 3);
      if (V.columns() > LARGEST) {
        throw unsettled();
      }
      Memory.require(
          64.0 * goal * V.rows(),
          Format.fill("A basis of %s vectors for the poles of %s states", goal, V.rows()));
      while (V.columns() < goal && canGrow()) {
        Job.progress("Poles", V.columns(), Double.NaN);
        try (Scope scope = Scope.open()) {
          DenseMatrix fresh =
              OrthonormalBasis.extension(
                  V,
                  OrthonormalBasis.unitColumns(next),
                  1e-2 * RESIDUAL,
                  pencil.poles() - V.columns());
          Bases old = new Bases(image, V);
          next.free();
          next = scope.keep(apply(fresh));
          V = scope.keep(Matrices.beside(V, fresh));
          image = scope.keep(Matrices.beside(image, next));
          old.free();
        }
      }
      form = Schur.overwriting(V.adjointTimes(image));
    }

    List<Complex> poles() {
      return Lists.filter(
          Lists.map(form.eigenvalues, value -> s.subtract(value.reciprocal())),
          pole -> Double.isFinite(pole.abs()));
    }

    /**
     * Grows until the poles within a distance of the shift, and the next one, span an invariant
     * subspace. Returns that of the first.
     */
    DenseMatrix settle(ToDoubleFunction<List<Complex>> wanted) {
      while (true) {
        grow();
        try (Scope scope = Scope.open()) {
          double[] distances =
              poles().stream().mapToDouble(pole -> pole.subtract(s).abs()).sorted().toArray();
          double least = wanted.applyAsDouble(poles());
          int count =
              wholeClusters(
                  distances, (int) Arrays.stream(distances).filter(d -> d <= least).count());
          int guarded = wholeClusters(distances, count + 1);
          if (!canGrow()
              || (guarded < distances.length
                  && residual(between(distances, guarded)) <= RESIDUAL / distances[count])) {
            reach = between(distances, count);
            return scope.keep(inverse.inGivenUnits(V.times(leading(reach)), left));
          }
        }
      }
    }

    private static int wholeClusters(double[] distances, int least) {
      int count = Math.min(least, distances.length);
      while (count > 0
          && count < distances.length
          && distances[count] < (1 + TOGETHER) * distances[count - 1]) {
        count++;
      }
      return count;
    }

    private static double between(double[] distances, int count) {
      return count == distances.length
          ? Double.POSITIVE_INFINITY
          : ((count == 0 ? 0 : distances[count - 1]) + distances[count]) / 2;
    }

    private DenseMatrix leading(double distance) {
      Predicate<Complex> near = value -> value.abs() * distance > 1;
      return new Schur(form.U.copy(), form.T.copy(), form.eigenvalues)
          .reordered(near)
          .U
          .columnRange(0, Lists.filter(form.eigenvalues, near).size());
    }

    private double residual(double distance) {
      return Norms.frobenius(OrthonormalBasis.outside(V, image.times(leading(distance))));
    }

    int mostRepeated() {
      List<Complex> found = Lists.filter(poles(), pole -> pole.subtract(s).abs() < reach);
      return found.stream()
          .mapToInt(
              pole ->
                  Lists.filter(
                          found,
                          other -> other.subtract(pole).abs() <= TOGETHER * pole.subtract(s).abs())
                      .size())
          .max()
          .orElse(0);
    }
  }
}

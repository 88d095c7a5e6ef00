package org.rkmor.internal.krylov;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;
import org.jspecify.annotations.Nullable;
import org.rkmor.internal.dense.DenseMatrix;
import org.rkmor.internal.dense.Eigenvalues;
import org.rkmor.internal.dense.Lu;
import org.rkmor.internal.dense.Matrices;
import org.rkmor.internal.dense.Norms;
import org.rkmor.internal.dense.Qr;
import org.rkmor.internal.dense.RandomMatrices;
import org.rkmor.internal.dense.Schur;
import org.rkmor.internal.lapack.Parallel;
import org.rkmor.internal.model.Bases;
import org.rkmor.internal.model.Magnitudes;
import org.rkmor.internal.model.Model;
import org.rkmor.internal.model.Pencil;
import org.rkmor.internal.model.Pencils;
import org.rkmor.internal.model.Rom;
import org.rkmor.internal.model.StabilityRegion;
import org.rkmor.internal.model.StateSpace;
import org.rkmor.internal.runtime.Errors;
import org.rkmor.internal.runtime.Job;
import org.rkmor.internal.runtime.Lists;
import org.rkmor.internal.runtime.Resource;
import org.rkmor.internal.runtime.Scope;

/**
 * The poles of a large model that lie nearest to a point, with their left and right subspaces. They
 * are one simple pole, or a group that stands apart from all others, such as the fragments of a
 * multiple one. Inverse iteration on a block finds them, from a shift that is moved until it shows
 * such a gap.
 */
public final class PoleCluster implements Resource {
  /** The other poles are this much further from the shift, so each step gains a digit. */
  private static final double GAP = 8;

  /** A shift nearer than this share of the gap loses all but one vector of a multiple pole. */
  private static final double TOO_NEAR = 1e-4;

  /** A shift keeps this share of its last distance from a pole, to be regular. */
  private static final double ASIDE = 1e-6;

  private static final int FIRST_WIDTH = 6;
  private static final int SURVEY_STEPS = 4;
  private static final int MOST_SHIFTS = 12;

  /** Subspaces that rounding stops short of this are of no use. */
  private static final double SETTLED = 1e-9;

  /** Rough values of the poles around. */
  public final List<Complex> neighbours;

  private final StateSpace system;
  private final Bases bases;
  private final DenseMatrix dynamics;

  /** How far the rounding of the data may change the dynamics. */
  private final double noise;

  private PoleCluster(StateSpace system, Bases spans, List<Complex> neighbours) {
    this.system = system;
    this.neighbours = neighbours;
    bases = biorthogonal(system.pencil(), spans.W, spans.V);
    dynamics = bases.W.adjointTimes(DoubledSum.product(system.A, bases.V));
    noise =
        PoleError.ROUNDINGS
            * Norms.EPS
            * Norms.frobenius(
                bases.W.abs()
                    .adjointTimes(
                        new Magnitudes(system).times(1, Norms.largestPart(dynamics), bases.V)));
  }

  /** Returns null if no shift has shown a gap. */
  public static @Nullable PoleCluster near(StateSpace system, Complex start) {
    double aside = Math.max(ASIDE * start.abs(), 1e3 * Norms.EPS * system.rate());
    Complex s =
        (!system.isComplex() && Math.abs(start.getImaginary()) < aside
                ? new Complex(start.getReal())
                : start)
            .add(aside);
    for (int shift = 0; shift < MOST_SHIFTS; shift++) {
      try (Scope scope = Scope.open()) {
        Complex at = s;
        int width = Math.min(FIRST_WIDTH << (shift / 3), system.pencil().poles());
        Survey survey = Pencils.unlessSingular(() -> new Survey(system, at, width));
        if (survey != null && survey.found != null) {
          return scope.keep(survey.found);
        }
        aside *= survey == null ? 1e3 : 1;
        s = survey == null ? s.add(aside) : survey.next;
      }
    }
    return null;
  }

  public List<Complex> poles() {
    return Eigenvalues.of(dynamics);
  }

  /**
   * Returns the part of the model with the poles that are outside the region, or on its boundary
   * but for rounding. Null if there are none.
   */
  public @Nullable Rom outside(StabilityRegion region) {
    try (Scope scope = Scope.open()) {
      Schur form = Schur.of(dynamics);
      Predicate<Complex> kept =
          pole -> !region.contains(pole) || mayHavePoleAt(region.nearestOnBoundary(pole));
      int count = Lists.filter(form.eigenvalues, kept).size();
      if (count == 0) {
        return null;
      }
      int size = dynamics.rows();
      DenseMatrix rest =
          new Schur(form.U.copy(), form.T.copy(), form.eigenvalues).reordered(kept.negate()).U;
      DenseMatrix W = bases.W.times(rest.columnRange(size - count, count));
      DenseMatrix V = bases.V.times(form.reordered(kept).U.columnRange(0, count));
      Bases own = biorthogonal(system.pencil(), withConjugate(W), withConjugate(V));
      return scope.keep(KeptPart.of(system, own));
    }
  }

  private boolean mayHavePoleAt(Complex s) {
    return !(DeflatedPencil.distance(dynamics, s) > noise);
  }

  private DenseMatrix withConjugate(DenseMatrix X) {
    return system.isComplex() || !X.isComplex()
        ? X
        : Qr.overwriting(Matrices.beside(X.realPart(), X.imaginaryPart())).q();
  }

  private static Bases biorthogonal(Pencil pencil, DenseMatrix W, DenseMatrix V) {
    return new Bases(
        Lu.overwriting(W.adjointTimes(pencil.applyE(V))).solve(W.adjoint()).adjoint(), V);
  }

  @Override
  public List<Resource> parts() {
    return Arrays.asList(bases, dynamics);
  }

  /** What one shift shows: the cluster, or else a better shift. */
  private static final class Survey {
    @Nullable PoleCluster found;
    Complex next;

    private final BalancedInverse inverse;

    Survey(StateSpace system, Complex s, int width) {
      Pencil pencil = system.pencil();
      inverse = new BalancedInverse(system, s);
      DenseMatrix Q = RandomMatrices.gaussian(new Random(1), pencil.size(), width);

      for (int step = 0; step < SURVEY_STEPS; step++) {
        Q = Qr.overwriting(inverse.apply(Q, false)).q();
      }
      List<Complex> poles =
          new ArrayList<>(
              Lists.map(
                  Arnoldi.ritzValues(X -> inverse.apply(X, false), Q),
                  value -> s.subtract(value.reciprocal())));
      if (poles.isEmpty()) {
        throw Errors.singular("The shift is a pole.");
      }
      poles.sort(Comparator.comparingDouble(pole -> pole.subtract(s).abs()));
      double[] distances = Lists.doubles(poles, pole -> pole.subtract(s).abs());
      int count =
          IntStream.range(1, width)
              .filter(k -> distances[k] > GAP * distances[k - 1])
              .findFirst()
              .orElse(width == pencil.poles() ? width : 0);
      next = poles.get(0).add(ASIDE * distances[0]);
      if (count == 0) {
        return;
      }
      double gap = count < width ? distances[count] : GAP * distances[count - 1];
      if (!system.isComplex()
          && s.getImaginary() != 0
          && 2 * distances[count - 1] > Math.abs(s.getImaginary())) {
        next = new Complex(next.getReal());
      } else if (count > 1 && distances[0] < TOO_NEAR * gap) {
        next = beside(s, Math.sqrt(TOO_NEAR) * gap, system);
      } else {
        Bases spans = converge(Q.columnRange(0, count));
        PoleCluster cluster =
            spans == null ? null : new PoleCluster(system, spans, poles.subList(count, width));
        // A gap that rounding can bridge lies within a multiple pole, which shows whole from
        // further off.
        found = cluster == null || cluster.mayHavePoleAt(s.add(gap / 2)) ? null : cluster;
        next = beside(s, GAP * gap, system);
      }
    }

    private static Complex beside(Complex s, double distance, Model model) {
      return !model.isComplex() && Math.abs(s.getImaginary()) < distance
          ? new Complex(s.getReal() + distance)
          : s.add(distance);
    }

    private @Nullable Bases converge(DenseMatrix start) {
      List<DenseMatrix> spans = Arrays.asList(start.copy(), start.copy());
      spans
          .get(0)
          .assign(
              Qr.overwriting(
                      inverse.apply(
                          RandomMatrices.gaussian(new Random(2), start.rows(), start.columns()),
                          true))
                  .q());
      return Parallel.map(2, side -> settles(spans.get(side), side == 0)).contains(false)
          ? null
          : new Bases(polished(spans.get(0), true), polished(spans.get(1), false));
    }

    /**
     * An orthonormal basis has the error of its largest entry in all. One more solve gives the
     * small ones their own digits, and a port may act on those.
     */
    private DenseMatrix polished(DenseMatrix Q, boolean left) {
      return inverse.inGivenUnits(OrthonormalBasis.unitColumns(inverse.apply(Q, left)), left);
    }

    /** Iterates in place while the span comes to rest. */
    private boolean settles(DenseMatrix Q, boolean left) {
      double before = Double.POSITIVE_INFINITY;
      for (int step = 1; ; step++) {
        Job.checkpoint();
        try (Scope scope = Scope.open()) {
          DenseMatrix moved = Qr.overwriting(inverse.apply(Q, left)).q();
          double change = Norms.frobenius(moved.minus(Q.times(Q.adjointTimes(moved))));
          Q.assign(moved);
          if (change < 100 * Norms.EPS || (step > SURVEY_STEPS && !(change < before / 2))) {
            return change < SETTLED;
          }
          before = change;
        }
      }
    }
  }
}

package org.rkmor.internal.equations;

import java.util.ArrayList;
import java.util.List;
import org.apache.commons.math3.complex.Complex;
import org.jspecify.annotations.Nullable;
import org.rkmor.internal.dense.DenseMatrix;
import org.rkmor.internal.dense.Rows;
import org.rkmor.internal.dense.Selection;
import org.rkmor.internal.model.Pencils;
import org.rkmor.internal.model.Rom;
import org.rkmor.internal.model.Scaling;
import org.rkmor.internal.model.StabilityRegion;
import org.rkmor.internal.model.StateSpace;
import org.rkmor.internal.runtime.Job;
import org.rkmor.internal.runtime.Lists;
import org.rkmor.internal.runtime.Scope;

/**
 * The factors of both gramians of a model, or of its stable part, from one triangular form. They
 * are in the coordinates of the model, have n rows, and leave out columns that are zero.
 */
public final class SchurGramians {
  /** The part that was split off; null if there is none. */
  public final @Nullable Rom unstable;

  private final StateSpace system;
  private final SchurPencil form;
  private final List<Complex> unstablePoles;

  private SchurGramians(
      StateSpace system, SchurPencil form, @Nullable Rom unstable, List<Pole> outside) {
    this.system = system;
    this.form = form;
    this.unstable = unstable;
    unstablePoles = Lists.map(outside, Pole::value);
  }

  /**
   * Computes one triangular form, whose scaling starts from the units and stops at the floor.
   *
   * @param split whether to split off the poles outside the region. If not, there are no factors
   *     unless {@link #unstablePoles} is empty.
   * @param stiff what {@link #isStiff} said of an earlier form
   */
  public static SchurGramians of(
      StateSpace system,
      StabilityRegion wanted,
      boolean split,
      @Nullable Scaling units,
      double floor,
      boolean stiff) {
    SchurPencil form =
        SchurPencil.of(
            system.A,
            system.E,
            system.B.isComplex() || system.C.isComplex(),
            new BlockForm(system.isDiscrete(), floor, stiff),
            units);
    if (form.poles.stream().anyMatch(Pole::isInfinite)) {
      throw Pencils.singularE();
    }
    StabilityRegion region = wanted.suiting(Lists.map(form.poles, Pole::value));
    List<Pole> outside = Lists.filter(form.poles, pole -> !pole.isIn(region));
    if (!split || outside.isEmpty()) {
      return new SchurGramians(system, form, null, outside);
    }
    SchurPencil unsorted = form.copy();
    SchurGramians gramians =
        Pencils.unlessSingular(
            () -> split(system, form, StableSplit.of(system, form, region, false)));
    if (gramians == null) {
      // LAPACK refuses to swap the fragments of a multiple pole, and leaves the form half sorted.
      return split(system, unsorted, StableSplit.of(system, unsorted, region, true));
    }
    unsorted.free();
    return gramians;
  }

  private static SchurGramians split(StateSpace system, SchurPencil form, @Nullable Rom unstable) {
    return new SchurGramians(
        system,
        form,
        unstable,
        form.poles.subList(0, unstable == null ? 0 : unstable.model.states()));
  }

  /** Says whether the slow poles needed a shifted form. */
  public boolean isStiff() {
    return form.poles.stream().anyMatch(pole -> Double.isFinite(pole.shift));
  }

  /**
   * Returns what warns of poles that the form has not settled. It holds no matrix. Kept poles far
   * below the floor are integrators, whose digits are rounding.
   */
  public Runnable doubts(double floor) {
    List<Pole> poles = new ArrayList<>(form.poles);
    poles
        .subList(0, unstableCount())
        .removeIf(pole -> !system.isDiscrete() && pole.value().abs() < floor / 10);
    StabilityRegion region = StabilityRegion.of(system);
    return () -> Pole.warnOfDoubt(poles, region);
  }

  public List<Complex> unstablePoles() {
    return unstablePoles;
  }

  /**
   * A chain of integrators with rounding errors in it is nearly nilpotent, and must be split from
   * the stable poles at their scale. Returns the rate of the slowest of those, or 0 without such a
   * chain.
   */
  public double rateBesideIntegrators() {
    if (system.isDiscrete() || unstable == null) {
      return 0;
    }

    double slowest =
        form.poles.stream()
            .skip(unstableCount())
            .mapToDouble(pole -> pole.value().abs())
            .min()
            .orElse(0);
    return Lists.filter(unstablePoles, pole -> pole.abs() < slowest / 10).size() < 2 ? 0 : slowest;
  }

  /** Returns, roughly, the units in which the states were worked on. */
  public double[] stateUnits() {
    return Rows.largestParts(form.R);
  }

  /** Returns Zc, with P = Zc Zc'. */
  public DenseMatrix controllability(Intervals intervals) {
    try (Scope scope = Scope.open()) {
      DenseMatrix B = system.B.adjointTimes(stableColumns(form.L)).adjoint();
      return scope.keep(stableColumns(form.R).times(factor(stablePencil(), B, intervals)));
    }
  }

  /** Returns Zo, with Q = Zo Zo'. */
  public DenseMatrix observability(Intervals intervals) {
    try (Scope scope = Scope.open()) {
      DenseMatrix B = Selection.reversedRows(system.C.times(stableColumns(form.R)).adjoint());
      DenseMatrix Z;
      try (Scope inner = Scope.open()) {
        Z =
            inner.keep(
                Selection.reversedRows(factor(stablePencil().reversedAdjoint(), B, intervals)));
      }
      return scope.keep(stableColumns(form.L).times(Z));
    }
  }

  private DenseMatrix factor(TriangularPencil pencil, DenseMatrix B, Intervals intervals) {
    Job.progress("Gramian factor", 0, Double.NaN);
    try (Scope scope = Scope.open()) {
      Hammarling solution =
          system.isDiscrete()
              ? new Hammarling(pencil.cayley(), B.times(Math.sqrt(2)))
              : new Hammarling(pencil, B);
      DenseMatrix Z = solution.factor();
      if (!Z.isFinite()) {
        throw Lyapunov.overflow();
      }
      return scope.keep(
          intervals.limitsNothing()
              ? Z
              : Z.times(LimitedGramian.factor(solution.dynamics(), intervals, system.sampleTime)));
    }
  }

  private int unstableCount() {
    return unstable == null ? 0 : unstable.model.states();
  }

  private TriangularPencil stablePencil() {
    return form.triangular.part(unstableCount(), form.size());
  }

  private DenseMatrix stableColumns(DenseMatrix basis) {
    return basis.columnRange(unstableCount(), form.size() - unstableCount());
  }
}

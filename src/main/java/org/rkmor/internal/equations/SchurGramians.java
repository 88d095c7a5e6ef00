package org.rkmor.internal.equations;

import java.util.DoubleSummaryStatistics;
import java.util.HashSet;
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
import org.rkmor.internal.units.UnitFit;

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

  /** Returns how far from DC the stable poles lie, or all poles if none is stable. */
  private DoubleSummaryStatistics rates() {
    List<Complex> poles = Lists.map(form.poles, Pole::value);
    if (unstablePoles.size() < poles.size()) {
      poles.removeAll(new HashSet<>(unstablePoles));
    }
    return poles.stream()
        .mapToDouble(pole -> pole.subtract(system.dcPoint()).abs())
        .summaryStatistics();
  }

  /** Says whether the slow poles needed a shifted form. */
  public boolean isStiff() {
    return form.poles.stream().anyMatch(pole -> Double.isFinite(pole.shift));
  }

  /** Returns what warns of poles that the form has not settled. It holds no matrix. */
  public Runnable doubts() {
    List<Pole> poles = form.poles;
    StabilityRegion region = StabilityRegion.of(system);
    return () -> Pole.warnOfDoubt(poles, region);
  }

  public List<Complex> unstablePoles() {
    return unstablePoles;
  }

  /**
   * A chain of integrators with rounding errors in it is nearly nilpotent, and is split from the
   * stable poles at their scale. Returns that scale if the scaling may have gone far below it, or
   * 0.
   */
  public double floorForIntegrators() {
    if (system.isDiscrete() || unstable == null || unstableCount() == form.size()) {
      return 0;
    }
    double slowest = rates().getMin();
    boolean integrates = unstablePoles.stream().anyMatch(pole -> pole.abs() < slowest / 10);
    return integrates && UnitFit.differ(stateUnits(), Scaling.identity(form.size()).right)
        ? slowest
        : 0;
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

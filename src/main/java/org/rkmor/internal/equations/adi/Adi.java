package org.rkmor.internal.equations.adi;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import org.apache.commons.math3.complex.Complex;
import org.rkmor.RkmorException;
import org.rkmor.internal.dense.DenseMatrix;
import org.rkmor.internal.dense.Factorization;
import org.rkmor.internal.krylov.InverseIteration;
import org.rkmor.internal.lapack.Parallel;
import org.rkmor.internal.model.CayleyPencil;
import org.rkmor.internal.model.FactorizationCache;
import org.rkmor.internal.model.Pencil;
import org.rkmor.internal.runtime.Format;
import org.rkmor.internal.runtime.Job;
import org.rkmor.internal.runtime.Memory;
import org.rkmor.internal.runtime.Scope;

/**
 * Low-rank ADI with automatic shifts, for A P E' + E P A' + B B' = 0 and its dual.
 *
 * <p>The iteration runs in rounds. Each finds the Ritz values at which the residuals lie, lets
 * {@link ShiftPlanner} decide on new factorizations, and takes a few steps on all sides at once.
 * The sides share every factorization.
 *
 * <p>Fails with {@code rkmor:unstable} if it meets an unstable pole. E must be invertible, as
 * {@link StabilityProof} checks. Running out of steps is no error: see {@link AdiResult#converged}.
 */
public final class Adi {
  /** Steps between two looks at the Ritz values. */
  private static final int ROUND = 6;

  /** No stable pencil that doubles can handle lets the relative residual grow so far. */
  private static final double DIVERGED = 1e60;

  /** The search for unstable poles goes on until a thousandth of a mode's part is left. */
  private static final double PROBE_RESIDUAL = 1e-6;

  /** It may take this many steps more than the gramians did. */
  private static final int PROBE_STEPS = 150;

  /** What the Ritz values and the plan of one side cost in a round. */
  private static final double PLANNING_SECONDS = 3e-3;

  /** Even a quick run holds this many blocks of the size of B. */
  private static final int FEWEST_BLOCKS = 25;

  private final Pencil pencil;
  private final AdiOptions options;
  private final boolean complex;
  private final FactorizationCache cache;
  private final ShiftPlanner planner;
  private final Sketch sketch;
  private final PoleWatch watch;
  private final List<AdiIteration> sides = new ArrayList<>();
  private double seconds;
  private int unstored;

  /** Starts a run to which gramians are added. {@code complex} says whether any B or C will be. */
  public Adi(Pencil given, boolean complex, AdiOptions options) {

    this.pencil = options.region.discrete ? new CayleyPencil(given) : given;
    this.options = options;
    this.complex = complex || given.isComplex();
    cache = new FactorizationCache(pencil);
    planner = new ShiftPlanner(pencil, !this.complex);
    sketch = new Sketch(pencil.size());
    watch = new PoleWatch(pencil, options.region);
  }

  /** Adds the equation for P with this B, or with {@code adjoint} that for Q with this C'. */
  public AdiGramian add(DenseMatrix B, boolean adjoint) {
    double columns = Math.min((double) FEWEST_BLOCKS * B.columns(), 4.0 * B.rows());
    Memory.require(
        pencil.cost(Complex.ONE).bytes() + (complex ? 16 : 8) * columns * B.rows(),
        Format.fill(
            "At the least, a low-rank gramian of %s states and %s%s",
            B.rows(), B.columns(), adjoint ? " outputs" : " inputs"));
    return new AdiGramian(this, B, adjoint, options.compress);
  }

  AdiIteration addSide(DenseMatrix B, boolean adjoint, boolean deflate, AdiIteration.Sink sink) {
    AdiIteration side = new AdiIteration(pencil, adjoint, B, complex, sketch, deflate, sink);
    side.tol = options.tol;
    side.maxSteps = options.maxSteps;
    sides.add(side);
    return side;
  }

  /**
   * Searches for unstable poles that B and C do not excite, by iterating on a random vector. That
   * has about 1/n of its square along each mode, and the part along an unstable one cannot shrink.
   * The search ends undecided after about as many steps as the gramians took.
   *
   * @return points next to the resonances that it came upon, in the model's own s or z
   */
  public List<Complex> probe() {
    int n = pencil.size();
    int steps = sides.stream().mapToInt(side -> side.shifts.size()).max().orElse(0);
    List<Complex> known = cache.points();
    try (Scope scope = Scope.open()) {
      return runOnce(
              pencil.restrict(InverseIteration.noise(n)),
              PROBE_RESIDUAL / n,
              PROBE_STEPS + steps,
              (step, V, scale) -> {})
          .shifts
          .stream()
          .map(Complex::negate)
          .filter(
              s ->
                  s.getReal() < 0.01 * (complex ? s.abs() : s.getImaginary()) && !known.contains(s))
          .distinct()
          .sorted(Comparator.comparingDouble(s -> s.getReal() / s.abs()))
          .map(s -> options.region.discrete ? CayleyPencil.toDiscrete(s) : s)
          .collect(Collectors.toList());
    }
  }

  /**
   * Says whether a random state of a continuous-time pencil dies out, which shows it stable. It
   * does not where an unstable pole is met, or where the steps do not suffice.
   */
  public static boolean diesOut(Pencil pencil, DenseMatrix random, int maxSteps) {
    int n = pencil.size();
    try (Scope scope = Scope.open()) {
      return new Adi(pencil, false, new AdiOptions())
          .runOnce(random, PROBE_RESIDUAL / n, maxSteps, (step, V, scale) -> {})
          .isConverged();
    } catch (RkmorException e) {
      if (e.kind() != RkmorException.Kind.UNSTABLE) {
        throw e;
      }
      return false;
    }
  }

  /** Says whether every gramian has met its tolerance. */
  public boolean isConverged() {
    return sides.stream().allMatch(AdiIteration::isConverged);
  }

  /** Returns how many shifted matrices have been factored. */
  public int factorizations() {
    return cache.count() + unstored;
  }

  /** Counts factorizations that a quadrature made for itself. */
  void count(int factorizations) {
    unstored += factorizations;
  }

  /** Runs a side whose solves go to the sink, and which is not continued later. */
  AdiIteration runOnce(DenseMatrix W, double tol, int maxSteps, AdiIteration.Sink sink) {
    // Skipping columns would keep the trace of W'QW but spoil its other entries.
    AdiIteration side = addSide(W, false, false, sink);
    side.tol = tol;
    side.maxSteps = maxSteps;
    run();
    sides.remove(side);
    return side;
  }

  int maxSteps() {
    return options.maxSteps;
  }

  /** Returns the continuous-time pencil of the iteration. */
  Pencil pencil() {
    return pencil;
  }

  boolean isComplex() {
    return complex;
  }

  boolean isDiscrete() {
    return options.region.discrete;
  }

  /** Iterates until every side has converged or is out of steps. */
  public void run() {
    while (seconds < options.budgetSeconds) {
      List<AdiIteration> active = new ArrayList<>(sides);
      active.removeIf(side -> side.stepsLeft() <= 0 || (!options.patient && side.isHopeless()));
      if (active.isEmpty()) {
        return;
      }
      Parallel.forEach(active.size(), i -> active.get(i).updateModes());
      active.forEach(watch::requireStableModes);
      seconds += PLANNING_SECONDS * active.size();
      factor(planner.newPoints(active, cache.points()));
      advance(active);
    }
  }

  private void factor(List<Complex> points) {

    try {
      cache.prepare(points);
    } catch (RkmorException e) {
      if (e.kind() != RkmorException.Kind.SINGULAR) {
        throw e;
      }
      if (points.size() == 1) {
        throw watch.unstable(points.get(0));
      }
      points.forEach(s -> factor(Collections.singletonList(s)));
    }
    for (Complex s : points) {
      seconds += pencil.cost(s).factorSeconds();
    }
  }

  /** Gives every side the same time, so that the cores finish together. */
  private void advance(List<AdiIteration> active) {
    double time = 0;
    for (AdiIteration side : active) {
      int steps = Math.min(ROUND, 1 + side.shifts.size() / 2);
      time = Math.max(time, (steps - 0.01) * planner.stepSeconds(side, Complex.ONE));
    }
    List<Complex> stored = cache.points();
    List<List<Complex>> schedules = new ArrayList<>();
    Map<Complex, Factorization> factors = new HashMap<>();
    for (AdiIteration side : active) {
      List<Complex> schedule = planner.schedule(side, stored, time);
      if (schedule.isEmpty()) {
        // One step is left, and only conjugate pairs are stored.
        side.maxSteps = side.shifts.size();
      }
      for (Complex s : schedule) {
        factors.put(s, cache.factor(s, false));
        seconds += planner.stepSeconds(side, s);
      }
      schedules.add(schedule);
    }
    Parallel.forEach(active.size(), i -> follow(active.get(i), schedules.get(i), factors));
  }

  private void follow(
      AdiIteration side, List<Complex> schedule, Map<Complex, Factorization> factors) {
    for (Complex s : schedule) {
      if (planner.stepCount(s) > side.stepsLeft()) {
        return;
      }
      side.step(s, Objects.requireNonNull(factors.get(s)));
      if (!(side.residual() < DIVERGED)) {
        throw watch.diverged(s);
      }
      Job.progress(
          side.adjoint ? "observability gramian" : "controllability gramian",
          side.shifts.size(),
          side.residual());
    }
  }
}

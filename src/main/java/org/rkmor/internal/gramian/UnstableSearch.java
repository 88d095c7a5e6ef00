package org.rkmor.internal.gramian;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.apache.commons.math3.complex.Complex;
import org.jspecify.annotations.Nullable;
import org.rkmor.RkmorException;
import org.rkmor.internal.dense.DenseMatrix;
import org.rkmor.internal.dense.Factorization;
import org.rkmor.internal.equations.adi.PoleWatch;
import org.rkmor.internal.krylov.Arnoldi;
import org.rkmor.internal.krylov.InverseIteration;
import org.rkmor.internal.krylov.PoleCluster;
import org.rkmor.internal.model.Pencil;
import org.rkmor.internal.model.Rom;
import org.rkmor.internal.model.StabilityRegion;
import org.rkmor.internal.model.StateSpace;
import org.rkmor.internal.runtime.Errors;
import org.rkmor.internal.runtime.Job;
import org.rkmor.internal.runtime.Lists;
import org.rkmor.internal.runtime.Scope;

/**
 * Lets a low-rank solver take a large model with a few unstable poles. The solver fails on the
 * first that it meets. That one and its like nearby are split off, and the solver starts again on
 * the rest.
 */
public final class UnstableSearch {
  /** Each pole costs a factorization or two, and they are all kept. */
  private static final int MOST_POLES = 100;

  /** So many of the slowest poles are sampled where all around an unstable one are unstable too. */
  private static final int SAMPLE = 60;

  private static final double NEARLY_ALL = 0.8;

  /** A smaller damping ratio is rounding. */
  static final double UNDAMPED = 1e-8;

  private final Problem problem;
  private final Predicate<Complex> matters;
  private final Scope owner = Scope.current();
  private @Nullable Rom unstable;
  private StateSpace rest;
  private boolean sampled;

  UnstableSearch(Problem problem) {
    this(problem, pole -> true);
  }

  /** Only the unstable poles that matter are split off. */
  UnstableSearch(Problem problem, Predicate<Complex> matters) {
    this.problem = problem;
    this.matters = matters;
    rest = problem.model.matrices();
  }

  /**
   * Returns what the solver makes of the stable part. It may {@link #follow} suspects of its own,
   * and is then run again.
   */
  @Nullable Gramians around(Function<Problem, @Nullable Gramians> solver) {
    while (true) {
      int poles = rest.pencil().poles();
      try (Scope scope = Scope.open()) {
        Gramians found = solver.apply(problem.on(rest));
        if (rest.pencil().poles() == poles) {
          return found == null
              ? null
              : scope.keep(found.within(new StablePart(problem.model.matrices(), unstable)));
        }
      } catch (RkmorException e) {
        Complex suspect = PoleWatch.suspect(e);
        if (suspect == null) {
          throw e;
        }
        if (!follow(suspect)) {
          throw Errors.notConverged(
              "The low-rank solver fails as if the model had an unstable pole near %s, but none could be isolated there. Set Solver to 'schur', or use ratinterp.",
              suspect);
        }
      }
    }
  }

  /**
   * Splits off the unstable poles at the suspect, and goes on from one to the next. Says whether
   * there were any.
   */
  boolean follow(Complex suspect) {
    int before = count();
    for (Complex next = suspect; next != null && rest.pencil().poles() > 0; ) {
      Job.progress("Unstable poles", count(), Double.NaN);
      next = splitOff(next);
    }
    return count() > before;
  }

  private int count() {
    return unstable == null ? 0 : unstable.model.states();
  }

  /** Returns the next suspect, if there is one. */
  private @Nullable Complex splitOff(Complex suspect) {
    try (Scope scope = Scope.open()) {
      PoleCluster cluster = PoleCluster.near(rest, suspect);
      if (cluster == null || cluster.poles().stream().noneMatch(matters)) {
        return null;
      }
      List<Complex> seen = new ArrayList<>(cluster.neighbours);
      seen.addAll(cluster.poles());
      StabilityRegion region = problem.region.suiting(seen);
      Rom found = cluster.outside(region);
      if (found == null) {
        return null;
      }
      List<Complex> suspects =
          Lists.filter(
              cluster.neighbours, pole -> Double.isFinite(pole.abs()) && !region.contains(pole));
      keep(found);
      if (!sampled && !suspects.isEmpty() && suspects.size() == cluster.neighbours.size()) {
        sampled = true;
        requireFewUnstable();
      }
      if (count() > MOST_POLES) {
        throw Errors.notConverged(
            "The model has more than %s poles that are unstable or undamped, such as %s, and a large model may have only a few. %s to a band that holds few of them, or use ratinterp.",
            MOST_POLES,
            cluster.poles().get(0),
            problem.intervals.finiteBands(rest.sampleTime).isEmpty()
                ? "Set FreqIntervals"
                : "Narrow FreqIntervals");
      }
      // The rough values of the neighbours cannot show that they are undamped too.
      boolean undamped =
          cluster.poles().stream().allMatch(pole -> region.touches(pole, UNDAMPED * pole.abs()));
      return suspects.stream()
          .filter(pole -> matters.test(undamped ? region.nearestOnBoundary(pole) : pole))
          .filter(pole -> rest.isComplex() || pole.getImaginary() * suspect.getImaginary() >= 0)
          .findFirst()
          .orElse(null);
    }
  }

  private void keep(Rom found) {
    Rom earlier = unstable;
    unstable = earlier == null ? found : earlier.plus(found);
    unstable.moveTo(owner);
    StateSpace before = rest;
    rest = new StablePart(problem.model.matrices(), unstable).part().matrices();
    Stream.of(rest.B, rest.C).forEach(port -> port.moveTo(owner));
    if (earlier != null) {
      earlier.bases.free();
      before.B.free();
      before.C.free();
    }
  }

  /** The slowest poles are the largest Ritz values of the inverse. */
  private void requireFewUnstable() {
    Pencil pencil = rest.pencil();
    Factorization factors = rest.isDiscrete() ? null : pencil.tryFactor(Complex.ZERO);
    if (factors == null) {
      return;
    }
    UnaryOperator<DenseMatrix> inverse = x -> factors.solve(pencil.applyE(x));
    List<Complex> values =
        Arnoldi.ritzValues(
            inverse,
            Arnoldi.basis(
                inverse,
                inverse.apply(pencil.restrict(InverseIteration.noise(pencil.size()))),
                SAMPLE,
                0));
    int growing = Lists.filter(values, value -> value.getReal() < -1e-6 * value.abs()).size();
    if (growing >= NEARLY_ALL * SAMPLE) {
      throw Errors.unstable(
          "Nearly all poles are unstable: %s of a sample of %s. The likely cause is the sign of A. If the model was exported as E x' + A x = B u, pass -A.",
          growing, values.size());
    }
  }
}

package org.rkmor.internal.reduction.interpolation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.complex.Complex;
import org.jspecify.annotations.Nullable;
import org.rkmor.internal.dense.DenseMatrix;
import org.rkmor.internal.dense.Matrices;
import org.rkmor.internal.dense.Norms;
import org.rkmor.internal.equations.rk.ButcherTableau;
import org.rkmor.internal.equations.rk.StageSolver;
import org.rkmor.internal.equations.rk.Substep;
import org.rkmor.internal.krylov.Resolvent;
import org.rkmor.internal.runtime.Errors;
import org.rkmor.internal.runtime.Job;
import org.rkmor.internal.runtime.Lists;

/** The weighted snapshots of one side of balanced POD (Opmeer, Sections 2.1 and 3). */
public final class Snapshots {
  private final Resolvent side;
  private final List<DenseMatrix> blocks = new ArrayList<>();
  private final List<Double> stepWeights = new ArrayList<>();

  private Snapshots(Resolvent side) {
    this.side = side;
  }

  /**
   * Simulates the runs. An initial snapshot that several runs share is taken once.
   *
   * @param weights one for all snapshots or one for each; null for the step sizes
   */
  public static Subspace simulate(
      Resolvent side, List<Simulation> runs, boolean includeInitial, double @Nullable [] weights) {
    Snapshots snapshots = new Snapshots(side);
    for (int k = 0; k < runs.size(); k++) {
      Simulation run = runs.get(k);
      snapshots.add(
          run,
          includeInitial
              && runs.subList(0, k).stream().noneMatch(earlier -> sameImpulses(earlier, run)));
    }
    double[] chosen =
        weights == null
            ? Lists.doubles(snapshots.stepWeights, w -> w)
            : fitted(side, weights, snapshots.blocks.size());
    for (int k = 0; k < chosen.length; k++) {
      snapshots.blocks.get(k).scale(Math.sqrt(chosen[k]));
    }
    DenseMatrix Z = Matrices.beside(side.B.rows(), snapshots.blocks);
    snapshots.blocks.forEach(DenseMatrix::free);
    return SnapshotTheory.describe(side, Z, runs, includeInitial);
  }

  /** Weights the user's own snapshots, one to a column, in place. */
  public static Subspace given(Resolvent side, DenseMatrix Z, double @Nullable [] weights) {
    if (weights != null) {
      Matrices.scaleColumns(
          Z, Arrays.stream(fitted(side, weights, Z.columns())).map(Math::sqrt).toArray());
    }
    return Subspace.unknown(Z, "Theory gives no interpolation points for your own snapshots.");
  }

  private static boolean sameImpulses(Simulation a, Simulation b) {
    if (a.directions == null || b.directions == null) {
      return a.directions == null && b.directions == null;
    }
    return Norms.largestPart(a.directions.minus(b.directions)) == 0;
  }

  private static double[] fitted(Resolvent side, double[] weights, int count) {
    if (weights.length != 1 && weights.length != count) {
      throw Errors.badInput(
          "%s has %s entries. Give one, or one for each of the %s snapshots.",
          side.dual ? "DualWeights (by default, Weights)" : "Weights", weights.length, count);
    }
    return Lists.doubles(count, k -> weights[k % weights.length]);
  }

  /** The iterate is W = E x. The last stage of a stiffly accurate tableau is x itself. */
  private void add(Simulation run, boolean includeInitial) {
    DenseMatrix W = run.directions == null ? side.B.copy() : side.B.times(run.directions);
    boolean complex = W.isComplex() || run.steps.stream().anyMatch(w -> w.getImaginary() != 0);
    StageSolver solver = new StageSolver(side, Substep.of(run.tableau), complex);
    if (includeInitial) {
      blocks.add(side.solve(Complex.INF, W));
      stepWeights.add(run.steps.get(0).abs());
    }
    for (Complex w : run.steps) {
      StageSolver.Step step = solver.step(W, w);
      W.free();
      W = step.W;
      StageSolver.requireFinite(W, blocks.size() + 1);
      blocks.add(
          run.tableau.isStifflyAccurate()
              ? step.H.columnRange(step.H.columns() - W.columns(), W.columns()).copy()
              : side.solve(Complex.INF, W));
      stepWeights.add(w.abs());
      step.H.free();
      Job.progress(side.dual ? "dual snapshots" : "snapshots", blocks.size(), Double.NaN);
    }
  }

  /** One run of balanced POD: the impulse response from t = 0, by a tableau and step sizes. */
  public static final class Simulation {
    final ButcherTableau tableau;
    final List<Complex> steps;

    /** One column for each impulse; null for one impulse at each port. */
    final @Nullable DenseMatrix directions;

    public Simulation(
        ButcherTableau tableau, List<Complex> steps, @Nullable DenseMatrix directions) {
      this.tableau = tableau;
      this.steps = steps;
      this.directions = directions;
    }
  }
}

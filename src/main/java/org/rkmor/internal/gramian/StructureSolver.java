package org.rkmor.internal.gramian;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;
import org.rkmor.internal.model.Model;
import org.rkmor.internal.model.Rom;
import org.rkmor.internal.model.Split;
import org.rkmor.internal.options.Settings;
import org.rkmor.internal.runtime.Errors;
import org.rkmor.internal.runtime.Format;
import org.rkmor.internal.runtime.Warnings;
import org.rkmor.internal.structure.Growth;
import org.rkmor.internal.structure.Projection;
import org.rkmor.internal.structure.Structure;

/**
 * Balances a structure through a {@link Projection}, which grows until its error is small beside
 * that of the truncation. The small model goes through the {@link SolverPolicy} like any other.
 * This solver comes before the others, since it needs neither the first-order matrices nor their
 * preparation.
 */
public final class StructureSolver {
  /** Up to this many states the direct solver is exact within a second. */
  private static final int SMALL = 1000;

  /** Up to this many it takes over where the basis does not settle. */
  private static final int IN_REACH = 6000;

  private static final int MOST_PORTS = 200;

  /**
   * The basis grows to the first number of shapes for its aim, and to the second for what is
   * accepted. Each port adds some.
   */
  private static final int PATIENCE = 250;

  private static final int MOST_SHAPES = 800;
  private static final int SHAPES_PER_PORT = 4;

  /**
   * The projection may add this share to the error of the truncation, and at most that share of the
   * largest value.
   */
  private static final double SHARE = 0.1;

  private static final double COARSEST = 1e-3;

  /** The share of the largest value to aim at where no order is asked for. */
  private static final double FINE = 1e-6;

  public final Split split;
  public final Gramians gramians;

  private StructureSolver(Split split, Gramians gramians) {
    this.split = split;
    this.gramians = gramians;
  }

  /** The errors of the projection to aim at, and to accept without a warning. */
  public static final class Target {
    public final double aim;
    final double accepted;

    /** {@code truncation} is the error bound of the result, or NaN if no order is asked for. */
    public Target(double[] values, double truncation, Settings settings) {
      double largest = Arrays.stream(values).filter(Double::isFinite).max().orElse(0);
      double finest = Refinement.accepted(settings.get(GramianOptions.TOL)) * largest;
      boolean fixed = settings.has(GramianOptions.TOL);
      boolean open = Double.isNaN(truncation);
      aim =
          fixed
              ? finest
              : Math.max(
                  finest, open ? FINE * largest : Math.min(SHARE * truncation, COARSEST * largest));
      accepted =
          fixed
              ? finest
              : Math.max(
                  aim,
                  open ? COARSEST * largest : Math.min(truncation, COARSEST / SHARE * largest));
    }
  }

  /** Says whether the settings choose this solver for a structure. */
  public static boolean isChosen(Model model, Settings settings) {
    Solver solver = settings.get(GramianOptions.SOLVER);
    return solver == Solver.STRUCTURE
        || (solver == Solver.AUTO
            && model.isSparse()
            && model.states() > SMALL
            && model.inputs() + model.outputs() <= MOST_PORTS);
  }

  /**
   * Returns null where another solver is to take over. {@code truncation} gives the error bound of
   * the result for some values.
   */
  public static @Nullable StructureSolver of(
      Model model,
      @Nullable Structure structure,
      ToDoubleFunction<double[]> truncation,
      Settings settings) {
    boolean asked = settings.get(GramianOptions.SOLVER) == Solver.STRUCTURE;
    Projection projection =
        structure == null || structure.isUndamped() ? null : Projection.of(structure);
    if (projection == null) {
      if (asked) {
        throw Errors.unsupported(
            "The solver 'structure' needs a damped model of second order in continuous time, with a real symmetric M and K and no constraints. Use 'auto'.");
      }
      return null;
    }
    boolean handsOn =
        !asked && model.states() <= IN_REACH && projection.structure.form.model.damping.ratio == 0;
    return Warnings.ofTrial(
        () -> {
          StructureSolver solved =
              solve(
                  projection,
                  values -> new Target(values, truncation.applyAsDouble(values), settings),
                  settings);
          return solved.gramians.report.converged || !handsOn ? solved : null;
        });
  }

  private static StructureSolver solve(
      Projection projection, Function<double[], Target> targets, Settings settings) {
    Model model = projection.structure.form.model;
    Growth growth = new Growth(projection);
    int extra = SHAPES_PER_PORT * (model.inputs() + model.outputs());
    List<double[]> bands = GramianOptions.intervals(settings).finiteBands(0);
    // The peaks of the modes stand in for the values until those are known, with a margin that
    // saves a second pass.
    Supplier<Target> target = () -> targets.apply(projection.model().roughValues());
    for (double margin = 0.7; ; margin = 0.9) {
      Supplier<Target> present = target;
      double share = margin;
      double error =
          growth.grow(
              bands,
              () ->
                  share
                      * (projection.model().size() < PATIENCE + extra
                          ? present.get().aim
                          : present.get().accepted),
              MOST_SHAPES + extra);
      int size = projection.model().size();
      Split split = projection.split();
      List<Target> reached = new ArrayList<>();
      Gramians gramians =
          Warnings.ofTrial(
              () -> {
                Gramians found =
                    SolverPolicy.solve(
                        new Problem(
                            split.part(),
                            Balancer.LYAPUNOV,
                            Problem.Goal.BALANCING,
                            settings
                                .with(GramianOptions.SOLVER, Solver.SCHUR)
                                .without(GramianOptions.LEADING)
                                .without(GramianOptions.TOL)));
                reached.add(targets.apply(values(found)));
                boolean done =
                    error
                            <= (size < PATIENCE + extra
                                ? reached.get(0).aim
                                : reached.get(0).accepted)
                        || size >= MOST_SHAPES + extra
                        || !projection.canGrow();
                return done ? found : null;
              });
      if (gramians != null) {
        boolean converged = error <= reached.get(0).accepted;
        if (!converged) {
          Warnings.notConverged(
              "The ports see more resonances than %s shapes can hold. Those left out may change the response by %s, which is part of the error bound. Give the high modes more damping, or set FreqIntervals to the band of interest.",
              size, Format.error(error));
        }
        return new StructureSolver(
            split,
            gramians.reporting(
                new SolverReport(
                        Solver.STRUCTURE,
                        false,
                        converged && gramians.report.converged,
                        projection.factorizations())
                    .withError(error + projection.rounding())));
      }
      target = () -> reached.get(0);
    }
  }

  private static double[] values(Gramians gramians) {
    Rom kept = gramians.split.kept();
    return DoubleStream.concat(
            DoubleStream.generate(() -> Double.POSITIVE_INFINITY)
                .limit(kept == null ? 0 : kept.model.states()),
            Arrays.stream(gramians.balanced.values))
        .toArray();
  }
}

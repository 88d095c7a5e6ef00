package org.rkmor.internal.reduction.interpolation;

import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.complex.Complex;
import org.jspecify.annotations.Nullable;
import org.rkmor.internal.dense.DenseMatrix;
import org.rkmor.internal.descriptor.FiniteStates;
import org.rkmor.internal.descriptor.ProperPart;
import org.rkmor.internal.equations.LyapunovResidual;
import org.rkmor.internal.equations.rk.ButcherTableau;
import org.rkmor.internal.equations.rk.NamedTableaux;
import org.rkmor.internal.gramian.GramianOptions;
import org.rkmor.internal.krylov.Resolvent;
import org.rkmor.internal.model.Model;
import org.rkmor.internal.options.Option;
import org.rkmor.internal.options.Require;
import org.rkmor.internal.options.Settings;
import org.rkmor.internal.reduction.Orders;
import org.rkmor.internal.response.Directions;
import org.rkmor.internal.runtime.Errors;
import org.rkmor.internal.runtime.Format;
import org.rkmor.internal.runtime.Lists;
import org.rkmor.internal.runtime.Warnings;
import org.rkmor.internal.units.Preparation;

/** bpod: balancing with snapshots of the impulse responses as gramian factors (Opmeer). */
public final class BalancedPod {
  private static final String DEFAULT_TABLEAU = "backward-euler";

  /** The options that differ between the two sides. The dual ones default to the primal ones. */
  public static final class SideOptions {
    public final Option<ButcherTableau[]> tableaux;

    /** One array for each run from t = 0. */
    public final Option<Complex[][]> steps;

    public final Option<double[]> weights;
    public final Option<DenseMatrix> snapshots;

    private SideOptions(String prefix, String which, String tableau) {
      tableaux =
          Option.of(
              prefix + "Tableau",
              ButcherTableau[].class,
              Format.fill(
                  "The tableau of the %s runs: a name or a MAT file (default: %s).",
                  which, tableau));
      steps =
          Option.of(
                  prefix + "Steps",
                  Complex[][].class,
                  "The step sizes of the " + which + " run; they may be complex.")
              .checkedBy(runs -> checkSteps(prefix + "Steps", runs));
      weights =
          Option.of(
                  prefix + "Weights",
                  double[].class,
                  "The weights of the " + which + " snapshots (default: the step sizes).")
              .checkedBy(BalancedPod::checkWeights);
      snapshots =
          Option.matrix(prefix + "Snapshots", "Your own " + which + " snapshots, one to a column.");
    }
  }

  public static final SideOptions PRIMAL = new SideOptions("", "primal", DEFAULT_TABLEAU);
  public static final SideOptions DUAL = new SideOptions("Dual", "dual", "the primal one");
  public static final Option<Boolean> INCLUDE_INITIAL =
      Option.of("IncludeInitial", Boolean.class, "Take the snapshot at t = 0 too.");
  private static final Option<Double> TOL =
      Option.positive(
          "Tol",
          "Warn if the snapshots leave a larger relative Lyapunov residual (default: no check).");

  /** As in rkbalred, MaxSteps limits chosen steps only, and here all are given. */
  public static final List<Option<?>> OPTIONS =
      Option.join(
          Interpolation.TRUNCATING_OPTIONS,
          PRIMAL.tableaux,
          PRIMAL.steps,
          DUAL.tableaux,
          DUAL.steps,
          INCLUDE_INITIAL,
          PRIMAL.weights,
          DUAL.weights,
          Directions.RIGHT,
          Directions.LEFT,
          PRIMAL.snapshots,
          DUAL.snapshots,
          TOL,
          GramianOptions.MAX_STEPS);

  private final Model model;
  private final Settings settings;
  private final Preparation units;

  private BalancedPod(Model model, Settings settings) {
    this.model = model;
    this.settings = settings;
    units = Preparation.of(model);
  }

  public static Interpolation of(Model model, Settings settings) {
    Orders.areAsked(settings);
    BalancedPod pod = new BalancedPod(model, settings);
    Interpolation.Spaces spaces =
        Interpolation.Spaces.build(model, ProperPart.ifFound(pod.units), pod::snapshots);
    if (settings.has(TOL)) {
      checkResiduals(spaces, settings.get(TOL));
    }
    return Interpolation.ofFactors(spaces, false, settings);
  }

  private Subspace snapshots(Resolvent side) {
    SideOptions own = side.dual ? DUAL : PRIMAL;
    double[] weights = settings.find(settings.has(own.weights) ? own.weights : PRIMAL.weights);
    Directions directions = Directions.given(model, settings, side.dual);
    if (settings.has(own.snapshots)) {
      if (settings.has(own.steps) || directions.columns != null) {
        throw Errors.badInput(
            "%s replaces the simulation, so %s and directions cannot go with it.",
            own.snapshots.name, own.steps.name);
      }
      DenseMatrix given = settings.get(own.snapshots);
      if (given.rows() != model.states()) {
        throw Errors.badInput(
            "%s is %s. It must have %s rows, one for each state.",
            own.snapshots.name, given.shape(), model.states());
      }
      return Snapshots.given(
          side, FiniteStates.project(side.pencil, units.restrict(given, side.dual)), weights);
    }
    if (model.isDiscrete()) {
      throw Errors.unsupported(
          "bpod simulates continuous-time models only. Give Snapshots and DualSnapshots for a discrete one.");
    }
    return Snapshots.simulate(
        side, runs(own, directions.columns), settings.get(INCLUDE_INITIAL, false), weights);
  }

  /** As many directions as runs go one to a run; otherwise every run takes them all. */
  private List<Snapshots.Simulation> runs(SideOptions own, @Nullable DenseMatrix directions) {
    Complex[][] steps = settings.find(settings.has(own.steps) ? own.steps : PRIMAL.steps);
    if (steps == null) {
      throw Errors.badInput(
          "bpod needs %s to simulate with, or your own %s.", own.steps.name, own.snapshots.name);
    }
    Option<ButcherTableau[]> option = settings.has(own.tableaux) ? own.tableaux : PRIMAL.tableaux;
    ButcherTableau[] tableaux =
        settings.get(option, new ButcherTableau[] {NamedTableaux.of(DEFAULT_TABLEAU)});
    if (tableaux.length != 1 && tableaux.length != steps.length) {
      throw Errors.badInput(
          "%s has %s tableaux. Give one, or one for each of the %s runs.",
          option.name, tableaux.length, steps.length);
    }
    return Lists.generate(
        steps.length,
        k ->
            new Snapshots.Simulation(
                tableaux[k % tableaux.length],
                Arrays.asList(steps[k]),
                directions != null && directions.columns() == steps.length
                    ? directions.columnRange(k, 1)
                    : directions));
  }

  private static void checkResiduals(Interpolation.Spaces spaces, double tolerance) {
    Model part = spaces.units.part();
    double residual =
        Math.max(
            LyapunovResidual.of(part, spaces.primal.Z),
            LyapunovResidual.of(part.dual(), spaces.dual.Z));
    if (!(residual <= tolerance)) {
      Warnings.notConverged(
          "As gramian factors, the snapshots leave a relative Lyapunov residual of %s, above Tol = %s. Take smaller steps and more of them, or use rkbalred.",
          Format.error(residual), Format.error(tolerance));
    }
  }

  private static void checkSteps(String name, Complex[][] runs) {
    for (Complex[] steps : runs) {
      if (steps.length == 0) {
        throw Errors.badInput("%s holds a run without steps.", name);
      }
      for (Complex w : Require.points(name, Arrays.asList(steps))) {
        if (w.isInfinite() || (w.getImaginary() == 0 && !(w.getReal() >= Double.MIN_NORMAL))) {
          throw Errors.badInput(
              "%s holds %s. A step size must be finite, and positive or complex.", name, w);
        }
      }
    }
  }

  private static void checkWeights(double[] weights) {
    if (!Arrays.stream(weights).allMatch(weight -> weight > 0 && Double.isFinite(weight))) {
      throw Errors.badInput("Every entry of Weights and DualWeights must be positive and finite.");
    }
  }
}

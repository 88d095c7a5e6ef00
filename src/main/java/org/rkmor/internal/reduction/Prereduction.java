package org.rkmor.internal.reduction;

import org.rkmor.internal.equations.Spectrum;
import org.rkmor.internal.gramian.BalancedModel;
import org.rkmor.internal.gramian.GramianOptions;
import org.rkmor.internal.gramian.Gramians;
import org.rkmor.internal.gramian.Problem;
import org.rkmor.internal.gramian.SolverPolicy;
import org.rkmor.internal.gramian.SolverReport;
import org.rkmor.internal.model.Bases;
import org.rkmor.internal.model.Model;
import org.rkmor.internal.model.Split;
import org.rkmor.internal.model.StateSpace;
import org.rkmor.internal.options.Settings;

/**
 * The split that takes a large model to the direct solver, for gramians over intervals. Their
 * values depend on the transfer function alone, so the model is first reduced as far as that loses
 * nothing.
 */
final class Prereduction implements Split {
  private final BalancedModel balanced;
  private final StateSpace part;

  private Prereduction(BalancedModel balanced, StateSpace part) {
    this.balanced = balanced;
    this.part = part;
  }

  /** The factors that come out belong to the small model, and are left out. */
  static Gramians solve(Problem problem, Settings settings) {
    Settings unlimited =
        settings
            .without(GramianOptions.TIMES)
            .without(GramianOptions.FREQUENCIES)
            .without(GramianOptions.LEADING);
    Gramians first =
        SolverPolicy.solve(
            new Problem(problem.model, problem.balancer, Problem.Goal.BALANCING, unlimited));
    StateSpace part = first.balanced.realization(first.balanced.rank);
    // The last states from approximate gramians are noise, which may be unstable.
    while (new Spectrum(part.A, null, part.isDiscrete()).worstOutside() != null) {
      part = part.leading(part.states() - 1 - part.states() / 20);
    }
    Gramians second =
        SolverPolicy.solve(
            new Problem(
                part,
                problem.balancer,
                Problem.Goal.BALANCING,
                settings.with(GramianOptions.OFFSET, 0.0)));
    SolverReport report = first.report;
    return new Gramians(
        first.split.then(new Prereduction(first.balanced, part)).then(second.split),
        null,
        null,
        second.balanced,
        first.dcGain,
        new SolverReport(
            report.solver, false, report.converged, report.factorizations, report.quadratureError));
  }

  @Override
  public Model part() {
    return part;
  }

  @Override
  public Bases lift(Bases bases) {
    return balanced.bases(part.states()).times(bases);
  }
}

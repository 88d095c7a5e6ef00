package org.rkmor.internal.gramian;

import org.jspecify.annotations.Nullable;
import org.rkmor.internal.equations.Spectrum;
import org.rkmor.internal.gramian.Balancer.Equations;
import org.rkmor.internal.model.Bases;
import org.rkmor.internal.model.Model;
import org.rkmor.internal.model.Rom;
import org.rkmor.internal.model.Split;
import org.rkmor.internal.model.StateSpace;
import org.rkmor.internal.units.Preparation;

/**
 * Takes a large model to the direct solver, for what no low-rank solver gives: gramians over
 * intervals, and the Riccati equations of an unstable model. Their values depend on the transfer
 * function alone, so the model is first reduced as far as that loses nothing.
 */
final class Prereduction implements Split {
  private final Gramians first;
  private final StateSpace part;

  /** The unstable poles, where they are to be among the states of the part. */
  private final @Nullable Rom joined;

  private Prereduction(Gramians first, boolean joins) {
    this.first = first;
    StateSpace stable = first.balanced.realization(first.balanced.rank);
    // The last states from approximate gramians are noise, which may be unstable.
    while (new Spectrum(stable.A, null, stable.isDiscrete()).worstOutside() != null) {
      stable = stable.leading(stable.states() - 1 - stable.states() / 20);
    }
    joined = joins ? first.split.kept() : null;
    part = joined == null ? stable : joined.model.plus(stable);
  }

  /** The factors of gramians over intervals belong to the small model, and are left out. */
  static Gramians solve(Problem problem) {
    boolean riccati = problem.balancer.equations() == Equations.RICCATI;
    Gramians first = SolverPolicy.solve(problem.plain());
    Prereduction small = new Prereduction(first, riccati);
    Split units = small.then(riccati ? Preparation.of(small.part) : () -> small.part);
    Gramians second = SolverPolicy.solve(problem.exactlyOn(units.part()));
    SolverReport report = first.report;
    return new Gramians(
        units.then(second.split),
        riccati ? second.Zc : null,
        riccati ? second.Zo : null,
        second.balanced,
        riccati ? null : first.dcGain,
        new SolverReport(
            report.solver,
            false,
            report.converged && second.report.converged,
            report.factorizations,
            report.quadratureError));
  }

  @Override
  public Model part() {
    return part;
  }

  @Override
  public @Nullable Rom kept() {
    return joined == null ? first.split.kept() : null;
  }

  @Override
  public Bases lift(Bases bases) {
    Bases stable =
        first.split.lift(
            first.balanced.bases(part.states() - (joined == null ? 0 : joined.model.states())));
    return (joined == null ? stable : joined.bases.beside(stable)).times(bases);
  }
}

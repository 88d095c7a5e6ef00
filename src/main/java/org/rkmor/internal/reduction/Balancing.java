package org.rkmor.internal.reduction;

import org.rkmor.internal.descriptor.ProperPart;
import org.rkmor.internal.gramian.Balancer;
import org.rkmor.internal.gramian.Problem;
import org.rkmor.internal.gramian.SolverPolicy;
import org.rkmor.internal.model.Model;
import org.rkmor.internal.model.Split;
import org.rkmor.internal.options.Settings;

/**
 * The pipeline of every balancing method: split, solve, refine and rank here; eliminate and lift in
 * the {@link Ranking} that comes out.
 */
public final class Balancing {
  private Balancing() {}

  public static Ranking analyse(Model model, Balancer balancer, Settings settings) {
    Split units = ProperPart.of(model);
    Problem problem = new Problem(units.part(), balancer, Problem.Goal.BALANCING, settings);
    return new Ranking(
        model, balancer, units, SolverPolicy.solve(problem), !problem.intervals.limitsNothing());
  }
}

package org.rkmor.internal.reduction;

import org.jspecify.annotations.Nullable;
import org.rkmor.internal.descriptor.ProperPart;
import org.rkmor.internal.gramian.Balancer;
import org.rkmor.internal.gramian.GramianOptions;
import org.rkmor.internal.gramian.Problem;
import org.rkmor.internal.gramian.SolverPolicy;
import org.rkmor.internal.gramian.StructureSolver;
import org.rkmor.internal.model.Model;
import org.rkmor.internal.model.SecondOrderModel;
import org.rkmor.internal.model.Split;
import org.rkmor.internal.options.Settings;
import org.rkmor.internal.runtime.Errors;
import org.rkmor.internal.structure.Structure;

/**
 * The pipeline of every balancing method: split, solve, refine and rank here; eliminate and lift in
 * the {@link Ranking} that comes out.
 */
public final class Balancing {
  private Balancing() {}

  public static Ranking analyse(Model model, Balancer balancer, Settings settings) {
    boolean limited = !GramianOptions.intervals(settings).limitsNothing();
    StructureSolver solved =
        balancer.equations() == Balancer.Equations.LYAPUNOV
            ? asStructure(model, limited, settings)
            : null;
    if (solved != null) {
      return new Ranking(model, balancer, solved.split, solved.gramians, limited);
    }
    Split units = ProperPart.of(model);
    balancer.requireSupported(units.polynomial());
    Problem problem = new Problem(units.part(), balancer, Problem.Goal.BALANCING, settings);
    return new Ranking(model, balancer, units, SolverPolicy.solve(problem), limited);
  }

  private static @Nullable StructureSolver asStructure(
      Model model, boolean limited, Settings settings) {
    boolean chosen = StructureSolver.isChosen(model, settings);
    boolean reduces = model instanceof SecondOrderModel && Orders.areAsked(settings);
    Structure structure = chosen || reduces ? Structure.of(model) : null;
    if (structure != null && structure.isUndamped() && !limited) {
      throw Errors.unstable(
          "The structure has no damping, so its resonances are infinite and balancing cannot rank them. Give it a DampingRatio such as 0.02, or Rayleigh, or keep its lowest modes with modalred.");
    }
    return chosen
        ? StructureSolver.of(
            model, structure, values -> Orders.leastBound(values, settings), settings)
        : null;
  }
}

package org.rkmor.internal.gramian;

import org.jspecify.annotations.Nullable;
import org.rkmor.internal.krylov.DeflatedPencil;
import org.rkmor.internal.model.Model;
import org.rkmor.internal.model.Pencil;
import org.rkmor.internal.model.Rom;
import org.rkmor.internal.model.Split;
import org.rkmor.internal.model.StateSpace;
import org.rkmor.internal.options.Settings;
import org.rkmor.internal.runtime.Scope;
import org.rkmor.internal.runtime.Warnings;

/** The split of a model into its stable part, in the same states, and an unstable one. */
public final class StablePart implements Split {
  private final StateSpace system;
  private final @Nullable Rom unstable;

  /** The bases of the unstable part span deflating subspaces. */
  public StablePart(StateSpace system, @Nullable Rom unstable) {
    this.system = system;
    this.unstable = unstable;
  }

  /** Finds the unstable poles of a prepared model as balred does. The part is formed once. */
  public static Split of(Model model) {
    Rom unstable;
    try (Scope scope = Scope.open()) {
      Problem problem =
          new Problem(
              model,
              Balancer.LYAPUNOV,
              Problem.Goal.BALANCING,
              Settings.NONE.with(GramianOptions.LEADING, 1));
      Rom found = Warnings.ignoring(() -> SolverPolicy.solve(problem)).split.kept();
      unstable = found == null ? null : scope.keep(found);
    }
    Split split = new StablePart(model.matrices(), unstable);
    Model part = split.part();
    return split.then(() -> part);
  }

  /** Forms it anew, in the current scope: no port reaches the unstable poles, and no solve. */
  @Override
  public Model part() {
    if (unstable == null) {
      return system;
    }
    Pencil stable =
        new DeflatedPencil(
            system.pencil(), unstable.bases, unstable.model.A.toDense(), system.rate());
    return new StateSpace(
            system.A,
            stable.restrict(system.B.toDense()),
            Scope.keeping(() -> stable.adjoint().restrict(system.C.adjoint().toDense()).adjoint()),
            system.D,
            system.E,
            system.sampleTime)
        .restrictedTo(stable);
  }

  @Override
  public @Nullable Rom kept() {
    return unstable;
  }
}

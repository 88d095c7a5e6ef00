package org.rkmor.internal.gramian;

import org.rkmor.internal.krylov.DeflatedPencil;
import org.rkmor.internal.runtime.Scope;
import org.jspecify.annotations.Nullable;
import org.rkmor.internal.model.Model;
import org.rkmor.internal.model.Pencil;
import org.rkmor.internal.model.Rom;
import org.rkmor.internal.model.Split;
import org.rkmor.internal.model.StateSpace;

/** The split of a model into its stable part, in the same states, and an unstable one. */
public final class StablePart implements Split {
  private final StateSpace system;
  private final @Nullable Rom unstable;

  /** The bases of the unstable part span deflating subspaces. */
  public StablePart(StateSpace system, @Nullable Rom unstable) {
    this.system = system;
    this.unstable = unstable;
  }

  /** Forms it anew, in the current scope: no port reaches the unstable poles, and no solve. */
@Override
public Model part() {
 if (unstable == null) { return system; }
 Pencil stable = new DeflatedPencil(system.pencil(), unstable.bases, unstable.model.A.toDense(), system.rate());
 return new StateSpace(system.A, stable.restrict(system.B.toDense()), Scope.keeping(() -> stable.adjoint().restrict(system.C.adjoint().toDense()).adjoint()), system.D, system.E, system.sampleTime).restrictedTo(stable);
}

  @Override
  public @Nullable Rom kept() {
    return unstable;
  }
}

package org.rkmor.internal.model;

import java.util.Arrays;
import java.util.List;
import org.rkmor.internal.runtime.Resource;

/** A reduced-order model with E = I, and the bases that project the full model to it. */
public final class Rom implements Resource {
  public final StateSpace model;
  public final Bases bases;

  public Rom(StateSpace model, Bases bases) {
    this.model = model;
    this.bases = bases;
  }

  /** Returns the parallel connection with another part of the same model. */
  public Rom plus(Rom other) {
    return new Rom(model.plus(other.model), bases.beside(other.bases));
  }

  @Override
  public List<Resource> parts() {
    return Arrays.asList(model, bases);
  }
}

package org.rkmor.internal.structure;

import java.util.List;
import org.apache.commons.math3.complex.Complex;
import org.rkmor.internal.dense.DenseMatrix;
import org.rkmor.internal.dense.Matrices;
import org.rkmor.internal.model.Bases;
import org.rkmor.internal.model.StateSpace;
import org.rkmor.internal.runtime.Lists;

/** Some modes of a {@link Projection}, and what the others add to the static gain. */
public final class KeptModes {
  private final Projection projection;
  private final ModalModel all;
  private final ModalModel kept;
  private final int from;

  /** Takes the modes from the first number up to the second, which is left out. */
  public KeptModes(Projection projection, int from, int to) {
    this.projection = projection;
    this.from = from;
    all = projection.model();
    kept = all.select(from, to);
  }

  /** Returns the static gain of the other modes. Rigid bodies have none. */
  public DenseMatrix staticGain() {
    return all.Cp.adjointTimes(
        ModalModel.scaled(
            all.B,
            Lists.doubles(
                all.size(),
                i ->
                    all.stiffness[i] == 0 || (i >= from && i < from + kept.size())
                        ? 0
                        : 1 / all.stiffness[i])));
  }

  public List<Complex> poles() {
    return kept.poles();
  }

  public StateSpace firstOrder() {
    return kept.firstOrder();
  }

  public Bases bases() {
    DenseMatrix I = Matrices.identity(2 * kept.size());
    return projection.lift(kept, new Bases(I, I));
  }

  public Condensation secondOrder() {
    DenseMatrix weights = Matrices.identity(kept.size());
    Matrices.scaleColumns(weights, kept.units()[1]);
    return Condensation.ofModes(
        projection.structure,
        projection.shapes(kept, weights),
        Lists.doubles(kept.size(), i -> kept.stiffness[i] / kept.mass[i]));
  }
}

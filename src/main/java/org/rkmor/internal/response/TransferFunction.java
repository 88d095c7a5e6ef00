package org.rkmor.internal.response;

import java.util.function.Function;
import org.apache.commons.math3.complex.Complex;
import org.jspecify.annotations.Nullable;
import org.rkmor.internal.dense.DenseMatrix;
import org.rkmor.internal.dense.Factorization;
import org.rkmor.internal.dense.Matrices;
import org.rkmor.internal.model.FactorizationCache;
import org.rkmor.internal.model.Magnitudes;
import org.rkmor.internal.model.Model;
import org.rkmor.internal.model.Pencils;
import org.rkmor.internal.runtime.Lists;
import org.rkmor.internal.runtime.Scope;

/** G(s) = C (sE - A)^-1 B + D at one point. {@link FrequencyResponse} serves many. */
public final class TransferFunction {
  private TransferFunction() {}

  /** Returns G(s), or null if s is a pole to working precision. */
  public static @Nullable DenseMatrix at(Model model, Complex s) {
    try (Scope scope = Scope.open()) {
      return model.states() == 0
          ? model.D()
          : Pencils.unlessSingular(() -> scope.keep(from(model, model.pencil().factor(s))));
    }
  }

  /**
   * Measures how far rounding moves G(s), for a combination of the inputs and one of the outputs,
   * each of about unit length.
   */
  public static double roundingError(Model model, Complex s) {
    try (Scope scope = Scope.open()) {
      Function<Integer, DenseMatrix> mix =
          count -> Matrices.column(Lists.doubles(count, k -> 1 / Math.sqrt(count)));
      Expansion expansion =
          new Expansion(
              model,
              s,
              new FactorizationCache(model.pencil()),
              mix.apply(model.inputs()),
              mix.apply(model.outputs()));
      return Math.scalb(
          new MomentErrors(expansion, new Magnitudes(model.matrices()), 1).noise.get(0).re(0, 0),
          expansion.exponent(0));
    }
  }

  /** Returns G(s) from the factors of sE - A. */
  public static DenseMatrix from(Model model, Factorization factors) {
    return Scope.keeping(() -> from(model, factors.solve(model.B().toDense())));
  }

  /** Returns G(s) from the states X = (sE - A)^-1 B. */
  static DenseMatrix from(Model model, DenseMatrix X) {
    return model.C().times(X).plus(model.D());
  }
}

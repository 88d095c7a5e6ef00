package org.rkmor.internal.analysis;

import java.util.List;
import java.util.Objects;
import org.apache.commons.math3.complex.Complex;
import org.rkmor.RkmorException;
import org.rkmor.internal.dense.DenseMatrix;
import org.rkmor.internal.dense.Eigenvalues;
import org.rkmor.internal.equations.Spectrum;
import org.rkmor.internal.gramian.GramianFactor;
import org.rkmor.internal.krylov.InverseIteration;
import org.rkmor.internal.model.PencilScaling;
import org.rkmor.internal.model.Pencils;
import org.rkmor.internal.model.StabilityRegion;
import org.rkmor.internal.model.StateSpace;
import org.rkmor.internal.options.Settings;
import org.rkmor.internal.runtime.Job;
import org.rkmor.internal.runtime.Lists;
import org.rkmor.internal.runtime.Scope;
import org.rkmor.internal.runtime.Warnings;
import org.rkmor.internal.units.Preparation;

/**
 * The poles that shape the response of a model: all of them, or estimates for a large sparse one.
 */
final class Poles {
  /** Up to this size the eigenvalues of a sparse model are computed as those of a dense one. */
  private static final int DENSE_LIMIT = 1500;

  /** The same for a singular E, which needs the much slower QZ algorithm. */
  private static final int QZ_LIMIT = 600;

  private Poles() {}

  static boolean areEstimated(StateSpace system) {
    return system.isSparse() && system.states() > DENSE_LIMIT;
  }

  static List<Complex> of(StateSpace model) {
    try (Scope scope = Scope.open()) {
      StateSpace system = Preparation.of(model).part().matrices();
      return areEstimated(system)
              || (system.isSparse()
                  && system.states() > QZ_LIMIT
                  && !Pencils.hasInvertibleE(system.pencil()))
          ? RitzPoles.of(system)
          : all(system);
    }
  }

  /**
   * Decides for a model that is too large for all its poles. It is stable just if the gramian of a
   * random input exists, since that reaches every mode. Where that stays open, it warns and says
   * no.
   */
  static boolean areStable(StateSpace system) {
    try (Scope scope = Scope.open()) {
      StateSpace probed =
          StateSpace.withoutOutputs(
              system.A, InverseIteration.noise(system.states()), system.E, system.sampleTime);
      if (Pencils.hasInvertibleE(system.pencil())
          && Warnings.ignoring(() -> GramianFactor.of(probed, Settings.NONE)).report.converged) {
        return true;
      }
    } catch (RkmorException e) {
      if (e.kind() != RkmorException.Kind.UNSTABLE) {
        throw e;
      }
      return false;
    }
    Warnings.unstableResult(
        "Stable is false because it could not be decided for the %s sparse states of rsys, with a singular E or lightly damped. Pass full(A) to have all its poles computed.",
        system.states());
    return false;
  }

  /** Returns all finite poles. */
  static List<Complex> all(StateSpace system) {
    Job.progress("Poles", 0, Double.NaN);
    return Pencils.hasInvertibleE(system.pencil()) ? Spectrum.of(system).values() : byQz(system);
  }

  /** Decides from all poles. Those of a singular E come without their errors. */
  static boolean areAllStable(StateSpace system) {
    return Pencils.hasInvertibleE(system.pencil())
        ? Spectrum.of(system).worstOutside() == null
        : byQz(system).stream().allMatch(StabilityRegion.of(system)::contains);
  }

  /** Rounding turns infinite eigenvalues into huge ones, which are left out too. */
  private static List<Complex> byQz(StateSpace system) {
    try (Scope scope = Scope.open()) {
      DenseMatrix A = system.A.toDense().copy();
      DenseMatrix E = Objects.requireNonNull(system.E).toDense().copy();
      PencilScaling.equivalence(A, E);
      double huge = 1e10 * A.normOne() / E.normOne();
      return Lists.filter(Eigenvalues.of(A, E), pole -> pole.abs() < huge);
    }
  }
}

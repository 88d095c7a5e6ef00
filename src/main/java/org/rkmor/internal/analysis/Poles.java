package org.rkmor.internal.analysis;

import java.util.List;
import java.util.Objects;
import org.apache.commons.math3.complex.Complex;
import org.rkmor.RkmorException;
import org.rkmor.internal.dense.DenseMatrix;
import org.rkmor.internal.dense.Eigenvalues;
import org.rkmor.internal.descriptor.FiniteStates;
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

/**
 * The poles that shape the response of a model: all of them, or estimates for a large sparse one.
 */
final class Poles {
  /** Up to this many, the poles of a sparse model are computed as those of a dense one. */
  private static final int DENSE_LIMIT = 1500;

  /**
   * Eliminating the other states takes a matrix with a column for each pole, of at most this many
   * entries.
   */
  private static final double ELIMINATION_LIMIT = 3e7;

  private Poles() {}

  /** Takes the part of a {@link ProperPart}, as all methods here do. */
  static boolean areEstimated(StateSpace system) {
    double poles = system.pencil().poles();
    return system.isSparse()
        && (poles > DENSE_LIMIT || poles * system.states() > ELIMINATION_LIMIT);
  }

  /** Those that are at DC but for rounding come as that point. */
  static List<Complex> of(StateSpace system) {
    try (Scope scope = Scope.open()) {
      return areEstimated(system)
          ? RitzPoles.of(system)
          : Pencils.hasInvertibleE(system.pencil())
              ? spectrum(system).settledValues(system.dcPoint())
              : byQz(system);
    }
  }

  /** Returns all finite poles. */
  static List<Complex> all(StateSpace system) {
    Job.progress("Poles", 0, Double.NaN);
    try (Scope scope = Scope.open()) {
      return Pencils.hasInvertibleE(system.pencil()) ? spectrum(system).values() : byQz(system);
    }
  }

  private static Spectrum spectrum(StateSpace system) {
    return Spectrum.of(FiniteStates.of(system).part().matrices());
  }

  /** Decides from all poles, where they can be had. Those from QZ come without their errors. */
  static boolean areStable(StateSpace system) {
    try (Scope scope = Scope.open()) {
      return areEstimated(system)
          ? hasGramian(system)
          : Pencils.hasInvertibleE(system.pencil())
              ? spectrum(system).worstOutside() == null
              : byQz(system).stream().allMatch(StabilityRegion.of(system)::contains);
    }
  }

  /**
   * A model is stable just if the gramian of a random input exists, since that reaches every mode.
   * Where that stays open, it warns and says no.
   */
  private static boolean hasGramian(StateSpace system) {
    try {
      StateSpace probed =
          system.withPorts(
              system.pencil().restrict(InverseIteration.noise(system.states())),
              DenseMatrix.zeros(0, system.states(), false),
              null);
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
        "Stable is false because it could not be decided for the %s sparse states of rsys, which may be lightly damped. Pass full(A) to have all its poles computed.",
        system.states());
    return false;
  }

  /**
   * For a singular E whose structure is not known. Rounding turns infinite eigenvalues into huge
   * ones, which are left out too.
   */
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

package org.rkmor.internal.gramian;

import org.rkmor.internal.model.Polynomial;

/**
 * A way to balance: which equations give the two gramians, and how their values measure an error.
 * The defaults are those of ordinary balanced truncation.
 */
public interface Balancer {
  /** Balanced truncation (Moore), with the bound of Enns and Glover. */
  Balancer LYAPUNOV = () -> Equations.LYAPUNOV;

  /** The kinds of equation that {@link SolverPolicy} has solvers for. */
  enum Equations {
    LYAPUNOV,
    /** The filter and regulator equations of {@link FilterEquation}. */
    RICCATI
  }

  Equations equations();

  /** Returns half of what dropping a state with this value adds to the error bound. */
  default double weight(double value) {
    return value;
  }

  /** Returns how far apart two responses of those norms are, in the measure of the bound. */
  default double distance(double gap, double first, double second) {
    return gap;
  }

  /**
   * Says whether the balanced part is stable, so that an unstable truncation deserves a warning.
   */
  default boolean keepsStability() {
    return true;
  }

  /** Refuses, before the long work, a growth with frequency that the method cannot keep. */
  default void requireSupported(Polynomial polynomial) {}
}

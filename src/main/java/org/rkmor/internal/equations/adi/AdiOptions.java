package org.rkmor.internal.equations.adi;

import org.rkmor.internal.model.StabilityRegion;
import org.rkmor.internal.sparse.FactorCost;

/** The settings of {@link Adi}. Each method changes this object and returns it. */
public final class AdiOptions {
  public static final double DEFAULT_TOL = 1e-10;
  public static final int DEFAULT_MAX_STEPS = 2000;

  double tol = DEFAULT_TOL;
  int maxSteps = DEFAULT_MAX_STEPS;
  boolean compress = true;
  boolean patient = true;
  StabilityRegion region = new StabilityRegion(false, 0);
  double budgetSeconds = Double.POSITIVE_INFINITY;

  /** Stops at a residual of this times the norm of B B', in the 2-norm. */
  public AdiOptions tol(double value) {
    tol = value;
    return this;
  }

  /** Limits the shifts of each gramian. A conjugate pair counts as two. */
  public AdiOptions maxSteps(int value) {
    maxSteps = value;
    return this;
  }

  /** Keeps all columns of all steps, so that the factor spans the rational Krylov space. */
  public AdiOptions uncompressed() {
    compress = false;
    return this;
  }

  /** Without patience, a run ends once its factor is wide and its residual still hardly smaller. */
  public AdiOptions patient(boolean value) {
    patient = value;
    return this;
  }

  /** Sets where the poles must lie. In discrete time the equation is A P A' - E P E' + B B' = 0. */
  public AdiOptions region(StabilityRegion value) {
    region = value;
    return this;
  }

  /** Gives up once the work passes that many seconds of the model in {@link FactorCost}. */
  public AdiOptions budgetSeconds(double value) {
    budgetSeconds = value;
    return this;
  }
}

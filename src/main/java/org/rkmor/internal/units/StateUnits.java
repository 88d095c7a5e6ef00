package org.rkmor.internal.units;

import org.rkmor.internal.model.Magnitudes;
import org.rkmor.internal.model.Scaling;
import org.rkmor.internal.model.StateSpace;
import org.rkmor.internal.runtime.Lists;
import org.rkmor.internal.runtime.Scope;

/**
 * Chooses the units of the states and equations. Orthonormal bases, residuals and rounding errors
 * are measured in norms, in which a state in tiny units would not count.
 *
 * <p>Let x be the sizes that the inputs give the states, y the effect that each equation has on the
 * outputs, and N the moduli of the pencil. The units sqrt(x / N'y) and sqrt(y / Nx) make x and y
 * alike and leave N a norm of at most 1. They follow any change of units exactly, also one that
 * drifts slowly along a chain, which the entries alone cannot show.
 */
public final class StateUnits {
  /** Units that cost less than this factor, four digits of sixteen, are left as they are. */
  public static final double TOLERATED_LOSS = 1e4;

  private final StateSpace system;
  private final Magnitudes sizes;
  private final double fastest;
  private final double[] x;
  private final double[] y;

  /** N x and N' y. */
  private final double[] Nx;

  private final double[] Ny;

  /** The largest share that one state has in y' N x. */
  private final double level;

  private StateUnits(StateSpace system, double least) {
    this.system = system;
    sizes = new Magnitudes(system);
    LocalRates rates = new LocalRates(system);
    fastest = rates.fastest;
    ResponseSizes responses = new ResponseSizes(system, sizes, rates, least);
    x = responses.states();
    Nx = mass(x, false);
    // Without outputs, every state counts at its own size.
    y =
        system.outputs() > 0
            ? responses.equations()
            : Lists.doubles(x.length, i -> Nx[i] > 0 ? 1 / Nx[i] : 0);
    Ny = mass(y, true);
    level = UnitFit.largest(x.length, i -> Math.sqrt(x[i]) * Math.sqrt(Ny[i]));
  }

  /**
   * Returns better units, or the identity if the given ones will do. Without an E they are a
   * similarity.
   */
  public static Scaling of(StateSpace system) {
    return of(system, TOLERATED_LOSS);
  }

  static Scaling of(StateSpace system, double toleratedLoss) {
    try (Scope scope = Scope.open()) {
      Scaling evident = EvidentUnits.of(system);
      return evident != null ? evident : new StateUnits(system, 0).choose(toleratedLoss);
    }
  }

  /** The same for the poles from that rate up, where the slower ones are set apart. */
  public static Scaling above(StateSpace system, double rate) {
    try (Scope scope = Scope.open()) {
      return new StateUnits(system, rate).choose(TOLERATED_LOSS);
    }
  }

  /** N is |E|, and |A| at the fastest rate, which stands in where E is singular. */
  private double[] mass(double[] v, boolean adjoint) {
    return sizes.times(1 / fastest, 1, v, adjoint);
  }

  /**
   * Takes the first that is nearly the best: the given units, ones that keep a symmetry, the fitted
   * ones.
   */
  private Scaling choose(double toleratedLoss) {
    Scaling given = Scaling.identity(x.length);
    double[] right = UnitFit.even(x, Ny, level);
    double[] left = UnitFit.even(y, Nx, level);
    Scaling fitted =
        system.E != null
            ? new Scaling(left, right)
            : Scaling.ofUnits(
                Lists.doubles(
                    x.length, i -> Scaling.factor(Math.sqrt(right[i]) / Math.sqrt(left[i]))));
    double enough = TOLERATED_LOSS * loss(fitted);
    if (!(loss(given) > toleratedLoss * loss(fitted))) {
      return given;
    }
    double[] shared =
        Lists.doubles(x.length, i -> Scaling.factor(Math.sqrt(right[i]) * Math.sqrt(left[i])));
    Scaling symmetric = new Scaling(shared, shared);
    return system.E != null && system.pencil().isHermitian() && loss(symmetric) <= enough
        ? symmetric
        : fitted;
  }

  /** Returns |y| |N| |x| in those units, over the largest term of y' N x. */
  private double loss(Scaling units) {
    double[] rows = mass(units.right, false);
    int n = x.length;
    return UnitFit.largest(n, i -> x[i] / units.right[i])
        / level
        * (UnitFit.largest(n, i -> y[i] / units.left[i]) / level)
        * UnitFit.largest(n, i -> units.left[i] * rows[i]);
  }
}

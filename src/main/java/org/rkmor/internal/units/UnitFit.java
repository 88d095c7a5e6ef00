package org.rkmor.internal.units;

import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.rkmor.internal.dense.DenseMatrix;
import org.rkmor.internal.dense.LinearMap;
import org.rkmor.internal.dense.Products;
import org.rkmor.internal.dense.Rows;
import org.rkmor.internal.model.Bases;
import org.rkmor.internal.model.Scaling;
import org.rkmor.internal.model.StateSpace;
import org.rkmor.internal.runtime.Job;

/**
 * How well the units of a computation suit the gramian factors that came out of it. If the large
 * rows of the two are in different places, Zo' E Zc drowns in the rounding errors of those rows. In
 * the fitted units, each state has equal rows in both.
 */
public final class UnitFit {

  /** A change of units by less than this stays well within the tolerated loss. */
  private static final double SIGNIFICANT = StateUnits.TOLERATED_LOSS / 10;

  /** The factor by which the units have magnified rounding errors. */
  public final double loss;

  public final Scaling fitted;

  /** {@code factors} are Zo and Zc in the model's states, computed in those units. */
  public UnitFit(StateSpace system, Bases factors, double[] units) {
    double[] x = Rows.largestParts(factors.V);
    double[] y = Rows.largestParts(factors.W);
    LinearMap mass = system.E == null ? null : system.E.abs();
    double[] Ey = mass == null ? y : Products.of(mass, true, y);
    double level = largest(x.length, i -> Math.sqrt(x[i]) * Math.sqrt(Ey[i]));
    loss =
        level == 0
            ? 1
            : largest(x.length, i -> x[i] / units[i])
                / level
                * (largest(x.length, i -> Ey[i] * units[i]) / level);
    double[] right = even(x, Ey, level);
    fitted =
        mass == null
            ? Scaling.ofUnits(right)
            : new Scaling(even(y, Products.of(mass, false, x), level), right);
  }

  /** Returns the powers of two d with a / d = b d. Beside a zero, the other gets the level. */
  static double[] even(double[] a, double[] b, double level) {
    return IntStream.range(0, a.length)
        .mapToDouble(
            i ->
                a[i] == 0
                    ? level / b[i]
                    : b[i] == 0 ? a[i] / level : Math.sqrt(a[i]) / Math.sqrt(b[i]))
        .map(Scaling::factor)
        .toArray();
  }

  static double largest(int count, IntToDoubleFunction entry) {
    return IntStream.range(0, count).mapToDouble(entry).max().orElse(0);
  }

  /** Says whether a change between two sets of units can matter for rounding. */
  public static boolean differ(double[] first, double[] second) {
    return largest(first.length, i -> first[i] / second[i])
            * largest(first.length, i -> second[i] / first[i])
        > SIGNIFICANT;
  }

  /**
   * Returns how far unit energy moves each state of a model with E = I, from a factor of its
   * gramian. A state whose inflows cancel gets the size of those, since its own is rounding noise.
   *
   * @param leastRate how fast the states change even without A
   */
  public static double[] reached(LinearMap A, DenseMatrix Zc, double leastRate) {
    double[] sizes = Rows.largestParts(Zc);
    LinearMap coupling = A.abs();
    double rate = 2 * Math.max(coupling.adjoint().normOne(), leastRate);
    for (boolean raised = rate > 0; raised; ) {
      Job.checkpoint();
      raised = false;
      double[] inflow = Products.of(coupling, false, sizes);
      for (int i = 0; i < sizes.length; i++) {
        if (inflow[i] / rate > SIGNIFICANT * sizes[i]) {
          sizes[i] = inflow[i] / rate;
          raised = true;
        }
      }
    }
    return sizes;
  }
}

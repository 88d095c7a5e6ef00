package org.rkmor.internal.units;

import java.util.Arrays;
import org.rkmor.internal.model.Scaling;
import org.rkmor.internal.model.StateSpace;

/**
 * How fast the states change under their nearest couplings alone, as the root of k / m gives for
 * one mass of a structure.
 */
final class LocalRates {
  final double slowest;
  final double median;
  final double fastest;

  LocalRates(StateSpace system) {
    double[] known =
        system.isDiscrete() ? new double[] {1} : sorted(new PairedPencil(system, true));
    // A chain of integrators has no loop, and any rate suits it.
    median =
        known.length > 0
            ? known[(known.length - 1) / 2]
            : Scaling.factor(system.A.normOne() / (system.E == null ? 1 : system.E.normOne()));
    slowest = known.length > 0 ? known[0] : median;
    fastest = known.length > 0 ? known[known.length - 1] : median;
  }

  private static double[] sorted(PairedPencil nodes) {
    double[] rates = new double[nodes.count()];
    nodes.forEachCoupling(
        (i, j) -> {
          double rate = nodes.rate(i, j);
          rates[j] = Double.isFinite(rate) ? Math.max(rates[j], rate) : rates[j];
        });
    return Arrays.stream(rates).filter(rate -> rate > 0).sorted().toArray();
  }
}

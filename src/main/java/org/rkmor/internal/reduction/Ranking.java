package org.rkmor.internal.reduction;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import org.apache.commons.math3.complex.Complex;
import org.jspecify.annotations.Nullable;
import org.rkmor.internal.dense.DenseMatrix;
import org.rkmor.internal.dense.Eigenvalues;
import org.rkmor.internal.dense.Norms;
import org.rkmor.internal.equations.Spectrum;
import org.rkmor.internal.gramian.BalanceCheck;
import org.rkmor.internal.gramian.BalancedModel;
import org.rkmor.internal.gramian.Balancer;
import org.rkmor.internal.gramian.GramianFactor;
import org.rkmor.internal.gramian.Gramians;
import org.rkmor.internal.model.Bases;
import org.rkmor.internal.model.Model;
import org.rkmor.internal.model.Polynomial;
import org.rkmor.internal.model.Rom;
import org.rkmor.internal.model.Split;
import org.rkmor.internal.model.StabilityRegion;
import org.rkmor.internal.model.StateSpace;
import org.rkmor.internal.response.TransferFunction;
import org.rkmor.internal.runtime.Format;
import org.rkmor.internal.runtime.Job;
import org.rkmor.internal.runtime.Lists;
import org.rkmor.internal.runtime.Warnings;

/**
 * An analysed model: its states in the order of their importance, from which any order follows at
 * little cost. What was split off comes first, counts toward the order and is always kept.
 */
public final class Ranking {
  /** Values this close are equal for all that a balanced basis can tell: about sqrt(eps) / 10. */
  private static final double TIE = 1e-9;

  /** The rounding error of a response, over the largest value, from which it is worth avoiding. */
  private static final double NOISY = 1e-8;

  /** The same from which it is reported. The estimate is about ten times the error. */
  private static final double SPOILED = 1e-4;

  /** An error may exceed its bound by this much of the largest value. */
  private static final double EXCESS = 1e-6;

  /** More growing poles than this, and than that share of all, hint at a wrong sign. */
  private static final int MANY_GROWING = 4;

  private static final double NEARLY_ALL = 0.8;

  private static final int MANY_STATES = 50;
  private static final int STATES_PER_PORT = 5;
  private static final double SLOW_DECAY = 0.01;

  public final Model model;

  /** The model as the solver got it, to which the gramians belong. */
  final Model prepared;

  public final Balancer balancer;
  public final Gramians gramians;

  /** The part that is kept whole, with bases in the model's own states. */
  public final @Nullable Rom kept;

  /** Whether the gramians cover intervals only. */
  private final boolean limited;

  private final Split split;
  private final BalancedModel balanced;
  private final int keptStates;
  private @Nullable StateSpace minimal;
  private @Nullable Boolean noisy;

  /** The gramians are those of the outer split's part. */
  public Ranking(Model model, Balancer balancer, Split outer, Gramians gramians, boolean limited) {
    this.model = model;
    prepared = outer.part();
    this.balancer = balancer;
    this.gramians = gramians;
    this.limited = limited;
    split = outer.then(gramians.split);
    balanced = gramians.balanced;
    kept = split.kept();
    keptStates = kept == null ? 0 : kept.model.states();
  }

  /** Returns Inf for each kept state, then the values. Exact gramians give one for each state. */
  public double[] values() {
    int room = (polynomial().index > 0 ? prepared.pencil().poles() : model.states()) - keptStates;
    double[] own =
        Arrays.copyOf(
            balanced.values, gramians.report.exact ? room : Math.min(room, balanced.values.length));
    return DoubleStream.concat(
            DoubleStream.generate(() -> Double.POSITIVE_INFINITY).limit(keptStates),
            Arrays.stream(own))
        .toArray();
  }

  public Polynomial polynomial() {
    return split.polynomial();
  }

  public int minimalOrder() {
    return keptStates + balanced.rank;
  }

  public Orders orders() {
    return new Orders(
        Arrays.stream(values()).map(balancer::weight).toArray(),
        minimalOrder(),
        gramians.report.projectionError);
  }

  /** Says whether the error bounds are estimates, as from approximate or limited gramians. */
  public boolean isEstimate() {
    return limited || !gramians.report.exact;
  }

  /** Returns a gramian factor in the model's own states, or null if it was never formed. */
  public @Nullable GramianFactor factor(boolean observability) {
    DenseMatrix Z = observability ? gramians.Zo : gramians.Zc;
    return Z == null ? null : new GramianFactor(split.lift(Z, observability), gramians.report);
  }

  /** Returns the balanced realization of all that is not kept whole, at its minimal order. */
  public StateSpace balancedPart() {
    if (minimal == null) {
      minimal = balanced.realization(balanced.rank);
    }
    return minimal;
  }

  /** Returns the bases of the truncation to a possible order, in the model's own states. */
  public Bases bases(int order) {
    Bases lifted = split.lift(balanced.bases(order - keptStates));
    return kept == null ? lifted : kept.bases.beside(lifted);
  }

  /** Returns a model for each order, or for the nearest that is possible. */
  public List<StateSpace> reduce(int[] asked, Elimination elimination) {
    Orders orders = orders();
    Arrays.stream(asked).max().ifPresent(order -> warnOfSlowDecay(order - keptStates));
    return Arrays.stream(asked)
        .mapToObj(
            order -> reduce(orders.clamp(order, this::adviceOnKept) - keptStates, elimination))
        .collect(Collectors.toList());
  }

  private String adviceOnKept() {
    StabilityRegion region = StabilityRegion.of(model);
    int growing =
        kept == null
            ? 0
            : Lists.filter(
                    Eigenvalues.of(kept.model.A.toDense()),
                    pole -> region.growth(pole) > TIE * pole.abs())
                .size();
    return growing > MANY_GROWING && growing > NEARLY_ALL * prepared.pencil().poles()
        ? "They are nearly all, and the likely cause is the sign of A: if the model was exported as E x' + A x = B u, pass -A."
        : growing == 0 && balanced.rank == 0
            ? "An undamped structure needs a DampingRatio, or modalred."
            : "Offset sets which poles count as unstable.";
  }

  private StateSpace reduce(int states, Elimination elimination) {
    StateSpace reduced =
        elimination == Elimination.MATCH_DC
            ? withExactGain(matchDc(states))
            : minimal == null ? balanced.realization(states) : minimal.leading(states);
    if (balancer.keepsStability()) {
      warnIfUnstable(reduced);
      warnIfSpoiled(reduced);
    }
    return kept == null ? reduced : kept.model.plus(reduced);
  }

  /** Raises the order, with a warning, where the states to drop have no steady state. */
  private StateSpace matchDc(int states) {
    // States that do not matter within the intervals may still carry some of the DC gain.
    if (limited || (states < balanced.rank && !splitsTie(states) && hasNoisyRealization())) {
      return Residualization.outside(split.part().matrices(), balanced.bases(states));
    }
    for (int order = states; ; order++) {
      Job.checkpoint();
      StateSpace reduced = Residualization.ofTrailing(balancedPart(), order);
      if (reduced == null
          || (splitsTie(order) && reduced.A.normOne() * TIE > balancedPart().A.normOne())) {
        continue;
      }
      if (order > states) {
        Warnings.orderChanged(
            "Order %s was raised to %s: it splits equal Hankel singular values, and the states to drop have no steady state. 'Truncate' keeps the order.",
            keptStates + states, keptStates + order);
      }
      return reduced;
    }
  }

  /** Returns the rounding error of a realization over the largest value. */
  private double noise(StateSpace realization) {
    return balanced.rank == 0 ? 0 : BalanceCheck.ownNoise(realization) / balanced.values[0];
  }

  /**
   * Says whether the model and its factors would give a better steady state than the balanced part.
   */
  private boolean hasNoisyRealization() {
    if (noisy == null) {
      noisy =
          gramians.Zc != null
              && gramians.Zo != null
              && balancer.keepsStability()
              && noise(balancedPart()) > NOISY;
    }
    return noisy;
  }

  /** Each port may need some states of its own, which no choice of a band would save. */
  private void warnOfSlowDecay(int states) {
    int k =
        Math.max(states, MANY_STATES + STATES_PER_PORT * Math.min(model.inputs(), model.outputs()));
    if (!limited
        && balancer.keepsStability()
        && k < balanced.rank
        && balanced.values[k] > SLOW_DECAY * balanced.values[0]) {
      Warnings.slowDecay(
          "The Hankel singular values do not decay: number %s is still %s of the largest, as in a nearly lossless circuit or structure. No small model fits at all frequencies. Set FreqIntervals to the band of interest.",
          keptStates + k + 1, Format.error(balanced.values[k] / balanced.values[0]));
    }
  }

  private void warnIfSpoiled(StateSpace reduced) {
    double noise = Math.max(noise(reduced), excess(reduced));
    if (noise > SPOILED || excess(reduced) > EXCESS) {
      Warnings.notConverged(
          "The poles of the model of order %s span more decades than its entries can hold, so rounding may change its response by %s of the largest value. Lower the order, or set FreqIntervals to the band of interest.",
          keptStates + reduced.states(), Format.error(Math.min(1, noise)));
    }
  }

  /** Returns by how much the error at infinity exceeds the bound, over the largest value. */
  private double excess(StateSpace reduced) {
    return isEstimate() || balanced.rank == 0
        ? 0
        : (Norms.two(reduced.D.minus(split.part().D()))
                - 2 * Arrays.stream(balanced.values).skip(reduced.states()).sum())
            / balanced.values[0];
  }

  /** Puts into D what approximate gramians have lost of the DC gain. */
  private StateSpace withExactGain(StateSpace reduced) {
    DenseMatrix exact = gramians.dcGain;
    DenseMatrix own = exact == null ? null : TransferFunction.at(reduced, reduced.dcPoint());
    return exact == null || own == null ? reduced : reduced.withD(reduced.D.plus(exact.minus(own)));
  }

  private boolean splitsTie(int states) {
    double[] values = balanced.values;
    return states > 0 && states < balanced.rank && values[states] > (1 - TIE) * values[states - 1];
  }

  private void warnIfUnstable(StateSpace reduced) {
    boolean tie = splitsTie(reduced.states());
    // At a tie, theory allows a pole on the boundary, which rounding puts on either side.
    double margin = tie ? 10 * Norms.EPS * balancedPart().A.normOne() : 0;
    Complex pole = new Spectrum(reduced.A, null, model.isDiscrete()).worstOutside(margin);
    if (pole != null) {
      Warnings.unstableResult(
          "The model of order %s has the %s %s, since %s. Try another order.",
          keptStates + reduced.states(),
          tie || !StabilityRegion.of(model).contains(pole)
              ? "new unstable pole"
              : "barely stable pole",
          pole,
          tie
              ? "the order splits equal Hankel singular values"
              : isEstimate()
                  ? "approximate or limited gramians do not ensure stability"
                  : "its last states are at the level of rounding errors");
    }
  }
}

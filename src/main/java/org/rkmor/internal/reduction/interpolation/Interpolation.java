package org.rkmor.internal.reduction.interpolation;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.rkmor.internal.dense.DenseMatrix;
import org.rkmor.internal.dense.Qr;
import org.rkmor.internal.equations.Compression;
import org.rkmor.internal.gramian.Balancer;
import org.rkmor.internal.gramian.Gramians;
import org.rkmor.internal.gramian.Solver;
import org.rkmor.internal.gramian.SolverReport;
import org.rkmor.internal.krylov.Resolvent;
import org.rkmor.internal.model.Bases;
import org.rkmor.internal.model.FactorizationCache;
import org.rkmor.internal.model.Model;
import org.rkmor.internal.model.Split;
import org.rkmor.internal.options.Option;
import org.rkmor.internal.options.Settings;
import org.rkmor.internal.reduction.Elimination;
import org.rkmor.internal.reduction.Orders;
import org.rkmor.internal.reduction.Ranking;
import org.rkmor.internal.reduction.Reduced;
import org.rkmor.internal.response.Condition;
import org.rkmor.internal.response.Verification;
import org.rkmor.internal.runtime.Lists;
import org.rkmor.internal.runtime.Scope;

/**
 * The common end of rkbalred, bpod and ratinterp. Without truncation the projection on two
 * subspaces interpolates, and is verified; with it, the subspaces are gramian factors for a {@link
 * Ranking}.
 */
public final class Interpolation extends Reduced {
  public static final Option<Boolean> VERIFY =
      Option.of("Verify", Boolean.class, "Measure the predicted conditions.").byDefault(true);

  static final List<Option<?>> TRUNCATING_OPTIONS =
      Arrays.asList(
          Orders.ORDER.withHelp("Truncate to this order, or to several (default: no truncation)."),
          Orders.MAX_ERROR.withHelp(
              "Truncate to the lowest order whose estimated error bound is at most this."),
          VERIFY,
          BASES);

  public final Model model;

  /** Null for bases from rational Arnoldi, which are no gramian factors. */
  public final @Nullable Ranking ranking;

  /** What theory promises of the reduced model, and what was measured of it. */
  public final List<Condition> conditions;

  public final Verification verification;

  /** Whether rounding in the time steps lost conditions, and rational Arnoldi stood in. */
  public final boolean recomputed;

  public final int factorizations;

  private Interpolation(Spaces spaces, Ranking ranking, int[] orders, Settings settings) {
    super(ranking, orders, Elimination.TRUNCATE, settings);
    model = spaces.model;
    this.ranking = ranking;
    conditions = Collections.emptyList();
    verification = Verification.NONE;
    recomputed = false;
    factorizations = spaces.factorizations;
  }

  private Interpolation(
      Spaces spaces, @Nullable Ranking ranking, VerifiedProjection found, Settings settings) {
    super(spaces.units, found.rom, settings);
    model = spaces.model;
    this.ranking = ranking;
    conditions = found.conditions;
    verification = found.verification;
    recomputed = found.recomputed;
    factorizations = spaces.factorizations;
  }

  /** Two subspaces in the part of a split, and what it took to find them. */
  static final class Spaces {
    final Model model;
    final Split units;
    final Subspace primal;
    final Subspace dual;
    final int factorizations;

    Spaces(Model model, Split units, Subspace primal, Subspace dual, int factorizations) {
      this.model = model;
      this.units = units;
      this.primal = primal;
      this.dual = dual;
      this.factorizations = factorizations;
    }

    /** Builds each side with its resolvent. The sides share their factorizations. */
    static Spaces build(Model model, Split units, Function<Resolvent, Subspace> side) {
      try (Scope factors = Scope.open()) {
        FactorizationCache cache = new FactorizationCache(units.part().pencil());
        Subspace primal = factors.keep(side.apply(new Resolvent(units.part(), cache, false)));
        Subspace dual = factors.keep(side.apply(new Resolvent(units.part(), cache, true)));
        return new Spaces(model, units, primal, dual, cache.count());
      }
    }
  }

  static Interpolation ofBases(Spaces spaces, Settings settings) {
    return new Interpolation(
        spaces, null, new VerifiedProjection(spaces, false, 0, settings.get(VERIFY)), settings);
  }

  /**
   * Balances two gramian factors, and truncates if the settings ask for it. An order that drops
   * nothing leaves the model as it interpolates, unless the factors were compressed.
   */
  static Interpolation ofFactors(Spaces spaces, boolean compressed, Settings settings) {
    Model part = spaces.units.part();
    boolean real = Orders.areAsked(settings) && !part.isComplex();
    Bases factors = new Bases(factor(spaces.dual, real), factor(spaces.primal, real));
    SolverReport report = new SolverReport(Solver.RK, false, true, spaces.factorizations);
    Ranking ranking =
        new Ranking(
            spaces.model,
            Balancer.LYAPUNOV,
            spaces.units,
            Gramians.of(part, () -> part, factors, Integer.MAX_VALUE, report),
            false);
    int[] asked = ranking.orders().asked(settings);
    int kept = ranking.kept == null ? 0 : ranking.kept.model.states();
    int whole =
        kept
            + Math.min(
                part.pencil().poles(), Math.min(spaces.primal.dimension, spaces.dual.dimension));
    if (compressed || asked.length > 1 || (asked.length == 1 && asked[0] < whole)) {
      return new Interpolation(spaces, ranking, asked, settings);
    }
    int order = asked.length == 0 ? 0 : asked[0] - kept;
    return new Interpolation(
        spaces,
        ranking,
        new VerifiedProjection(spaces, true, order, settings.get(VERIFY)),
        settings);
  }

  /** Returns a factor of Z Z' that is no wider than need be, and real if asked and possible. */
  private static DenseMatrix factor(Subspace side, boolean real) {
    DenseMatrix Z = Qr.narrowFactor(side.Z);
    return real ? Compression.realIfPossible(Z) : Z;
  }

  /** Says for each model whether it is stable. */
  public boolean[] stable() {
    return Lists.flags(proper, rom -> VerifiedProjection.unstablePole(rom) == null);
  }
}

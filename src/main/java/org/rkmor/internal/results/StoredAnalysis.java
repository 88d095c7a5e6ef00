package org.rkmor.internal.results;

import java.util.Arrays;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.rkmor.RkmorException;
import org.rkmor.internal.dense.DenseMatrix;
import org.rkmor.internal.dense.Rows;
import org.rkmor.internal.descriptor.ProperPart;
import org.rkmor.internal.equations.Intervals;
import org.rkmor.internal.gramian.BalancedModel;
import org.rkmor.internal.gramian.Balancer;
import org.rkmor.internal.gramian.GramianOptions;
import org.rkmor.internal.gramian.Gramians;
import org.rkmor.internal.gramian.Solver;
import org.rkmor.internal.gramian.SolverReport;
import org.rkmor.internal.gramian.StablePart;
import org.rkmor.internal.gramian.StructureSolver;
import org.rkmor.internal.io.layout.SystemFinder;
import org.rkmor.internal.model.Bases;
import org.rkmor.internal.model.Fingerprint;
import org.rkmor.internal.model.Model;
import org.rkmor.internal.model.Pencils;
import org.rkmor.internal.model.Rom;
import org.rkmor.internal.model.Split;
import org.rkmor.internal.model.StateSpace;
import org.rkmor.internal.options.Option;
import org.rkmor.internal.options.Settings;
import org.rkmor.internal.reduction.BalancedTruncation;
import org.rkmor.internal.reduction.Elimination;
import org.rkmor.internal.reduction.Orders;
import org.rkmor.internal.reduction.Ranking;
import org.rkmor.internal.reduction.Reduced;
import org.rkmor.internal.runtime.Errors;
import org.rkmor.internal.runtime.Warnings;
import org.rkmor.internal.units.Preparation;
import org.rkmor.internal.value.NumericValue;
import org.rkmor.internal.value.StructValue;
import org.rkmor.internal.value.TextValue;
import org.rkmor.internal.value.Value;
import org.rkmor.internal.value.Values;

/**
 * info.Reuse, with which another order costs no gramian: the balanced realization, the options that
 * it was made with, and a fingerprint of the model. Without the option Factors it has no
 * realization, and the info of a result file has only its Options; these save no work. An info of
 * another model is refused.
 */
public final class StoredAnalysis {
  /** The options of the call, and the stored ones where it has none. */
  public final Settings settings;

  private final StructValue info;
  private final Model model;
  private final StructValue reuse;
  private final Settings stored;

  public StoredAnalysis(StructValue info, Model model, Settings given) {
    this.info = info;
    this.model = model;
    reuse =
        Values.isEmpty(info.get("Reuse"))
            ? new StructValue()
            : Values.struct("info.Reuse", "a struct as balred returns it", field(info, "Reuse"));
    Settings options = Settings.NONE;
    if (!reuse.fields().isEmpty()) {
      if (!Values.text("info.Reuse.Fingerprint", field(reuse, "Fingerprint"))
          .equals(Fingerprint.of(model))) {
        throw Errors.badInput(
            "info belongs to another model, or the model has changed since. Leave info out, or get it anew from hsvd or balred.");
      }
      for (Option<?> option : GramianOptions.OF_BALANCING) {
        options = with(options, option, field(reuse, option.name));
      }
    } else if (info.get("Options") instanceof StructValue) {
      StructValue recorded = (StructValue) field(info, "Options");
      for (Option<?> option : GramianOptions.OF_BALANCING) {
        options =
            recorded.get(option.name) == null
                ? options
                : with(options, option, field(recorded, option.name));
      }
    }
    stored = options;
    settings = given.over(stored);
  }

  private static <T> Settings with(Settings options, Option<T> option, Value value) {
    return Values.isEmpty(value) ? options : options.with(option, Values.of(option, value));
  }

  static StructValue write(Ranking ranking, Settings settings) {
    StructValue reuse = new StructValue().put("Fingerprint", Fingerprint.of(ranking.model));
    GramianOptions.OF_BALANCING.forEach(
        option -> reuse.put(option.name, value(settings.find(option))));
    Rom kept = ranking.kept;
    return !settings.get(BalancedTruncation.FACTORS, false)
        ? reuse
        : reuse
            .put(
                "Values",
                Arrays.stream(ranking.values())
                    .skip(kept == null ? 0 : kept.model.states())
                    .toArray())
            .put("Exact", ranking.gramians.report.exact)
            .put("ProjectionError", ranking.gramians.report.projectionError)
            .put("Gain", value(ranking.gramians.dcGain))
            .put("Stable", ModelReplies.value(ranking.balancedPart()))
            .put("Unstable", kept == null ? NumericValue.empty() : ModelReplies.value(kept.model))
            .put("UnstableV", value(kept == null ? null : kept.bases.V))
            .put("UnstableW", value(kept == null ? null : kept.bases.W));
  }

  private static Value value(@Nullable Object x) {
    return x == null
        ? NumericValue.empty()
        : x instanceof DenseMatrix
            ? NumericValue.of((DenseMatrix) x)
            : x instanceof Number
                ? NumericValue.of(((Number) x).doubleValue())
                : new TextValue(x.toString());
  }

  /** Reduces from the stored analysis if that serves the settings, and otherwise from the model. */
  public BalancedTruncation reduce(boolean allValues) {
    Ranking ranking = serves() ? restore() : null;
    return ranking == null
        ? BalancedTruncation.of(model, settings, allValues)
        : new BalancedTruncation(ranking, settings);
  }

  private boolean serves() {
    Intervals intervals = GramianOptions.intervals(settings);
    // MatchDC over intervals needs the states that the stored realization has left out.
    return reuse.get("Exact") != null
        && Stream.of(
                GramianOptions.SOLVER,
                GramianOptions.TOL,
                GramianOptions.MAX_STEPS,
                GramianOptions.OFFSET)
            .allMatch(option -> settings.get(option).equals(stored.get(option)))
        && intervals.sameAs(GramianOptions.intervals(stored))
        && (intervals.limitsNothing()
            || BalancedTruncation.elimination(settings) == Elimination.TRUNCATE);
  }

  /**
   * Returns null if bases are wanted, and info lacks a factor that they come from, or if it is too
   * coarse for the orders.
   */
  private @Nullable Ranking restore() {
    boolean bases = settings.get(Reduced.BASES, false) && Orders.areAsked(settings);
    boolean factors = bases || settings.get(BalancedTruncation.FACTORS, false);
    DenseMatrix Zc = factors ? factor("Rr") : null;
    DenseMatrix Zo = factors ? factor("Ro") : null;
    double[] values = Values.reals("info.Reuse.Values", field(reuse, "Values"));
    boolean projected = Values.of(GramianOptions.SOLVER, field(info, "Solver")) == Solver.STRUCTURE;
    if (bases && (Zc == null || Zo == null || projected)) {
      return null;
    }
    if (projected && !isFineEnough()) {
      return null;
    }
    StateSpace stable = system("Stable");
    DenseMatrix gain = matrix(reuse, "Gain");
    Rom kept =
        Values.isEmpty(reuse.get("Unstable"))
            ? null
            : new Rom(system("Unstable"), new Bases(basis("UnstableW"), basis("UnstableV")));
    if (values.length < stable.states()
        || (gain != null && !gain.shape().equals(stable.D.shape()))) {
      throw damaged();
    }
    boolean limited = !GramianOptions.intervals(settings).limitsNothing();
    if (projected) {
      Gramians small =
          new Gramians(
              new StablePart(stable, kept),
              Zc,
              Zo,
              BalancedModel.of(stable, values),
              gain,
              report());
      return new Ranking(model, Balancer.LYAPUNOV, () -> stable, small, limited);
    }
    // The stored factors and bases are in the model's own states, and its proper part is not.
    Preparation units =
        Pencils.hasInvertibleE(model.pencil()) ? Preparation.none(model) : Preparation.of(model);
    Split outer = ProperPart.after(units);
    Model proper = outer.part();
    Zc = Zc == null ? null : units.restrict(Zc, false);
    Zo = Zo == null ? null : units.restrict(Zo, true);
    kept =
        kept == null
            ? null
            : new Rom(
                kept.model,
                new Bases(units.restrict(kept.bases.W, true), units.restrict(kept.bases.V, false)));
    BalancedModel balanced =
        bases && Zc != null && Zo != null
            ? BalancedModel.of(proper, new Bases(Zo, Zc), Integer.MAX_VALUE).withSignsOf(stable)
            : BalancedModel.of(stable, values);
    Gramians gramians =
        new Gramians(new StablePart(proper.matrices(), kept), Zc, Zo, balanced, gain, report());
    return new Ranking(model, Balancer.LYAPUNOV, outer, gramians, limited);
  }

  /**
   * Says whether the projection of a structure serves the orders, and has left nothing algebraic
   * aside.
   */
  private boolean isFineEnough() {
    double[] values = Values.reals("info.HSV", field(info, "HSV"));
    return Values.real("info.Index", field(info, "Index")) == 0
        && projectionError()
            <= new StructureSolver.Target(values, Orders.leastBound(values, settings), settings)
                .aim;
  }

  private double projectionError() {
    DenseMatrix error = matrix(reuse, "ProjectionError");
    return error == null ? 0 : error.re(0, 0);
  }

  private SolverReport report() {
    boolean converged = Values.flag("info.Converged", field(info, "Converged"));
    if (!converged) {
      Warnings.notConverged(
          "The gramians behind info did not converge. Leave info out, and raise MaxSteps or set Solver to 'schur'.");
    }
    DenseMatrix quadrature = matrix(info, "QuadratureError");
    return new SolverReport(
            Values.of(GramianOptions.SOLVER, field(info, "Solver")),
            Values.flag("info.Reuse.Exact", field(reuse, "Exact")),
            converged,
            0,
            quadrature == null ? Double.NaN : quadrature.re(0, 0))
        .withError(projectionError());
  }

  /** Returns Z from R = Z', without the zero rows with which a square R ends. */
  private @Nullable DenseMatrix factor(String name) {
    DenseMatrix R = matrix(info, name);
    if (R == null) {
      return null;
    }
    if (R.columns() != model.states() || !R.isFinite()) {
      throw damaged();
    }
    double[] sizes = Rows.largestParts(R);
    return R.rowRange(
            0, IntStream.range(0, sizes.length).filter(i -> sizes[i] > 0).max().orElse(-1) + 1)
        .adjoint();
  }

  private DenseMatrix basis(String name) {
    DenseMatrix basis = matrix(reuse, name);
    if (basis == null
        || basis.rows() != model.states()
        || basis.columns() != system("Unstable").states()) {
      throw damaged();
    }
    return basis;
  }

  private StateSpace system(String name) {
    StateSpace system =
        SystemFinder.inStruct(
                Values.struct(
                    "info.Reuse." + name, "a struct as balred returns it", field(reuse, name)))
            .matrices();
    if (!system.D.shape().equals(model.D().shape())) {
      throw damaged();
    }
    return system;
  }

  private static @Nullable DenseMatrix matrix(StructValue struct, String name) {
    return Values.isEmpty(struct.get(name))
        ? null
        : Values.matrix("info." + name, field(struct, name)).toDense();
  }

  private static Value field(StructValue struct, String name) {
    Value value = struct.get(name);
    if (value == null) {
      throw Errors.badInput(
          "info has lost its field %s. Pass it as balred returned it, or leave it out.", name);
    }
    return value;
  }

  private static RkmorException damaged() {
    return Errors.badInput(
        "info has parts that do not fit together. Pass it as balred returned it, or leave it out.");
  }
}

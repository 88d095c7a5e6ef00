package org.rkmor.internal.units;

import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.rkmor.testing.Fixtures.outputMatrix;
import static org.rkmor.testing.Fixtures.outputSystem;
import static org.rkmor.testing.Fixtures.transfer;

import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;
import org.rkmor.Warning;
import org.rkmor.internal.dense.DenseMatrix;
import org.rkmor.internal.dense.LinearMap;
import org.rkmor.internal.dense.Lu;
import org.rkmor.internal.dense.Matrices;
import org.rkmor.internal.dense.Norms;
import org.rkmor.internal.model.StateSpace;
import org.rkmor.internal.results.Reply;
import org.rkmor.internal.runtime.Lists;
import org.rkmor.internal.value.NumericValue;
import org.rkmor.testing.Fixtures;
import org.rkmor.testing.Variants;

/**
 * Each public function, called on a model with one input and output. What it returns is taken to
 * numbers that no unit or form changes.
 */
final class Probes {
  /** The probes by name. */
  static final Map<String, Function<Probes, DenseMatrix>> ALL = new LinkedHashMap<>();

  static {
    for (String solver : Arrays.asList("auto", "schur", "sign", "rk", "frequency")) {
      ALL.put(
          "hsvd " + solver,
          p -> p.leading(p.call("hsv", "hsvd", p.system, "Solver", solver)).times(1 / p.gain));
      ALL.put(
          "balred " + solver,
          p -> p.response(p.reduce("balred", p.system, p.order, "Solver", solver)));
    }
    for (String solver : Arrays.asList("schur", "sign", "rk")) {
      ALL.put(
          "gram " + solver,
          p -> p.energy(p.system.C, p.call("W", "gram", p.system, "c", "Solver", solver)));
    }
    ALL.put("gram o", p -> p.energy(p.system.B.adjoint(), p.call("W", "gram", p.system, "o")));
    ALL.put(
        "balred Truncate",
        p -> p.response(p.reduce("balred", p.system, p.order, "StateProjection", "Truncate")));
    ALL.put(
        "hsvd band",
        p ->
            p.leading(
                    p.call(
                        "hsv",
                        "hsvd",
                        p.system,
                        "FreqIntervals",
                        new double[] {p.frequency / 2, 2 * p.frequency}))
                .times(1 / p.gain));
    ALL.put("balreal", p -> p.response(outputSystem(p.run("balreal", p.system), "sysb")));
    ALL.put(
        "norm 2", p -> p.call("v", "norm", p.system).times(1 / p.gain / Math.sqrt(p.perTime())));
    ALL.put(
        "norm Inf", p -> p.call("v", "norm", p.system, Double.POSITIVE_INFINITY).times(1 / p.gain));
    ALL.put("freqresp", p -> p.freqresp(3));
    ALL.put("freqresp sweep", p -> p.freqresp(60));
    ALL.put("moments", Probes::moments);
    ALL.put("compare", Probes::compare);
    ALL.put("ratinterp", p -> p.interpolant("ratinterp", p.system, p.points()));
    ALL.put("verify", Probes::verify);
    ALL.put("interppoints", Probes::interppoints);
    ALL.put(
        "lyapchol",
        p ->
            p.factor(
                p.call(
                        "R",
                        p.system.isDiscrete() ? "dlyapchol" : "lyapchol",
                        p.system.A,
                        p.system.B,
                        p.mass())
                    .adjoint()));
    ALL.put("given lyap", p -> p.lyap(p.system));
    ALL.put("given lyap dual", p -> p.lyap(p.system.dual()));
    ALL.put("given energy", Probes::energy);
    ALL.put(
        "given ctrb",
        p -> p.markov(p.system.C.times(p.call("Co", "ctrb", p.system).columnRange(0, 2))));
    ALL.put("given modred", Probes::modred);
    ALL.put(
        "continuous rkbalred",
        p -> p.interpolant("rkbalred", p.system, "Tableau", "backward-euler", "Steps", p.steps()));
    ALL.put(
        "continuous rkbalred gauss",
        p -> p.interpolant("rkbalred", p.system, "Steps", 1 / p.frequency));
    ALL.put(
        "continuous rkbalred Order",
        p -> p.response(p.reduce("rkbalred", p.system, "Order", p.order)));
    ALL.put("continuous rkgram", p -> p.factor(p.call("Z", "rkgram", p.system)));
    ALL.put("continuous bpod", p -> p.interpolant("bpod", p.system, "Steps", p.steps()));
    ALL.put("continuous lqgbalred schur", p -> p.lqg("schur"));
    ALL.put("continuous lqgbalred rk", p -> p.lqg("rk"));
    ALL.put("continuous given care", Probes::care);
  }

  /** The kinds of warning that were given. */
  final Map<Warning.Kind, String> warnings = new TreeMap<>();

  private final StateSpace system;
  private final double frequency;
  private final double gain;
  private final int order;
  private final int outputs;

  /** The order is one that a gap in the Hankel singular values determines. */
  Probes(Family.Sample sample, Restatement stated, int order, int outputs) {
    system = stated.system;
    frequency = sample.frequency * stated.speed;
    gain = sample.gain * stated.input * stated.output;
    this.order = order;
    this.outputs = outputs;
  }

  /**
   * Some probes need continuous time. Others take the states as they are given, and so no supports.
   */
  static boolean suits(String name, Family.Sample sample) {
    return !(name.contains("continuous") && sample.plain.isDiscrete())
        && !(name.contains("given") && sample.hasSupports)
        && !(name.contains("ctrb") && sample.plain.states() > 10);
  }

  private Reply run(String name, Object... arguments) {
    return runFor(outputs, name, arguments);
  }

  private Reply runFor(int count, String name, Object... arguments) {
    Reply reply = Fixtures.runFor(count, name, arguments);
    reply.warnings().forEach(warning -> warnings.put(warning.kind(), warning.message()));
    // Where rounding ends the minimal order is no property of the model.
    if (name.equals("balreal")) {
      warnings.remove(Warning.Kind.ORDER_CHANGED);
      warnings.remove(Warning.Kind.UNSTABLE_RESULT);
    }
    return reply;
  }

  private DenseMatrix call(String output, String name, Object... arguments) {
    return outputMatrix(run(name, arguments), output);
  }

  private StateSpace reduce(String name, Object... arguments) {
    return outputSystem(run(name, arguments), "rsys");
  }

  private Object mass() {
    return system.E == null ? NumericValue.empty() : system.E;
  }

  private double perTime() {
    return system.isDiscrete() ? 1 : frequency;
  }

  private double[] steps() {
    return new double[] {0.5 / frequency, 3 / frequency};
  }

  private DenseMatrix points() {
    return Matrices.column(
        system.states() < 4
            ? Arrays.asList(system.dcPoint(), system.dcPoint().add(perTime()))
            : Arrays.asList(
                system.dcPoint(),
                Variants.at(system, 3 * frequency),
                Variants.at(system, -3 * frequency)));
  }

  private DenseMatrix leading(DenseMatrix values) {
    return Matrices.column(Lists.doubles(6, k -> k < values.rows() ? values.re(k, 0) : 0));
  }

  private DenseMatrix response(StateSpace model) {
    return Matrices.column(
            Lists.map(
                Arrays.asList(0.0, 0.4, 1.0, 2.5),
                w -> transfer(model, Variants.at(model, w * frequency)).get(0, 0)))
        .times(1 / gain);
  }

  /** Returns C X C', the squared H2 norm. */
  private DenseMatrix energy(LinearMap C, DenseMatrix X) {
    return C.times(C.times(X).adjoint()).times(1 / gain / gain / perTime());
  }

  private DenseMatrix factor(DenseMatrix Z) {
    return Matrices.column(Norms.frobenius(system.C.times(Z)) / gain / Math.sqrt(perTime()));
  }

  private DenseMatrix freqresp(int count) {
    double[] w = Lists.doubles(count, k -> 5 * frequency * k / count);
    return Matrices.column(Matrices.entries(call("H", "freqresp", system, w))).times(1 / gain);
  }

  private DenseMatrix moments() {
    List<Complex> M =
        Matrices.entries(
            call("M", "moments", system, system.dcPoint().getReal() + perTime() / 2, 3));
    return Matrices.column(
        Lists.generate(3, k -> M.get(k).multiply(Math.pow(perTime(), k) / gain)));
  }

  /** The first two Markov parameters come after 1, so that zeros are compared too. */
  private DenseMatrix markov(DenseMatrix M) {
    return Matrices.column(
        1, M.re(0, 0) / gain / perTime(), M.re(0, 1) / gain / perTime() / perTime());
  }

  private DenseMatrix compare() {
    Reply reply = run("compare", system, reduce("balred", system, order));
    return Matrices.column(
        Lists.doubles(
            Arrays.asList("PeakGain", "PeakError", "Stable"),
            field ->
                outputMatrix(reply, "result." + field).re(0, 0)
                    / (field.equals("Stable") ? 1 : gain)));
  }

  private DenseMatrix interpolant(String name, Object... arguments) {
    Reply reply = run(name, arguments);
    assertTrue(isSet(reply, "info.Verification.Passed"), "a correct interpolant did not pass");
    return response(outputSystem(reply, "rsys"));
  }

  private static boolean isSet(Reply reply, String path) {
    DenseMatrix flags = outputMatrix(reply, path);
    return flags.all((i, j) -> flags.re(i, j) == 1);
  }

  /**
   * The interpolant must pass and be decided, and must not pass with an error of 1e-4 at any one
   * point.
   */
  private DenseMatrix verify() {
    StateSpace right = reduce("ratinterp", system, points());
    Reply reply = run("verify", system, right, points());
    assertTrue(
        isSet(reply, "report.Passed") && isSet(reply, "report.Decided"),
        "a correct interpolant is not confirmed");
    for (Complex s : Matrices.entries(points())) {
      StateSpace wrong = right.withD(Matrices.column(1e-4 * transfer(right, s).get(0, 0).abs()));
      assertFalse(
          isSet(run("verify", system, wrong, Matrices.column(Arrays.asList(s))), "report.Passed"),
          "a wrong model passed");
    }
    return response(right);
  }

  private DenseMatrix interppoints() {
    double point = system.dcPoint().getReal() + perTime() / 2;
    StateSpace reduced = reduce("ratinterp", system, point);
    Reply reply = runFor(2, "interppoints", system, reduced, 1.01 * point);
    double miss = outputMatrix(reply, "points").get(0, 0).subtract(point).abs();
    assertTrue(
        miss <= Math.max(1e-6 * point, outputMatrix(reply, "info.Uncertainty").re(0, 0)),
        "the point is missed");
    return outputMatrix(reply, "info.Multiplicities");
  }

  private DenseMatrix lyap(StateSpace side) {
    DenseMatrix B = side.B.toDense();
    return energy(
        side.C,
        call(
            "X",
            side.isDiscrete() ? "dlyap" : "lyap",
            side.A,
            B.timesAdjoint(B),
            NumericValue.empty(),
            side.E == null ? NumericValue.empty() : side.E));
  }

  /** The steady state under a constant input leaves an output that no form changes. */
  private DenseMatrix energy() {
    DenseMatrix x = Lu.of(system.shifted(system.dcPoint())).solve(system.B.toDense());
    return outputMatrix(runFor(2, "energy", system, x), "observe").times(perTime() / gain / gain);
  }

  /** Holding a state at rest keeps the DC gain. The one held is the quickest. */
  private DenseMatrix modred() {
    LinearMap A = system.explicit().A;
    int held =
        IntStream.range(0, system.states())
            .boxed()
            .max(Comparator.comparingDouble(i -> A.get(i, i).subtract(system.dcPoint()).abs()))
            .orElse(0);
    return transfer(reduce("modred", system, held + 1), system.dcPoint()).times(1 / gain);
  }

  /** LQG depends on the gain, so that is made 1. */
  private StateSpace normalized() {
    return new StateSpace(
        system.A, system.B.toDense().times(1 / gain), system.C, null, system.E, 0);
  }

  private DenseMatrix lqg(String solver) {
    Reply reply = runFor(2, "lqgbalred", normalized(), order, "Solver", solver);
    assertTrue(
        Norms.largestPart(outputMatrix(reply, "info.Residuals")) < 1e-4, "a residual is large");
    return Matrices.above(
        leading(outputMatrix(reply, "info.CharacteristicValues")),
        outputMatrix(reply, "info.Stabilizes"));
  }

  private DenseMatrix care() {
    StateSpace plant = normalized();
    DenseMatrix C = plant.C.toDense();
    DenseMatrix X =
        call("X", "care", plant.A, plant.B, C.adjointTimes(C), 1, NumericValue.empty(), mass());
    return plant.B.adjointTimes(X.times(plant.B.toDense())).times(1 / frequency);
  }
}

package org.rkmor;

import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import org.apache.commons.math3.complex.Complex;
import org.jspecify.annotations.Nullable;
import org.rkmor.internal.analysis.PeakGain;
import org.rkmor.internal.dense.DenseMatrix;
import org.rkmor.internal.equations.rk.ButcherTableau;
import org.rkmor.internal.gramian.GramianOptions;
import org.rkmor.internal.io.OutputFormat;
import org.rkmor.internal.io.layout.FileOption;
import org.rkmor.internal.options.Option;
import org.rkmor.internal.reduction.BalancedTruncation;
import org.rkmor.internal.reduction.Elimination;
import org.rkmor.internal.reduction.Form;
import org.rkmor.internal.reduction.ModeChoice;
import org.rkmor.internal.reduction.Orders;
import org.rkmor.internal.reduction.Reduced;
import org.rkmor.internal.reduction.interpolation.BalancedPod;
import org.rkmor.internal.reduction.interpolation.Interpolation;
import org.rkmor.internal.reduction.interpolation.RationalInterpolation;
import org.rkmor.internal.reduction.interpolation.RungeKuttaGramian;
import org.rkmor.internal.reduction.interpolation.RungeKuttaReduction;
import org.rkmor.internal.response.Directions;
import org.rkmor.internal.response.ErrorZeros;
import org.rkmor.internal.value.NumericValue;
import org.rkmor.internal.value.TextValue;
import org.rkmor.internal.value.Value;
import org.rkmor.internal.value.Values;

/**
 * Immutable options. Each method returns a copy with one more setting:
 *
 * <pre>{@code
 * Options.NONE.tableau(Tableau.named("gauss-2")).steps(0.1, 1)
 * }</pre>
 *
 * They have the names, meanings and defaults of the MATLAB options. Values are checked by the
 * operation, which also refuses an option that it does not have.
 */
public final class Options {
  /** All defaults. */
  public static final Options NONE = new Options(Collections.emptyMap());

  /** How gramians are computed. Later releases may add solvers. */
  public enum Solver {
    /** Chooses by the size and structure of the model. */
    AUTO,
    /** Dense, from a Schur form. */
    SCHUR,
    /** Dense, by the sign function. */
    SIGN,
    /** Low-rank, by Runge-Kutta (ADI) steps. */
    RK,
    /** Low-rank, with the wide gramian integrated over frequency. */
    FREQUENCY,
    /** For a model of second order, at its own size, on a basis whose error is measured. */
    STRUCTURE
  }

  /** How states are removed. */
  public enum StateProjection {
    /** Keeps the DC gain. */
    MATCH_DC,
    /** Keeps D. */
    TRUNCATE
  }

  /** How the peak gain is found. */
  public enum PeakMethod {
    /** Level sets, unless the model is large and sparse or its E singular. */
    AUTO,
    /** Level sets on dense matrices, which give the exact value. */
    LEVELSET,
    /** A refined sweep, which gives a lower bound. */
    SWEEP
  }

  /** Makes a value for the type that an operation takes, inside the job that owns its memory. */
  interface Setting {
    Object as(Class<?> type);
  }

  /** By the name of the option. */
  final Map<String, Setting> settings;

  private Options(Map<String, Setting> settings) {
    this.settings = settings;
  }

  private Options lazily(String name, Setting value) {
    Map<String, Setting> more = new LinkedHashMap<>(settings);
    more.put(name, value);
    return new Options(more);
  }

  private <T> Options with(Option<T> option, T value) {
    return lazily(option.name, type -> value);
  }

  private Options with(Option<DenseMatrix> option, @Nullable Matrix value) {
    return lazily(
        option.name,
        type -> value == null ? DenseMatrix.zeros(0, 0, false) : value.toInternal().toDense());
  }

  private Options withText(String name, String text) {
    Value value = new TextValue(text);
    return lazily(
        name, type -> type.isEnum() ? Values.choice(name, type.getEnumConstants(), value) : value);
  }

  private Options withNumbers(FileOption option, double[] numbers) {
    return lazily(option.key, type -> NumericValue.of(numbers));
  }

  /** bpod takes a tableau for each run, and the other methods one. */
  private Options withTableaux(Option<?> option, Tableau... tableaux) {
    Tableau[] copy = tableaux.clone();
    return lazily(
        option.name,
        type ->
            !type.isArray() && copy.length == 1
                ? copy[0].toInternal()
                : Arrays.stream(copy).map(Tableau::toInternal).toArray(ButcherTableau[]::new));
  }

  private Options withSteps(Option<?> option, double[] sizes) {
    double[] copy = sizes.clone();
    Complex[] run = Arrays.stream(copy).mapToObj(Complex::new).toArray(Complex[]::new);
    return lazily(
        option.name,
        type ->
            type == double[].class
                ? copy
                : run.length == 0 ? new Complex[0][] : new Complex[][] {run});
  }

  private static Complex[][] copy(Complex[][] runs) {
    return Arrays.stream(runs).map(Complex[]::clone).toArray(Complex[][]::new);
  }

  /** Sets how gramians or Riccati solutions are computed. */
  public Options solver(Solver solver) {
    return with(GramianOptions.SOLVER, org.rkmor.internal.gramian.Solver.valueOf(solver.name()));
  }

  /**
   * Makes balred and modalred give a model of second order, whose order counts degrees of freedom.
   * Its matrices are the outputs rsys.M, rsys.Damping, rsys.K and so on.
   */
  public Options secondOrder() {
    return with(Form.OPTION, Form.SECOND_ORDER);
  }

  /** Makes modalred keep the modes whose natural frequency lies in this band. */
  public Options frequency(double from, double to) {
    return with(ModeChoice.FREQUENCY, new double[] {from, to});
  }

  /** Sets how balred removes states. */
  public Options stateProjection(StateProjection projection) {
    return with(Elimination.OPTION, Elimination.valueOf(projection.name()));
  }

  /** Sets the residual at which low-rank solvers stop, or the error that a check accepts. */
  public Options tol(double tolerance) {
    return with(GramianOptions.TOL, tolerance);
  }

  /** Limits the steps of a low-rank solver. */
  public Options maxSteps(int steps) {
    return with(GramianOptions.MAX_STEPS, steps);
  }

  /** Makes rkbalred or bpod truncate, to one order or several. */
  public Options order(int... orders) {
    return with(Orders.ORDER, orders.clone());
  }

  /** Takes the lowest order whose error bound is at most this. */
  public Options maxError(double bound) {
    return with(Orders.MAX_ERROR, bound);
  }

  /** Sets the distance from the stability boundary within which a pole counts as unstable. */
  public Options offset(double margin) {
    return with(GramianOptions.OFFSET, margin);
  }

  /** Limits the gramians to spans of time, one row [from to] for each. */
  public Options timeIntervals(Matrix intervals) {
    return with(GramianOptions.TIMES, intervals);
  }

  /** Limits the gramians to frequency bands, one row [from to] for each. */
  public Options freqIntervals(Matrix intervals) {
    return with(GramianOptions.FREQUENCIES, intervals);
  }

  /** Sets the tableau. */
  public Options tableau(Tableau tableau) {
    return tableaux(tableau);
  }

  /** Sets another tableau for the observability side. */
  public Options dualTableau(Tableau tableau) {
    return dualTableaux(tableau);
  }

  /** Gives bpod one tableau for each run. */
  public Options tableaux(Tableau... tableaux) {
    return withTableaux(RungeKuttaGramian.TABLEAU, tableaux);
  }

  /** Gives bpod one tableau for each run of the observability side. */
  public Options dualTableaux(Tableau... tableaux) {
    return withTableaux(RungeKuttaReduction.DUAL_TABLEAU, tableaux);
  }

  /** Sets the step sizes. */
  public Options steps(double... sizes) {
    return withSteps(RungeKuttaGramian.STEPS, sizes);
  }

  /** Sets the step sizes of bpod, one array for each run from t = 0. */
  public Options steps(Complex[][] runs) {
    return with(BalancedPod.PRIMAL.steps, copy(runs));
  }

  /** Sets other step sizes for the observability side. */
  public Options dualSteps(double... sizes) {
    return withSteps(RungeKuttaReduction.DUAL_STEPS, sizes);
  }

  /** Sets other runs for the observability side of bpod. */
  public Options dualSteps(Complex[][] runs) {
    return with(BalancedPod.DUAL.steps, copy(runs));
  }

  /** Makes rkpoints give the points of the observability side. */
  public Options dual(boolean dual) {
    return with(RungeKuttaGramian.DUAL, dual);
  }

  /** Says whether predicted interpolation conditions are measured. */
  public Options verify(boolean verify) {
    return with(Interpolation.VERIFY, verify);
  }

  /** Says whether bpod takes the snapshot at t = 0. */
  public Options includeInitial(boolean include) {
    return with(BalancedPod.INCLUDE_INITIAL, include);
  }

  /** Sets the weights of the snapshots. */
  public Options weights(double... weights) {
    return with(BalancedPod.PRIMAL.weights, weights.clone());
  }

  /** Sets other weights for the dual snapshots. */
  public Options dualWeights(double... weights) {
    return with(BalancedPod.DUAL.weights, weights.clone());
  }

  /** Gives bpod your own snapshots, one to a column. */
  public Options snapshots(Matrix primal, Matrix dual) {
    return snapshots(primal).dualSnapshots(dual);
  }

  /** Gives bpod your own snapshots for the controllability side alone. */
  public Options snapshots(Matrix primal) {
    return with(BalancedPod.PRIMAL.snapshots, primal);
  }

  /** Gives bpod your own snapshots for the observability side alone. */
  public Options dualSnapshots(Matrix dual) {
    return with(BalancedPod.DUAL.snapshots, dual);
  }

  /**
   * Says whether a reduction gives {@link Reduction#v} and {@link Reduction#w}. By default it does.
   */
  public Options bases(boolean wanted) {
    return with(Reduced.BASES, wanted);
  }

  /** Asks for "info.Rr" and "info.Ro", and lets a later balred reuse the result. */
  public Options factors(boolean wanted) {
    return with(BalancedTruncation.FACTORS, wanted);
  }

  /** Sets how the peak gain is found. */
  public Options method(PeakMethod method) {
    return with(PeakGain.METHOD, PeakGain.Method.valueOf(method.name()));
  }

  /** Sets the points of the left basis of ratinterp. */
  public Options dualPoints(Complex... points) {
    return with(RationalInterpolation.DUAL_POINTS, points.clone());
  }

  /** Sets tangential directions in the input space, one to a column. */
  public Options rightDirections(Matrix directions) {
    return with(Directions.RIGHT, directions);
  }

  /** Sets tangential directions in the output space, one to a column. */
  public Options leftDirections(Matrix directions) {
    return with(Directions.LEFT, directions);
  }

  /** Makes interppoints find only the zeros near these points. */
  public Options guesses(Complex... points) {
    return with(ErrorZeros.GUESSES, points.clone());
  }

  /** Names the struct or object of a file that holds the model. */
  public Options variable(String name) {
    return matrix("Variable", name);
  }

  /**
   * Says which variable or file is "A", "B", "C", "D", "E", "Ts", "Mass", "Damping" or "Stiffness".
   * The source may also be "eye", or a transpose such as "B'".
   */
  public Options matrix(String role, String source) {
    return withText(role, source);
  }

  /** Gives a matrix of that role that the file leaves out. */
  public Options given(String role, Matrix value) {
    return lazily(role, type -> NumericValue.of(value.toInternal()));
  }

  /** Gives a second-order model of a file the damping alpha M + beta K. */
  public Options rayleigh(double alpha, double beta) {
    return withNumbers(FileOption.RAYLEIGH, new double[] {alpha, beta});
  }

  /** Gives every mode of a second-order model in a file this damping ratio. */
  public Options dampingRatio(double ratio) {
    return withNumbers(FileOption.DAMPING_RATIO, new double[] {ratio});
  }

  /**
   * Sets the degrees of freedom or states, counted from 1 as in the file, at which the inputs act.
   */
  public Options inputs(int... numbers) {
    return withNumbers(FileOption.INPUTS, Arrays.stream(numbers).asDoubleStream().toArray());
  }

  /** Sets the degrees of freedom or states, counted from 1 as in the file, that are the outputs. */
  public Options outputs(int... numbers) {
    return withNumbers(FileOption.OUTPUTS, Arrays.stream(numbers).asDoubleStream().toArray());
  }

  /** Says whether a triangular matrix of a file is one half of a symmetric one. */
  public Options mirrorTriangle(boolean mirror) {
    return withText(FileOption.TRIANGLE.key, mirror ? "mirror" : "keep");
  }

  /** Sets the format of a saved model: "v7", "v6" or "mtx". */
  public Options format(String format) {
    return withText(OutputFormat.OPTION.name, format);
  }

  /** Limits the cores that the operation uses. */
  public Options threads(int threads) {
    return with(Option.THREADS, threads);
  }
}

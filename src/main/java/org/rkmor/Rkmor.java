package org.rkmor;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Supplier;
import org.apache.commons.math3.complex.Complex;
import org.jspecify.annotations.Nullable;
import org.rkmor.internal.analysis.Comparison;
import org.rkmor.internal.analysis.H2Norm;
import org.rkmor.internal.analysis.KalmanMatrix;
import org.rkmor.internal.analysis.PeakGain;
import org.rkmor.internal.analysis.SampledResponse;
import org.rkmor.internal.analysis.StateEnergy;
import org.rkmor.internal.dense.DenseMatrix;
import org.rkmor.internal.equations.Lyapunov;
import org.rkmor.internal.equations.Riccati;
import org.rkmor.internal.gramian.GramianFactor;
import org.rkmor.internal.gramian.GramianOptions;
import org.rkmor.internal.io.ModelFile;
import org.rkmor.internal.io.OutputFormat;
import org.rkmor.internal.io.layout.FileOptions;
import org.rkmor.internal.io.layout.FoundSystem;
import org.rkmor.internal.krylov.PointSet;
import org.rkmor.internal.model.Model;
import org.rkmor.internal.model.StateSpace;
import org.rkmor.internal.options.Settings;
import org.rkmor.internal.reduction.BalancedTruncation;
import org.rkmor.internal.reduction.Elimination;
import org.rkmor.internal.reduction.Form;
import org.rkmor.internal.reduction.LqgTruncation;
import org.rkmor.internal.reduction.ModalTruncation;
import org.rkmor.internal.reduction.Orders;
import org.rkmor.internal.reduction.SecondOrderTruncation;
import org.rkmor.internal.reduction.StateElimination;
import org.rkmor.internal.reduction.interpolation.BalancedPod;
import org.rkmor.internal.reduction.interpolation.RationalInterpolation;
import org.rkmor.internal.reduction.interpolation.RungeKuttaGramian;
import org.rkmor.internal.reduction.interpolation.RungeKuttaReduction;
import org.rkmor.internal.response.ErrorZero;
import org.rkmor.internal.response.ErrorZeros;
import org.rkmor.internal.response.Expansion;
import org.rkmor.internal.response.Verification;
import org.rkmor.internal.results.AnalysisReplies;
import org.rkmor.internal.results.BalancingReplies;
import org.rkmor.internal.results.InterpolationReplies;
import org.rkmor.internal.results.ModelReplies;
import org.rkmor.internal.results.Reply;
import org.rkmor.internal.results.StoredAnalysis;
import org.rkmor.internal.results.StoredConditions;
import org.rkmor.internal.results.ValidationReply;
import org.rkmor.internal.results.VerificationReplies;
import org.rkmor.internal.results.VersionReport;
import org.rkmor.internal.runtime.Errors;
import org.rkmor.internal.runtime.FileNames;
import org.rkmor.internal.validation.FileValidation;
import org.rkmor.internal.value.StructValue;

/**
 * The operations of rkmor. Each runs the same code as the MATLAB function of its name, whose help
 * text has the details, and fails with an {@link RkmorException}.
 *
 * <p>Any thread may call them. The calls of one process take turns, each on all cores. Interrupting
 * the calling thread cancels its call. Of several {@link Options}, the later ones win.
 */
public final class Rkmor {
  /** The two gramians of a system. */
  public enum Gramian {
    /** P, with A P E' + E P A' + B B' = 0. */
    CONTROLLABILITY,
    /** Q, with A' Q E + E' Q A + C' C = 0. */
    OBSERVABILITY;

    private Model side(Model model) {
      return this == CONTROLLABILITY ? model : model.dual();
    }
  }

  private Rkmor() {}

  /** Reduces with Runge-Kutta gramians, and measures the predicted interpolation conditions. */
  public static Reduction rkbalred(LinearSystem system, Options... options) {
    return new Operation("rkbalred", RungeKuttaReduction.OPTIONS, options)
        .on(system, (model, settings) -> Reduction.of(new RungeKuttaReduction(model, settings)));
  }

  /**
   * Returns Z such that Z Z' approximates a gramian. See "info.Residual", "info.Steps" and
   * "info.Points".
   */
  public static Result<Matrix> rkgram(LinearSystem system, Gramian which, Options... options) {
    boolean dual = which == Gramian.OBSERVABILITY;
    return new Operation("rkgram", RungeKuttaGramian.OPTIONS, options)
        .on(
            system,
            (model, settings) ->
                Result.ofMatrix(
                    "Z", InterpolationReplies.of(new RungeKuttaGramian(model, dual, settings))));
  }

  /**
   * Returns the interpolation points of a tableau and step sizes. "mult" has their multiplicities.
   */
  public static Result<List<Complex>> rkpoints(
      Tableau tableau, double[] steps, Options... options) {
    return new Operation("rkpoints", Arrays.asList(RungeKuttaGramian.DUAL), options)
        .run(
            settings -> {
              PointSet set = RungeKuttaGramian.points(tableau.toInternal(), steps, settings);
              return new Result<>(
                  Operation.list(set.points(), Operation::point), InterpolationReplies.of(set));
            });
  }

  /**
   * Compares the moments of two models. There is one multiplicity for each point, or one for all.
   */
  public static Result<List<InterpolationCheck>> verify(
      LinearSystem system,
      LinearSystem reduced,
      Complex[] points,
      int[] multiplicities,
      Options... options) {
    List<Complex> s = Arrays.asList(points);
    int[] counts = multiplicities.length == 0 ? new int[] {1} : multiplicities;
    return verify(
        system,
        options,
        (model, settings) -> Verification.of(model, reduced.toInternal(), s, counts, settings));
  }

  /** Checks a model at the points, and along the directions, that a reduction has predicted. */
  public static Result<List<InterpolationCheck>> verify(
      LinearSystem system, LinearSystem reduced, Reduction predicted, Options... options) {
    return verify(
        system,
        options,
        (model, settings) ->
            StoredConditions.verify(
                model, reduced.toInternal(), predicted.outputs.struct("info"), settings));
  }

  private static Result<List<InterpolationCheck>> verify(
      LinearSystem system, Options[] options, BiFunction<Model, Settings, Verification> check) {
    return new Operation("verify", Verification.OPTIONS, options)
        .on(
            system,
            check.andThen(
                found ->
                    new Result<>(InterpolationCheck.of(found), VerificationReplies.of(found))));
  }

  /**
   * Returns Taylor coefficients of the transfer function, or Markov parameters at an infinite
   * point.
   */
  public static List<Matrix> moments(LinearSystem system, Complex point, int count) {
    return new Operation("moments")
        .on(
            system,
            (model, settings) -> Matrix.fromInternal(Expansion.moments(model, point, count)));
  }

  /** Reduces by balanced proper orthogonal decomposition. */
  public static Reduction bpod(LinearSystem system, Options... options) {
    return new Operation("bpod", BalancedPod.OPTIONS, options)
        .on(system, (model, settings) -> Reduction.of(BalancedPod.of(model, settings)));
  }

  /** Reduces by rational interpolation. A repeated point matches more moments. */
  public static Reduction ratinterp(LinearSystem system, Complex[] points, Options... options) {
    List<Complex> s = Arrays.asList(points);
    return new Operation("ratinterp", RationalInterpolation.OPTIONS, options)
        .on(
            system,
            (model, settings) -> Reduction.of(RationalInterpolation.of(model, s, settings)));
  }

  /**
   * Returns the points at which a reduced model interpolates. See "info.Multiplicities" and
   * "info.Zeros".
   */
  public static Result<List<Complex>> interppoints(
      LinearSystem system, LinearSystem reduced, Options... options) {
    return new Operation("interppoints", Arrays.asList(ErrorZeros.GUESSES), options)
        .on(
            system,
            (model, settings) -> {
              List<ErrorZero> zeros = ErrorZeros.of(model, reduced.toInternal(), settings);
              List<Complex> points =
                  Operation.list(ErrorZero.meaningful(zeros), zero -> Operation.point(zero.point));
              return new Result<>(points, VerificationReplies.zeros(zeros));
            });
  }

  /** Reduces by balanced truncation. */
  public static Reduction balred(LinearSystem system, int order, Options... options) {
    return balred(system, new int[] {order}, options);
  }

  /**
   * Reduces to several orders at once, or with none given to the order that {@link
   * Options#maxError} asks for.
   */
  public static Reduction balred(LinearSystem system, int[] orders, Options... options) {
    return balred(system, orders, StructValue::new, options);
  }

  /**
   * The same with the options of an earlier hsvd or balred. If that had {@link Options#factors}, no
   * gramian is computed.
   */
  public static Reduction balred(
      LinearSystem system, int[] orders, Result<?> earlier, Options... options) {
    return balred(
        system,
        orders,
        () -> earlier.outputs.struct("info").put("Reuse", earlier.outputs.struct("info.Reuse")),
        options);
  }

  private static Reduction balred(
      LinearSystem system, int[] orders, Supplier<StructValue> info, Options[] options) {
    return new Operation("balred", BalancedTruncation.OPTIONS, options)
        .on(
            system,
            (model, settings) -> {
              StoredAnalysis stored =
                  new StoredAnalysis(info.get(), model, withOrders(settings, orders));
              return settings.get(Form.OPTION) == Form.SECOND_ORDER
                  ? Reduction.of(new SecondOrderTruncation(model, stored.settings))
                  : Reduction.of(stored.reduce(true));
            });
  }

  /**
   * Keeps that many of the slowest poles. See "info.Poles", "info.Frequency" and "info.Damping".
   */
  public static Reduction modalred(LinearSystem system, int order, Options... options) {
    return new Operation("modalred", ModalTruncation.OPTIONS, options)
        .on(
            system,
            (model, settings) ->
                Reduction.of(
                    ModalTruncation.of(model, settings.with(Orders.ORDER, new int[] {order}))));
  }

  /** Keeps the modes in the band of {@link Options#frequency}. */
  public static Reduction modalred(LinearSystem system, Options... options) {
    return new Operation("modalred", ModalTruncation.OPTIONS, options)
        .on(system, (model, settings) -> Reduction.of(ModalTruncation.of(model, settings)));
  }

  private static Settings withOrders(Settings settings, int[] orders) {
    if (orders.length == 0 && !settings.has(Orders.MAX_ERROR)) {
      throw Errors.badInput("No order is given. Give one, or Options.maxError.");
    }
    return settings.with(Orders.ORDER, orders);
  }

  /**
   * Returns the Hankel singular values, with infinity first for each unstable pole. See
   * "info.ErrorBound".
   */
  public static Result<double[]> hsvd(LinearSystem system, Options... options) {
    return new Operation("hsvd", BalancedTruncation.HSVD_OPTIONS, options)
        .on(
            system,
            (model, settings) -> {
              BalancedTruncation found = BalancedTruncation.of(model, settings, true);
              return new Result<>(found.ranking.values(), BalancingReplies.hsvd(found, true));
            });
  }

  /** Returns a balanced realization. See "g", "TL" and "TR". */
  public static Result<LinearSystem> balreal(LinearSystem system, Options... options) {
    return new Operation("balreal", BalancedTruncation.BALREAL_OPTIONS, options)
        .on(
            system,
            (model, settings) -> {
              BalancedTruncation found = BalancedTruncation.realization(model, settings);
              return new Result<>(
                  LinearSystem.fromInternal(found.models().get(0)),
                  BalancingReplies.balreal(found));
            });
  }

  /** Eliminates the given states, counted from 0. */
  public static Result<LinearSystem> modred(
      LinearSystem system, int[] states, Options.StateProjection projection) {
    Elimination how = Elimination.valueOf(projection.name());
    double[] numbers = Arrays.stream(states).asDoubleStream().toArray();
    return new Operation("modred")
        .on(
            system,
            (model, settings) -> {
              StateSpace reduced = StateElimination.of(model, numbers, 0, how);
              Reply reply = ModelReplies.modred(model.states(), reduced, how);
              return new Result<>(LinearSystem.fromInternal(reduced), reply);
            });
  }

  /** Returns a gramian. */
  public static Result<Matrix> gram(LinearSystem system, Gramian which, Options... options) {
    return new Operation("gram", GramianOptions.OF_GRAMIANS, options)
        .on(
            system,
            (model, settings) ->
                Result.ofMatrix("W", GramianFactor.gramian(which.side(model), settings)));
  }

  /**
   * Returns R such that R' R is a gramian: triangular for a dense model, wide for a large sparse
   * one.
   */
  public static Result<Matrix> gramFactor(LinearSystem system, Gramian which, Options... options) {
    return new Operation("gram", GramianOptions.OF_GRAMIANS, options)
        .on(
            system,
            (model, settings) ->
                Result.ofMatrix("W", GramianFactor.of(which.side(model), settings).cholesky()));
  }

  /** Solves A X + X A' + Q = 0. */
  public static Matrix lyap(Matrix A, Matrix Q) {
    return lyap(A, Q, null);
  }

  /** Solves A X E' + E X A' + Q = 0. A null E is the identity. */
  public static Matrix lyap(Matrix A, Matrix Q, @Nullable Matrix E) {
    return lyap(A, Q, E, Options.NONE).value();
  }

  /** The same with options, and with a warning if the residual is large. */
  public static Result<Matrix> lyap(Matrix A, Matrix Q, @Nullable Matrix E, Options options) {
    return lyapunov(A, Q, E, false, options);
  }

  /** Solves A X A' - X + Q = 0. */
  public static Matrix dlyap(Matrix A, Matrix Q) {
    return dlyap(A, Q, null);
  }

  /** Solves A X A' - E X E' + Q = 0. A null E is the identity. */
  public static Matrix dlyap(Matrix A, Matrix Q, @Nullable Matrix E) {
    return dlyap(A, Q, E, Options.NONE).value();
  }

  /** The same with options, and with a warning if the residual is large. */
  public static Result<Matrix> dlyap(Matrix A, Matrix Q, @Nullable Matrix E, Options options) {
    return lyapunov(A, Q, E, true, options);
  }

  private static Result<Matrix> lyapunov(
      Matrix A, Matrix Q, @Nullable Matrix E, boolean discrete, Options options) {
    return solve(
        options,
        () ->
            Lyapunov.solve(A.toInternal(), Matrix.optional(E), Q.toInternal().toDense(), discrete));
  }

  /** Solves A X + X B + C = 0. */
  public static Matrix sylvester(Matrix A, Matrix B, Matrix C) {
    return sylvester(A, B, C, Options.NONE).value();
  }

  /** The same with options, and with a warning if the residual is large. */
  public static Result<Matrix> sylvester(Matrix A, Matrix B, Matrix C, Options options) {
    return sylvester(A, B, C, false, options);
  }

  /** Solves A X B - X + C = 0. */
  public static Matrix dsylvester(Matrix A, Matrix B, Matrix C) {
    return dsylvester(A, B, C, Options.NONE).value();
  }

  /** The same with options, and with a warning if the residual is large. */
  public static Result<Matrix> dsylvester(Matrix A, Matrix B, Matrix C, Options options) {
    return sylvester(A, B, C, true, options);
  }

  private static Result<Matrix> sylvester(
      Matrix A, Matrix B, Matrix C, boolean discrete, Options options) {
    return solve(
        options,
        () ->
            Lyapunov.sylvester(A.toInternal(), B.toInternal(), C.toInternal().toDense(), discrete));
  }

  private static Result<Matrix> solve(Options options, Supplier<DenseMatrix> equation) {
    return new Operation("lyap", options).run(settings -> Result.ofMatrix("X", equation.get()));
  }

  /**
   * Returns R such that X = R' R solves A X E' + E X A' + B B' = 0. "res" is the relative residual.
   */
  public static Result<Matrix> lyapchol(
      Matrix A, Matrix B, @Nullable Matrix E, Options... options) {
    return factor("lyapchol", A, B, E, 0, options);
  }

  /**
   * Returns R such that X = R' R solves A X A' - E X E' + B B' = 0. "res" is the relative residual.
   */
  public static Result<Matrix> dlyapchol(
      Matrix A, Matrix B, @Nullable Matrix E, Options... options) {
    return factor("dlyapchol", A, B, E, -1, options);
  }

  private static Result<Matrix> factor(
      String name, Matrix A, Matrix B, @Nullable Matrix E, double sampleTime, Options[] options) {
    return new Operation(name, GramianOptions.OF_SOLVERS, options)
        .run(
            settings -> {
              Model model =
                  StateSpace.withoutOutputs(
                      A.toInternal(), B.toInternal(), Matrix.optional(E), sampleTime);
              return Result.ofMatrix(
                  "R", AnalysisReplies.lyapchol(model, GramianFactor.of(model, settings), true));
            });
  }

  /** Returns the stabilizing X of A' X + X A - X B inv(R) B' X + Q = 0. See "L", "G" and "res". */
  public static Result<Matrix> care(Matrix A, Matrix B, Matrix Q, @Nullable Matrix R) {
    return care(A, B, Q, R, null, null);
  }

  /** The same for A' X E + E' X A - (E' X B + S) inv(R) (B' X E + S') + Q = 0. */
  public static Result<Matrix> care(
      Matrix A,
      Matrix B,
      Matrix Q,
      @Nullable Matrix R,
      @Nullable Matrix S,
      @Nullable Matrix E,
      Options... options) {
    Supplier<Riccati> solver =
        () ->
            Riccati.solve(
                A.toInternal(),
                B.toInternal(),
                Q.toInternal(),
                Matrix.optional(R),
                Matrix.optional(S),
                Matrix.optional(E));
    return new Operation("care", options)
        .run(settings -> Result.ofMatrix("X", AnalysisReplies.of(solver.get())));
  }

  /**
   * Reduces by LQG balanced truncation. See "info.CharacteristicValues" and the system
   * "info.Controller".
   */
  public static Reduction lqgbalred(LinearSystem system, int order, Options... options) {
    return lqgbalred(system, new int[] {order}, options);
  }

  /** The same for several orders, or with none given for {@link Options#maxError}. */
  public static Reduction lqgbalred(LinearSystem system, int[] orders, Options... options) {
    return new Operation("lqgbalred", LqgTruncation.OPTIONS, options)
        .on(
            system,
            (model, settings) ->
                Reduction.of(LqgTruncation.of(model, withOrders(settings, orders))));
  }

  /** Returns the response at each frequency, in radians per unit of time. */
  public static Result<List<Matrix>> freqresp(LinearSystem system, double... frequencies) {
    return response(
        system, Arrays.stream(frequencies).mapToObj(Complex::new).toArray(Complex[]::new));
  }

  /**
   * Returns the response at values of s or z, which count as frequencies if all are real. For null
   * it chooses frequencies that show the response, and "wout" has them.
   */
  public static Result<List<Matrix>> response(
      LinearSystem system, Complex @Nullable [] points, Options... options) {
    return new Operation("freqresp", options)
        .on(
            system,
            (model, settings) -> {
              SampledResponse found =
                  new SampledResponse(model, points == null ? null : Arrays.asList(points));
              return new Result<>(Matrix.fromInternal(found.H), AnalysisReplies.of(found));
            });
  }

  /** Returns the H2 norm. */
  public static Result<Double> h2Norm(LinearSystem system, Options... options) {
    return new Operation("norm", options)
        .on(
            system,
            (model, settings) -> {
              H2Norm norm = H2Norm.of(model);
              return new Result<>(norm.value, AnalysisReplies.of(norm));
            });
  }

  /**
   * Returns the H-infinity norm, reached at "wpeak". A warning says if it is only a lower bound.
   */
  public static Result<Double> peakGain(LinearSystem system, Options... options) {
    return new Operation("norm", Arrays.asList(PeakGain.TOL, PeakGain.METHOD), options)
        .on(
            system,
            (model, settings) -> {
              PeakGain peak = PeakGain.of(model, settings).warnIfLowerBound(settings);
              return new Result<>(peak.value, AnalysisReplies.of(peak));
            });
  }

  /**
   * Returns the largest error on a frequency grid. See "result.Frequencies" and "result.ErrorGain".
   */
  public static Result<Double> compare(
      LinearSystem system, LinearSystem reduced, Options... options) {
    return compare(system, reduced, new double[0], null, options);
  }

  /**
   * The same at given frequencies, if there are any. The reduction adds its "result.ErrorBound".
   */
  public static Result<Double> compare(
      LinearSystem system,
      LinearSystem reduced,
      double[] frequencies,
      @Nullable Reduction source,
      Options... options) {
    double[] w = frequencies.length == 0 ? null : frequencies;
    return new Operation("compare", options)
        .on(
            system,
            (model, settings) -> {
              Comparison found = new Comparison(model, reduced.toInternal(), w);
              StructValue info = source == null ? new StructValue() : source.outputs.struct("info");
              return new Result<>(found.peakError(), AnalysisReplies.of(found, info));
            });
  }

  /** Returns [B, A B, A^2 B, ...]. */
  public static Matrix ctrb(Matrix A, Matrix B) {
    return new Operation("ctrb")
        .run(
            settings ->
                Matrix.fromInternal(KalmanMatrix.controllability(A.toInternal(), B.toInternal())));
  }

  /** The same with inv(E) A and inv(E) B. */
  public static Matrix ctrb(LinearSystem system) {
    return new Operation("ctrb")
        .on(system, (model, settings) -> Matrix.fromInternal(KalmanMatrix.controllability(model)));
  }

  /** Returns [C; C A; C A^2; ...]. */
  public static Matrix obsv(Matrix A, Matrix C) {
    return new Operation("obsv")
        .run(
            settings ->
                Matrix.fromInternal(KalmanMatrix.observability(A.toInternal(), C.toInternal())));
  }

  /** The same with inv(E) A. */
  public static Matrix obsv(LinearSystem system) {
    return new Operation("obsv")
        .on(system, (model, settings) -> Matrix.fromInternal(KalmanMatrix.observability(model)));
  }

  /**
   * Returns the input energy that reaches each column within a time, which may be infinite.
   * "observe" has the output energies.
   */
  public static Result<double[]> energy(LinearSystem system, Matrix states, double horizon) {
    return new Operation("energy")
        .on(
            system,
            (model, settings) -> {
              StateEnergy energy = new StateEnergy(model, states.toInternal().toDense(), horizon);
              double[] reach = energy.reach();
              return new Result<>(reach, AnalysisReplies.energy(reach, energy.observe()));
            });
  }

  /** Returns the version of rkmor. See "report.Java", "report.BLAS" and "report.MemoryBytes". */
  public static Result<String> version() {
    return new Operation("version")
        .run(settings -> new Result<>(VersionReport.version(), VersionReport.describe()));
  }

  /** Limits the cores of every operation that the work calls, also of those without options. */
  public static <T> T withThreads(int threads, Supplier<T> work) {
    return new Operation("withThreads", Options.NONE.threads(threads)).run(settings -> work.get());
  }

  /** Reads a model from a file. */
  public static LinearSystem load(Path file, Options... options) {
    return new Operation("load", FileOptions.OPTIONS, options)
        .run(settings -> LinearSystem.fromInternal(find(file, settings).model));
  }

  /** The same, and says what was taken for what. See the texts "info.Read.A" and "info.Unused". */
  public static Result<LinearSystem> read(Path file, Options... options) {
    return new Operation("load", FileOptions.OPTIONS, options)
        .run(
            settings -> {
              FoundSystem found = find(file, settings);
              Reply reply =
                  new Reply()
                      .output("info", ModelReplies.sources(found))
                      .summary(() -> ModelReplies.outline(found.model) + "\n");
              return new Result<>(LinearSystem.fromInternal(found.model), reply);
            });
  }

  private static FoundSystem find(Path file, Settings settings) {
    return ModelFile.load(ModelFile.locate(file.toString()), FileOptions.of(settings));
  }

  /** Writes a model. An earlier file stays whole until the new one is complete. */
  public static void save(Path file, LinearSystem system, Options... options) {
    new Operation("save", Arrays.asList(OutputFormat.OPTION), options)
        .on(
            system,
            (model, settings) ->
                settings
                    .get(OutputFormat.OPTION, OutputFormat.of(file))
                    .save(
                        FileNames.resolve(file.toString()),
                        model.matrices(),
                        Collections.emptyList()));
  }

  /**
   * Compares with the results stored in benchmark files, and returns the verdict on each
   * "report.File".
   */
  public static Result<List<String>> validate(Path fileOrFolder, Options... options) {
    return new Operation("validate", FileValidation.OPTIONS, options)
        .run(
            settings -> {
              List<FileValidation> rows =
                  FileValidation.of(
                      ModelFile.locate(fileOrFolder.toString()),
                      FileOptions.of(settings),
                      settings);
              return new Result<>(ValidationReply.verdicts(rows), ValidationReply.of(rows));
            });
  }
}

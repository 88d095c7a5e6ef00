package org.rkmor.internal.gramian;

import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.rkmor.internal.dense.DenseMatrix;
import org.rkmor.internal.equations.Intervals;
import org.rkmor.internal.equations.adi.AdiOptions;
import org.rkmor.internal.options.Option;
import org.rkmor.internal.options.Require;
import org.rkmor.internal.options.Settings;
import org.rkmor.internal.runtime.Errors;

/** The options that decide how gramians are computed. */
public final class GramianOptions {
  public static final Option<Solver> SOLVER =
      Option.of(
              "Solver",
              Solver.class,
              "How the gramians are computed: auto, schur, sign, rk, frequency or structure.")
          .byDefault(Solver.AUTO);
  public static final Option<Double> TOL =
      Option.positive("Tol", "The relative Lyapunov residual at which the low-rank solvers stop.")
          .byDefault(AdiOptions.DEFAULT_TOL);
  public static final Option<Integer> MAX_STEPS =
      Option.count("MaxSteps", "The most steps of a low-rank solver for one gramian.")
          .byDefault(AdiOptions.DEFAULT_MAX_STEPS);

  /** The default is that of MATLAB's balred. */
  public static final Option<Double> OFFSET =
      Option.of(
              "Offset",
              Double.class,
              "A pole is stable if Re s < -Offset*max(1,|Im s|), or |z| < 1-Offset.")
          .checkedBy(GramianOptions::checkOffset)
          .byDefault(1e-8);

  public static final Option<DenseMatrix> TIMES =
      intervals("TimeIntervals", "The times that count, one row [from to] for each span.");
  public static final Option<DenseMatrix> FREQUENCIES =
      intervals(
          "FreqIntervals",
          "The frequencies that count, one row [from to] for each band, in rad per unit of time.");

  /** How many leading values and states the caller will look at. Users do not set it. */
  public static final Option<Integer> LEADING = Option.count("Leading", "");

  public static final List<Option<?>> OF_SOLVERS =
      Option.join(Collections.emptyList(), SOLVER, TOL, MAX_STEPS);
  public static final List<Option<?>> OF_GRAMIANS = Option.join(OF_SOLVERS, TIMES, FREQUENCIES);
  public static final List<Option<?>> OF_BALANCING = Option.join(OF_GRAMIANS, OFFSET);

  private GramianOptions() {}

  public static Intervals intervals(Settings settings) {
    return new Intervals(rows(settings.find(TIMES)), rows(settings.find(FREQUENCIES)));
  }

  private static Option<DenseMatrix> intervals(String name, String help) {
    return Option.of(name, DenseMatrix.class, help)
        .checkedBy(
            X ->
                Require.shape(
                    name,
                    X,
                    byRows(X).columns() == 2 && !X.isComplex(),
                    "be real, with two columns [from to]"));
  }

  private static DenseMatrix byRows(DenseMatrix X) {
    return X.rows() == 2 && X.columns() == 1 ? X.transpose() : X;
  }

  private static double[][] rows(@Nullable DenseMatrix given) {
    if (given == null) {
      return new double[0][];
    }
    DenseMatrix X = byRows(given);
    return IntStream.range(0, X.rows())
        .mapToObj(i -> new double[] {X.re(i, 0), X.re(i, 1)})
        .toArray(double[][]::new);
  }

  private static void checkOffset(double offset) {
    if (!(offset >= 0 && Double.isFinite(offset))) {
      throw Errors.badInput("Offset is %s. It must be finite and not negative.", offset);
    }
  }
}

package org.rkmor.internal.gramian;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegrator;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegratorFactory;
import org.apache.commons.math3.complex.Complex;
import org.jspecify.annotations.Nullable;
import org.rkmor.internal.dense.DenseMatrix;
import org.rkmor.internal.dense.Factorization;
import org.rkmor.internal.equations.adi.StabilityProof;
import org.rkmor.internal.krylov.BandSpace;
import org.rkmor.internal.lapack.Parallel;
import org.rkmor.internal.model.Bases;
import org.rkmor.internal.model.CayleyPencil;
import org.rkmor.internal.model.Model;
import org.rkmor.internal.model.Pencil;
import org.rkmor.internal.model.StabilityRegion;
import org.rkmor.internal.runtime.Job;
import org.rkmor.internal.runtime.Lists;
import org.rkmor.internal.runtime.Scope;
import org.rkmor.internal.runtime.Warnings;

/**
 * The gramians of a large model over finite bands, as integrals of its states there. Each side gets
 * a {@link BandSpace}, which grows where its residual is largest. The work depends on the poles in
 * the bands alone, so the others may be undamped, or even unstable.
 */
final class BandSolver {
  /** The residual that is asked for, in multiples of Tol. */
  private static final double SLACK = 10;

  /** The small model has at most this many states, at which its Schur form takes seconds. */
  private static final int LARGEST = 1200;

  /** With more ports than this the spaces fill before the bands are covered. */
  private static final int MOST_PORTS = 40;

  /**
   * The centre is this share of the highest frequency, and both ends of a wide band keep their
   * digits.
   */
  private static final double CENTRE = 0.05;

  /** A factorization keeps this share of its frequency off the axis, where poles may lie. */
  private static final double OFF_AXIS = 1e-3;

  /**
   * On a panel whose length is the distance from its middle to the nearest pole, this many Gauss
   * nodes give nine digits.
   */
  private static final int NODES = 8;

  /** Unstable Ritz values up to this multiple of the highest frequency are followed up. */
  private static final double REACH = 2;

  private final Problem problem;
  private final Pencil pencil;
  private final List<double[]> bands;

  private final StabilityProof stability;
  private final List<BandSpace> sides;
  private int factorizations = 1;

  /** ADI is quick where the poles are real, and finds all unstable ones. */
  static boolean suits(Problem problem) {
    Model model = problem.model;
    return problem.solver == Solver.AUTO
        && !problem.intervals.finiteBands(model.sampleTime()).isEmpty()
        && model.inputs() > 0
        && model.outputs() > 0
        && Math.max(model.inputs(), model.outputs()) <= MOST_PORTS
        && !(model.pencil().isHermitian() && model.pencil().mass() == Pencil.Mass.DEFINITE);
  }

  static Gramians solve(Problem problem) {
    UnstableSearch search = new UnstableSearch(problem, pole -> isInReach(problem, pole));
    return Objects.requireNonNull(search.around(stable -> new BandSolver(stable).run(search)));
  }

  /** Takes a pole in the model's own s or z. */
  private static boolean isInReach(Problem problem, Complex pole) {
    Complex s = problem.model.isDiscrete() ? pole.subtract(1).divide(pole.add(1)) : pole;
    // An undamped pole does no harm outside the bands, but one at DC is an integrator to keep.
    double w = s.abs();
    return (Math.abs(s.getReal()) > UnstableSearch.UNDAMPED * w || w < OFF_AXIS * top(problem))
        ? w <= REACH * top(problem)
        : problem.intervals.finiteBands(problem.model.sampleTime()).stream()
            .anyMatch(band -> w >= (1 - OFF_AXIS) * band[0] && w <= (1 + OFF_AXIS) * band[1]);
  }

  private static double top(Problem problem) {
    List<double[]> bands = problem.intervals.finiteBands(problem.model.sampleTime());
    return bands.get(bands.size() - 1)[1];
  }

  private BandSolver(Problem problem) {
    this.problem = problem;
    Model model = problem.model;
    stability = new StabilityProof(model, problem.region);
    pencil = model.isDiscrete() ? new CayleyPencil(model.pencil()) : model.pencil();
    List<double[]> positive = problem.intervals.finiteBands(model.sampleTime());

    bands = new ArrayList<>(positive);
    if (model.isComplex()) {
      positive.forEach(band -> bands.add(new double[] {-band[1], -band[0]}));
    }
    double centre = CENTRE * top(problem);
    Factorization factors = pencil.factor(new Complex(centre));
    sides =
        Arrays.asList(
            new BandSpace(
                pencil.adjoint(),
                model.C().adjoint().toDense(),
                !model.isComplex(),
                centre,
                factors.adjoint()),
            new BandSpace(pencil, model.B().toDense(), !model.isComplex(), centre, factors));
  }

  /** Returns null once the search has split off a pole. */
  private @Nullable Gramians run(UnstableSearch search) {
    boolean converged = grow();
    for (Complex suspect : suspects()) {
      if (search.follow(suspect)) {
        return null;
      }
    }
    if (!converged) {
      Warnings.notConverged(
          "FreqIntervals holds more resonances than a subspace of %s states can cover, and the result may be poor there. Narrow the bands.",
          sides.get(1).size());
    }
    List<DenseMatrix> Z = Parallel.map(2, side -> integrate(sides.get(side)));
    Model model = problem.model;
    return new Gramians(
        () -> model,
        Z.get(1),
        Z.get(0),
        BalancedModel.of(model, new Bases(Z.get(0), Z.get(1)), problem.leading),
        stability.dcGain(),
        new SolverReport(Solver.RK, false, converged, factorizations));
  }

  private boolean grow() {
    double tolerance = SLACK * Math.max(problem.tolerance, Refinement.LEAST_TOL);
    for (int before = -1; ; ) {
      int size = Math.max(sides.get(0).size(), sides.get(1).size());
      List<double[]> worst = worst(tolerance, 1 + factorizations / 3);
      if (worst.isEmpty()
          || size >= LARGEST
          || size == before
          || factorizations > problem.maxSteps) {
        return worst.isEmpty();
      }
      before = size;
      Job.progress("Gramians over bands", size, worst.get(0)[1]);
      for (double[] sample : worst) {
        try (Scope scope = Scope.open()) {
          double w = sample[0];
          Factorization factors = pencil.factor(new Complex(OFF_AXIS * Math.abs(w), w));
          factorizations++;
          Parallel.forEach(
              2,
              side ->
                  sides
                      .get(side)
                      .extend(side == 0 ? -w : w, side == 0 ? factors.adjoint() : factors));
        }
      }
      Parallel.forEach(2, side -> sides.get(side).update());
    }
  }

  /**
   * Returns the frequencies with the largest residuals above the tolerance, each with that
   * residual. They keep apart.
   */
  private List<double[]> worst(double tolerance, int count) {
    List<double[]> samples = new ArrayList<>();
    Parallel.map(
            2,
            side ->
                Lists.map(
                    candidates(side),
                    w -> new double[] {w, sides.get(side).residual(side == 0 ? -w : w)}))
        .forEach(samples::addAll);
    samples.sort(Comparator.comparingDouble(sample -> -sample[1]));
    List<double[]> chosen = new ArrayList<>();
    for (double[] sample : samples) {
      if (sample[1] > tolerance
          && chosen.size() < count
          && chosen.stream()
              .allMatch(
                  other -> Math.abs(other[0] - sample[0]) > Math.abs(sample[0]) / (2 * count))) {
        chosen.add(sample);
      }
    }
    return chosen;
  }

  /**
   * The residual is largest at the end of a band, at a pole, or between two. At an undamped pole,
   * which is to be split off, it has no limit.
   */
  private List<Double> candidates(int side) {
    List<Double> candidates = new ArrayList<>();
    for (double[] band : bands) {
      TreeMap<Double, Boolean> marks = new TreeMap<>();
      marks.put(band[0], true);
      marks.put(band[1], true);
      for (Complex pole : sides.get(side).poles()) {
        DoubleStream.of(
                side == 0 ? -pole.getImaginary() : pole.getImaginary(), pole.abs(), -pole.abs())
            .filter(w -> w > band[0] && w < band[1])
            .forEach(
                w -> marks.put(w, Math.abs(pole.getReal()) > UnstableSearch.UNDAMPED * pole.abs()));
      }
      for (double mark : marks.keySet()) {
        Double above = marks.higherKey(mark);
        if (marks.getOrDefault(mark, false)) {
          candidates.add(mark);
        }
        if (above != null && above - mark > UnstableSearch.UNDAMPED * Math.abs(mark)) {
          candidates.add((mark + above) / 2);
        }
      }
    }
    return candidates;
  }

  /**
   * Returns the least stable of the Ritz values that may be unstable poles, in the model's own s or
   * z.
   */
  private List<Complex> suspects() {
    StabilityRegion region = stability.region();
    return sides.get(1).poles().stream()
        .filter(s -> problem.model.isComplex() || s.getImaginary() >= -OFF_AXIS * s.abs())
        .map(s -> region.discrete ? CayleyPencil.toDiscrete(s) : s)
        .filter(pole -> !region.contains(pole) && isInReach(problem, pole))
        .sorted(Comparator.comparingDouble(Complex::abs))
        .collect(Collectors.toList());
  }

  private DenseMatrix integrate(BandSpace space) {
    boolean dual = space.equals(sides.get(0));
    List<double[]> panels = new ArrayList<>();
    for (double[] band : bands) {
      bisect(dual ? -band[1] : band[0], dual ? -band[0] : band[1], space.poles(), panels);
    }
    GaussIntegrator rule = new GaussIntegratorFactory().legendre(NODES);
    IntToDoubleFunction half = k -> (panels.get(k / NODES)[1] - panels.get(k / NODES)[0]) / 2;
    int count = NODES * panels.size();
    return space.factor(
        Lists.doubles(
            count,
            k -> panels.get(k / NODES)[0] + half.applyAsDouble(k) * (1 + rule.getPoint(k % NODES))),
        Lists.doubles(
            count, k -> half.applyAsDouble(k) * rule.getWeight(k % NODES) / (2 * Math.PI)));
  }

  /**
   * Halves a panel until it is short beside its distance from the poles, or beside the precision of
   * its ends.
   */
  private static void bisect(double from, double to, List<Complex> poles, List<double[]> panels) {
    Complex middle = new Complex(0, (from + to) / 2);
    double length = to - from;
    if (length < 1e-12 * middle.abs()
        || poles.stream().allMatch(pole -> pole.subtract(middle).abs() >= length)) {
      panels.add(new double[] {from, to});
      return;
    }
    bisect(from, middle.getImaginary(), poles, panels);
    bisect(middle.getImaginary(), to, poles, panels);
  }
}

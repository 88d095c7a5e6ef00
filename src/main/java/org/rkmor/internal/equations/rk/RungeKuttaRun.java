package org.rkmor.internal.equations.rk;

import java.util.ArrayList;
import java.util.List;
import org.apache.commons.math3.complex.Complex;
import org.rkmor.internal.dense.DenseMatrix;
import org.rkmor.internal.dense.Matrices;
import org.rkmor.internal.dense.Norms;
import org.rkmor.internal.equations.LyapunovResidual;
import org.rkmor.internal.krylov.Resolvent;
import org.rkmor.internal.runtime.Job;
import org.rkmor.internal.runtime.Lists;

/** Algorithm 1 of Bertram and Fassbender, a step at a time: Z Z' tends to the gramian. */
final class RungeKuttaRun {
  private final Resolvent side;
  private final ButcherTableau tableau;
  private final List<Substep> substeps;
  private final List<StageSolver> solvers = new ArrayList<>();
  private final List<DenseMatrix> blocks = new ArrayList<>();
  private final List<Double> steps = new ArrayList<>();
  private final List<Double> remainders = new ArrayList<>();
  private final double normB;
  private DenseMatrix W;

  RungeKuttaRun(Resolvent side, ButcherTableau tableau) {
    this.side = side;
    this.tableau = tableau;
    substeps = tableau.substeps();
    boolean complex = side.B.isComplex() || substeps.stream().anyMatch(Substep::isComplex);
    substeps.forEach(substep -> solvers.add(new StageSolver(side, substep, complex)));
    W = side.B.copy();
    normB = Norms.two(W);
  }

  /** Takes the given steps. */
  static QuadratureResult of(Resolvent side, ButcherTableau tableau, double[] steps) {
    RungeKuttaRun run = new RungeKuttaRun(side, tableau);
    for (double size : steps) {
      run.advance(size);
    }
    return run.finish();
  }

  void advance(double size) {
    int m = W.columns();
    for (int k = 0; k < substeps.size(); k++) {
      StageSolver.Step step = solvers.get(k).step(W, new Complex(size));
      double[] weights = substeps.get(k).weights;
      for (int i = 0; i < weights.length; i++) {
        step.H.columnRange(i * m, m).scale(Math.sqrt(size * weights[i]));
      }
      blocks.add(step.H);
      W.free();
      W = step.W;
      StageSolver.requireFinite(W, steps.size() + 1);
      Job.checkpoint();
    }
    steps.add(size);
    remainders.add(normB == 0 ? 0 : Math.pow(Norms.two(W) / normB, 2));
    Job.progress(side.gramianName(), steps.size(), remainder());
  }

  /** Returns |W W'| / |B B'|, which is the residual if the tableau has a factored one. */
  double remainder() {
    return remainders.isEmpty() ? 1 : remainders.get(remainders.size() - 1);
  }

  /** Returns W beside the stages of the last few substeps. */
  DenseMatrix recentColumns(int count) {
    List<DenseMatrix> recent =
        new ArrayList<>(blocks.subList(Math.max(0, blocks.size() - count), blocks.size()));
    recent.add(W);
    return Matrices.beside(W.rows(), recent);
  }

  QuadratureResult finish() {
    DenseMatrix Z = Matrices.beside(W.rows(), blocks);
    blocks.forEach(DenseMatrix::free);
    double[] sizes = Lists.doubles(steps, x -> x);
    LyapunovResidual residual = new LyapunovResidual(side.pencil, side.B, Z, false);
    double[] history =
        tableau.hasFactoredResidual()
            ? Lists.doubles(remainders, x -> x)
            : residual.history(sizes.length);
    return new QuadratureResult(
        Z,
        W,
        sizes,
        RationalForm.points(tableau, sizes),
        tableau.weightsEveryStage(),
        false,
        history,
        residual.twoNorm());
  }
}

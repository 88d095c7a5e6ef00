package org.rkmor.internal.sparse.direct;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.rkmor.internal.lapack.Parallel;
import org.rkmor.internal.runtime.Memory;
import org.rkmor.internal.runtime.Scope;

/**
 * The numeric factorization (Duff and Reid). Subtrees are factored side by side, and then the top
 * of the tree with all cores in BLAS.
 */
final class Multifrontal {
  private final Analysis analysis;
  private final ScaledMatrix matrix;
  private final double[] values;
  private final Pivoting pivoting;
  private final Workload workload;
  private final Front[] fronts;
  private volatile boolean failed;

  private Multifrontal(Analysis analysis, ScaledMatrix matrix, double[] values, Pivoting pivoting) {
    this.analysis = analysis;
    this.matrix = matrix;
    this.pivoting = pivoting;
    workload = analysis.workload(pivoting.isSymmetric());
    Memory.require(8 * matrix.width * workload.peakEntries(), Analysis.describe(matrix.size()));
    this.values = values;
    fronts = new Front[analysis.tree.fronts()];
  }

  /** Returns the factors, or null if this rule finds no pivots for the matrix. */
  static @Nullable Factors factor(
      Analysis analysis, ScaledMatrix matrix, double[] values, Pivoting pivoting) {
    try (Scope scope = Scope.open()) {
      Factors factors = new Multifrontal(analysis, matrix, values, pivoting).factorAll();
      return factors == null ? null : scope.keep(factors);
    }
  }

  private @Nullable Factors factorAll() {
    List<Workload.Run> runs = workload.split(Parallel.threads());
    List<Integer> subtrees = new ArrayList<>();
    for (int r = 0; r < runs.size(); r++) {
      if (runs.get(r).independent) {
        subtrees.add(r);
      }
    }
    subtrees.sort(Comparator.comparingDouble(r -> -workload.seconds(runs.get(r))));
    Eliminator[] results = new Eliminator[runs.size()];
    Parallel.forEach(
        subtrees.size(), k -> results[subtrees.get(k)] = factorRun(runs.get(subtrees.get(k))));
    for (int r = 0; r < runs.size(); r++) {
      if (!runs.get(r).independent) {
        results[r] = factorRun(runs.get(r));
      }
    }
    return failed ? null : new Factors(analysis, matrix.width, results);
  }

  private Eliminator factorRun(Workload.Run run) {
    FrontPool pool = new FrontPool();
    Assembler assembler =
        new Assembler(analysis, values, matrix.width, pivoting.isSymmetric(), pool);
    Eliminator eliminator =
        new Eliminator(
            pivoting, matrix.width, workload.lowerEntries(run), workload.upperEntries(run));
    for (int f = run.from; f < run.to && !failed; f++) {
      fronts[f] = assembler.assemble(f, fronts);
      if (!eliminator.eliminate(fronts[f])) {
        failed = true;
      }
      if (analysis.tree.parent[f] < 0) {
        pool.release(fronts[f].matrix.data);
      }
    }
    pool.free();
    return eliminator;
  }
}

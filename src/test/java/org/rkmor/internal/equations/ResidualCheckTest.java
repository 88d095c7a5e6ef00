package org.rkmor.internal.equations;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import org.junit.jupiter.api.Test;
import org.rkmor.Warning;
import org.rkmor.internal.dense.DenseMatrix;
import org.rkmor.internal.dense.Matrices;
import org.rkmor.internal.runtime.Job;
import org.rkmor.testing.Checks;

/** The guard, given solvers that miss the solution X = I of -X - X + 2 I = 0. */
class ResidualCheckTest {
  /** The solver multiplies the right solution by that factor. */
  private static DenseMatrix guarded(double factor) {
    DenseMatrix I = Matrices.identity(3);
    return ResidualCheck.ofLyapunov(I.times(-1), null, I.times(2), false)
        .solve(Q -> Q.times(factor / 2), null);
  }

  @Test
  void aSpoiledSolutionIsRefined() {
    Checks.assertClose(Matrices.identity(3), guarded(1 + 1e-5), 1e-14);
    assertTrue(Job.takeWarnings().isEmpty());
  }

  @Test
  void oneThatCannotBeComesWithAWarning() {
    assertEquals(0.25, guarded(0.25).re(0, 0));
    assertEquals(Warning.Kind.NOT_CONVERGED, Job.takeWarnings().get(0).kind());
  }
}

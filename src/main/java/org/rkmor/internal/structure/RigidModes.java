package org.rkmor.internal.structure;

import java.util.Arrays;
import java.util.Random;
import org.rkmor.internal.dense.DenseMatrix;
import org.rkmor.internal.dense.Matrices;
import org.rkmor.internal.dense.Norms;
import org.rkmor.internal.dense.RandomMatrices;
import org.rkmor.internal.dense.Rows;
import org.rkmor.internal.krylov.DoubledSum;
import org.rkmor.internal.runtime.Job;
import org.rkmor.internal.runtime.Lists;
import org.rkmor.internal.runtime.Scope;
import org.rkmor.internal.sparse.SparseMatrix;

/**
 * The modes without stiffness, and those that have buckled. They are found whether a port reaches
 * them or not.
 */
final class RigidModes {
  /** More than the six of a floating body. */
  private static final int FIRST_WIDTH = 8;

  /** A mode this much above the shift shrinks by that factor in each step. */
  private static final double FAR = 100;

  /** A stiffness below this many roundings of its terms is none. */
  private static final double ROUNDINGS = 2;

  /** The buckled modes, and then the rigid ones. */
  final DenseMatrix shapes;

  final int buckled;
  final int rigid;

  /** The share by which rounding K moves the squared frequency of the lowest other mode. */
  final double ofData;

  RigidModes(Stiffness stiffness) {
    try (Scope scope = Scope.open()) {
      Survey survey = new Survey(stiffness, 1);
      for (int width = FIRST_WIDTH;
          !survey.reachesFar() && width < 2 * FIRST_WIDTH * stiffness.M.rows();
          width *= 2) {
        survey = new Survey(stiffness, width);
      }
      survey.converge();
      DenseMatrix X = survey.shapes;
      double[] stiff =
          Lists.doubles(survey.slow(), j -> stiffness(stiffness.K, X.columnRange(j, 1)));
      buckled = (int) Arrays.stream(stiff).filter(value -> value < 0).count();
      int count = (int) Arrays.stream(stiff).filter(value -> value <= 0).count();
      rigid = count - buckled;
      shapes = scope.keep(X.columnRange(0, count));
      ofData =
          count == X.columns()
              ? 0
              : stiffness.rounding(X.columnRange(count, 1))
                  / Math.abs(1 - stiffness.shift * survey.mass[count]);
      stiffness.refineFor(ofData);
    }
  }

  /** Returns x' K x, or 0 if that is rounding. */
  static double stiffness(SparseMatrix K, DenseMatrix x) {
    try (Scope scope = Scope.open()) {
      double[] sizes = Rows.largestParts(x);
      double[] terms = {0};
      K.forEachNonzero((i, j, re, im) -> terms[0] += sizes[i] * Math.abs(re) * sizes[j]);
      double value = x.adjointTimes(DoubledSum.product(K, x)).re(0, 0);
      return Math.abs(value) <= ROUNDINGS * Norms.EPS * terms[0] ? 0 : value;
    }
  }

  /** Inverse iteration on a block of random shapes. */
  private static final class Survey {
    private final Stiffness stiffness;
    private final int width;
    private DenseMatrix shapes;
    private double[] mass = new double[0];
    private int steps;

    Survey(Stiffness stiffness, int width) {
      this.stiffness = stiffness;
      this.width = width;
      shapes = RandomMatrices.gaussian(new Random(1), stiffness.M.rows(), width);
      Matrices.scaleRows(shapes, Arrays.stream(stiffness.units).map(unit -> 1 / unit).toArray());
      while (steps < 3) {
        step();
      }
    }

    private void step() {
      Job.progress("Rigid-body modes", steps++, Double.NaN);
      try (Scope scope = Scope.open()) {
        EnergyBasis basis = new EnergyBasis(stiffness, null);
        basis.extend(stiffness.M.times(shapes));
        Modes modes = new Modes(basis.mass());
        mass = modes.mass;
        shapes.free();
        shapes = scope.keep(basis.shapes().times(modes.vectors));
      }
    }

    /** Says whether the block has room beyond the modes near the shift, or holds all modes. */
    boolean reachesFar() {
      return mass.length < width || mass[width - 1] * stiffness.shift < 1 / FAR;
    }

    /** Counts the modes below the shift. */
    int slow() {
      return (int) Arrays.stream(mass).filter(value -> value * stiffness.shift > 0.5).count();
    }

    void converge() {
      while (slow() > 0
          && mass.length == width
          && Math.pow(mass[width - 1] / mass[slow() - 1], steps - 1) > Norms.EPS
          && slow() < width) {
        step();
      }
    }
  }
}

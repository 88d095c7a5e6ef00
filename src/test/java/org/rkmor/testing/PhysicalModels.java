package org.rkmor.testing;

import java.util.function.IntToDoubleFunction;
import java.util.function.UnaryOperator;
import org.apache.commons.math3.complex.Complex;
import org.rkmor.internal.dense.DenseMatrix;
import org.rkmor.internal.dense.Lu;
import org.rkmor.internal.dense.Matrices;
import org.rkmor.internal.model.Scaling;
import org.rkmor.internal.model.StateSpace;
import org.rkmor.internal.runtime.Lists;
import org.rkmor.internal.sparse.SparseMatrix;
import org.rkmor.internal.sparse.Triplets;

/** Models as engineers write them, in SI units. */
public final class PhysicalModels {
  /** Length, bending stiffness and mass per length of a cantilever. */
  public enum Beam {
    STEEL(1, 175, 0.785),
    GIRDER(30, 1.05e10, 2000),
    MEMS(2e-4, 2.261e-12, 9.32e-8),
    NANO(2e-6, 2.261e-20, 9.32e-12);

    private final double length;
    private final double stiffness;
    private final double density;

    Beam(double length, double stiffness, double density) {
      this.length = length;
      this.stiffness = stiffness;
      this.density = density;
    }

    /** Returns the first natural frequency. */
    public double frequency() {
      return 3.516 * Math.sqrt(stiffness / density) / (length * length);
    }

    /**
     * Returns the static deflection of the tip under a unit force, which the elements give exactly.
     */
    public double gain() {
      return Math.pow(length, 3) / (3 * stiffness);
    }

    /**
     * Returns the clamped beam from tip force to tip deflection, with 0.6% damping in the first
     * mode.
     */
    public StateSpace model(int elements, Form form) {
      return model(elements, form, Double.POSITIVE_INFINITY);
    }

    /** Springs of that stiffness do the clamping, unless it is infinite. With 0 the beam floats. */
    public StateSpace model(int elements, Form form, double penalty) {
      DenseMatrix K = stiffness(elements, Double.isInfinite(penalty)).toDense();
      DenseMatrix M = mass(elements, Double.isInfinite(penalty)).toDense();
      for (int i = 0; i < 2 && Double.isFinite(penalty); i++) {
        K.set(i, i, K.re(i, i) + penalty);
      }
      DenseMatrix damping = M.times(0.01 * frequency()).plus(K.times(0.002 / frequency()));
      DenseMatrix b = unit(K.rows(), K.rows() - 2);
      return form.of(M, damping, K, b, b.adjoint());
    }

    /** Returns the clamped beam in the form {@link Form#MASS}, with sparse matrices. */
    public StateSpace sparse(int elements) {
      int n = 2 * elements;
      SparseMatrix K = stiffness(elements, true);
      SparseMatrix M = mass(elements, true);
      SparseMatrix I = SparseMatrix.identity(n);
      return new StateSpace(
          new Triplets(2 * n, 2 * n)
              .addBlock(0, n, 1, I)
              .addBlock(n, 0, -1, K)
              .addBlock(n, n, -0.01 * frequency(), M)
              .addBlock(n, n, -0.002 / frequency(), K)
              .build(),
          unit(2 * n, 2 * n - 2),
          unit(2 * n, n - 2).adjoint(),
          null,
          new Triplets(2 * n, 2 * n).addBlock(0, 0, 1, I).addBlock(n, n, 1, M).build(),
          0);
    }

    private SparseMatrix stiffness(int elements, boolean clamped) {
      double h = length / elements;
      return assemble(
          elements,
          stiffness / (h * h * h),
          "12 6 -12 6; 6 4 -6 2; -12 -6 12 -6; 6 2 -6 4",
          clamped);
    }

    private SparseMatrix mass(int elements, boolean clamped) {
      return assemble(
          elements,
          density * (length / elements) / 420,
          "156 22 54 -13; 22 4 13 -3; 54 13 156 -22; -13 -3 -22 4",
          clamped);
    }

    private SparseMatrix assemble(int elements, double factor, String pattern, boolean clamped) {
      double h = length / elements;
      DenseMatrix element = Fixtures.matrix(pattern).times(factor);
      new Scaling(new double[] {1, h, 1, h}, new double[] {1, h, 1, h}).apply(element);
      int n = 2 * elements + (clamped ? 0 : 2);
      Triplets X =
          new Triplets(n, n).addBlock(0, 0, 1, clamped ? element.block(2, 2, 2, 2) : element);
      for (int first = clamped ? 0 : 2; first < n - 2; first += 2) {
        X.addBlock(first, first, 1, element);
      }
      return X.build();
    }
  }

  /** The first-order forms of M q'' + damping q' + K q = B u, y = C q. */
  public enum Form {
    /** E = diag(I, M). */
    MASS,
    /** No E. */
    STANDARD,
    /** E = [damping M; M 0]. */
    SYMMETRIC;

    public StateSpace of(
        DenseMatrix M, DenseMatrix damping, DenseMatrix K, DenseMatrix B, DenseMatrix C) {
      DenseMatrix O = K.times(0);
      if (this == SYMMETRIC) {
        return new StateSpace(
            blocks(K.times(-1), O, O, M),
            Matrices.above(B, B.times(0)),
            Matrices.beside(C, C.times(0)),
            null,
            blocks(damping, M, M, O),
            0);
      }
      Lu mass = Lu.of(M);
      UnaryOperator<DenseMatrix> force = X -> this == STANDARD ? mass.solve(X) : X;
      DenseMatrix I = Matrices.identity(K.rows());
      return new StateSpace(
          blocks(O, I, force.apply(K).times(-1), force.apply(damping).times(-1)),
          Matrices.above(B.times(0), force.apply(B)),
          Matrices.beside(C, C.times(0)),
          null,
          this == STANDARD ? null : blocks(I, O, O, M),
          0);
    }

    private static DenseMatrix blocks(DenseMatrix a, DenseMatrix b, DenseMatrix c, DenseMatrix d) {
      return Matrices.above(Matrices.beside(a, b), Matrices.beside(c, d));
    }
  }

  private PhysicalModels() {}

  public static DenseMatrix unit(int n, int index) {
    return Matrices.column(Lists.doubles(n, i -> i == index ? 1 : 0));
  }

  /** Returns the Butterworth low-pass filter in companion form. */
  public static StateSpace butterworth(int order, double cutoff) {
    double[] a = new double[order + 1];
    a[0] = 1;
    double angle = Math.PI / (2 * order);
    for (int k = 1; k <= order; k++) {
      a[k] = a[k - 1] * cutoff * Math.cos((k - 1) * angle) / Math.sin(k * angle);
    }
    DenseMatrix A =
        Matrices.build(
            order, order, (i, j) -> new Complex(i == 0 ? -a[j + 1] : i == j + 1 ? 1 : 0));
    return new StateSpace(
        A, unit(order, 0), unit(order, order - 1).adjoint().times(a[order]), null, null, 0);
  }

  /**
   * Returns a sparse chain of capacitors, joined by conductances and grounded through one at its
   * end. A current enters the first node, and one voltage is measured.
   */
  public static StateSpace ladder(
      double[] capacities, IntToDoubleFunction conductance, double ground, int measured) {
    int n = capacities.length;
    Triplets A = new Triplets(n, n);
    Triplets E = new Triplets(n, n);
    A.add(n - 1, n - 1, -ground, 0);
    for (int i = 0; i < n; i++) {
      E.add(i, i, capacities[i], 0);
      if (i > 0) {
        A.addBlock(i - 1, i - 1, conductance.applyAsDouble(i), Fixtures.matrix("-1 1; 1 -1"));
      }
    }
    return new StateSpace(A.build(), unit(n, 0), unit(n, measured).adjoint(), null, E.build(), 0);
  }

  /**
   * Returns the ladder whose capacities rise over that many decades to 1, with conductances of
   * 1000.
   */
  public static StateSpace gradedChain(int n, double decades, double ground) {
    return ladder(
        Lists.doubles(n, i -> Math.pow(10, decades * (i / (n - 1.0) - 1))), i -> 1e3, ground, 0);
  }
}

package org.rkmor.internal.model;

import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.complex.Complex;
import org.jspecify.annotations.Nullable;
import org.rkmor.internal.dense.DenseMatrix;
import org.rkmor.internal.dense.LinearMap;
import org.rkmor.internal.dense.Lu;
import org.rkmor.internal.dense.Matrices;
import org.rkmor.internal.options.Require;
import org.rkmor.internal.runtime.Errors;
import org.rkmor.internal.sparse.SparseMatrix;

/**
 * The system E x' = A x + B u, y = C x + D u, checked for sizes and finite entries. Its matrices
 * are shared and must not be changed.
 */
public final class StateSpace implements Model {
  public final LinearMap A;
  public final LinearMap B;
  public final LinearMap C;
  public final DenseMatrix D;

  /** Null stands for the identity. */
  public final @Nullable LinearMap E;

  /** 0 in continuous time; in discrete time the sample time, or -1 if that is unspecified. */
  public final double sampleTime;

  private @Nullable Pencil pencil;
  private volatile boolean prepared;

  /** A null D is zero, and a null E the identity. */
  public StateSpace(
      LinearMap A,
      LinearMap B,
      LinearMap C,
      @Nullable DenseMatrix D,
      @Nullable LinearMap E,
      double sampleTime) {
    int n = A.rows();
    require("A", A, A.columns() == n, "be square");
    require("B", B, B.rows() == n, "have " + n + " rows, as A has");
    require("C", C, C.columns() == n, "have " + n + " columns, as A has");
    if (D != null) {
      require(
          "D",
          D,
          D.rows() == C.rows() && D.columns() == B.columns(),
          "be " + C.rows() + "-by-" + B.columns() + " to fit C and B");
    }
    if (E != null) {
      require("E", E, E.rows() == n && E.columns() == n, "be " + A.shape() + ", as A is");
    }
    if (!(sampleTime == -1 || (sampleTime >= 0 && Double.isFinite(sampleTime)))) {
      throw Errors.badInput(
          "Ts is %s. It must be 0 (continuous time), positive, or -1 (unspecified).", sampleTime);
    }
    this.A = A;
    this.B = B;
    this.C = C;
    this.D = D == null ? DenseMatrix.zeros(C.rows(), B.columns(), false) : D;
    this.E = E == null || E.isIdentity() ? null : E;
    this.sampleTime = sampleTime;
  }

  /** Returns the system of a controllability gramian: one without outputs. */
  public static StateSpace withoutOutputs(
      LinearMap A, LinearMap B, @Nullable LinearMap E, double sampleTime) {
    return new StateSpace(A, B, DenseMatrix.zeros(0, A.rows(), false), null, E, sampleTime);
  }

  /** Returns this system without its outputs. It shares the pencil. */
  public StateSpace withoutOutputs() {
    StateSpace system = withoutOutputs(A, B, E, sampleTime);
    system.pencil = pencil();
    system.prepared = prepared;
    return system;
  }

  private static void require(String name, LinearMap matrix, boolean fits, String rule) {
    Require.shape(name, matrix, fits, rule);
    Require.finite(name, matrix);
  }

  @Override
  public LinearMap B() {
    return B;
  }

  @Override
  public LinearMap C() {
    return C;
  }

  @Override
  public DenseMatrix D() {
    return D;
  }

  @Override
  public double sampleTime() {
    return sampleTime;
  }

  @Override
  public StateSpace matrices() {
    return this;
  }

  @Override
  public boolean isSparse() {
    return A instanceof SparseMatrix;
  }

  @Override
  public synchronized Pencil pencil() {
    if (pencil == null) {
      pencil = Pencils.of(A, E);
    }
    return pencil;
  }

  @Override
  public StateSpace dual() {
    StateSpace dual =
        new StateSpace(
            A.adjoint(),
            C.adjoint(),
            B.adjoint(),
            D.adjoint(),
            E == null ? null : E.adjoint(),
            sampleTime);
    dual.pencil = pencil().adjoint();
    dual.prepared = prepared;
    return dual;
  }

  /** Says whether the system is known to be in good units and free of penalties. */
  public boolean isPrepared() {
    return prepared;
  }

  public void markPrepared() {
    prepared = true;
  }

  /**
   * Makes this a prepared system that is solved through a pencil with fewer poles. Its ports must
   * reach no others.
   */
  public synchronized StateSpace restrictedTo(Pencil fewer) {
    pencil = fewer;
    prepared = true;
    return this;
  }

  /** Returns the same system with another feedthrough. */
  public StateSpace withD(DenseMatrix feedthrough) {
    return withPorts(B, C, feedthrough);
  }

  /**
   * Returns a system with the same dynamics. If those are restricted to some poles, the ports must
   * reach no others.
   */
  public synchronized StateSpace withPorts(
      LinearMap inputs, LinearMap outputs, @Nullable DenseMatrix feedthrough) {
    StateSpace system = new StateSpace(A, inputs, outputs, feedthrough, E, sampleTime);
    return pencil != null && pencil.poles() < states() ? system.restrictedTo(pencil) : system;
  }

  /** Returns the size of A over that of E, which in good units is about the fastest rate. */
  public double rate() {
    double ratio = A.normOne() / (E == null ? 1 : E.normOne());
    return ratio > 0 && Double.isFinite(ratio) ? ratio : 1;
  }

  /** Returns the system with E = I, in the same states, and with dense matrices. */
  public StateSpace explicit() {
    if (E == null) {
      return realize(A.toDense(), B.toDense(), C.toDense());
    }
    Lu mass = Lu.of(E.toDense());
    if (mass.isSingular()) {
      throw Pencils.singularE();
    }
    return realize(mass.solve(A.toDense()), mass.solve(B.toDense()), C.toDense());
  }

  /** Returns sE - A as a dense matrix. */
  public DenseMatrix shifted(Complex s) {
    return new DensePencil(A, E).shifted(s);
  }

  /** Returns a view of the first states of a dense system with E = I. */
  public StateSpace leading(int order) {
    return realize(
        A.toDense().block(0, 0, order, order),
        B.toDense().rowRange(0, order),
        C.toDense().columnRange(0, order));
  }

  /** Returns the parallel connection of two dense systems with E = I. */
  public StateSpace plus(StateSpace other) {
    int k = states();
    int r = other.states();
    DenseMatrix sum = DenseMatrix.zeros(k + r, k + r, A.isComplex() || other.A.isComplex());
    sum.block(0, 0, k, k).assign(A.toDense());
    sum.block(k, k, r, r).assign(other.A.toDense());
    return realize(
            sum,
            Matrices.above(B.toDense(), other.B.toDense()),
            Matrices.beside(C.toDense(), other.C.toDense()))
        .withD(D.plus(other.D));
  }

  @Override
  public List<LinearMap> parts() {
    return E == null ? Arrays.asList(A, B, C, D) : Arrays.asList(A, B, C, D, E);
  }
}

package org.rkmor.internal.dense;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.UnaryOperator;
import org.rkmor.internal.runtime.Resource;
import org.rkmor.internal.runtime.Scope;

/** The factorization of a matrix that is solved through the factors of another. */
public final class DerivedFactorization implements Factorization {
  private final long bytes;
  private final List<Resource> parts = new ArrayList<>();
  private final UnaryOperator<DenseMatrix> plain;
  private final UnaryOperator<DenseMatrix> adjoint;

  /** {@code further} is what the two solves use beside the factors. */
  public DerivedFactorization(
      Factorization factors,
      UnaryOperator<DenseMatrix> plain,
      UnaryOperator<DenseMatrix> adjoint,
      Resource... further) {
    this(factors.bytes(), plain, adjoint);
    parts.add(factors);
    Collections.addAll(parts, further);
  }

  private DerivedFactorization(
      long bytes, UnaryOperator<DenseMatrix> plain, UnaryOperator<DenseMatrix> adjoint) {
    this.bytes = bytes;
    this.plain = plain;
    this.adjoint = adjoint;
  }

  /** Returns one that owns no memory, so that freeing it leaves the factors to their owner. */
  public static Factorization borrowed(
      UnaryOperator<DenseMatrix> plain, UnaryOperator<DenseMatrix> adjoint) {
    return new DerivedFactorization(0, plain, adjoint);
  }

  @Override
  public DenseMatrix solve(DenseMatrix B) {
    try (Scope scope = Scope.open()) {
      return scope.keep(plain.apply(B));
    }
  }

  @Override
  public DenseMatrix solveAdjoint(DenseMatrix B) {
    try (Scope scope = Scope.open()) {
      return scope.keep(adjoint.apply(B));
    }
  }

  @Override
  public long bytes() {
    return bytes;
  }

  @Override
  public List<Resource> parts() {
    return parts;
  }
}

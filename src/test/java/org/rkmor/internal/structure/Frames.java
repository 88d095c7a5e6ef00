package org.rkmor.internal.structure;

import java.util.Random;
import java.util.function.Function;
import org.apache.commons.math3.complex.Complex;
import org.jspecify.annotations.Nullable;
import org.rkmor.internal.dense.DenseMatrix;
import org.rkmor.internal.dense.HermitianEigen;
import org.rkmor.internal.dense.LinearMap;
import org.rkmor.internal.model.Pencils;
import org.rkmor.internal.model.Scaling;
import org.rkmor.internal.runtime.Lists;
import org.rkmor.internal.sparse.SparseMatrix;
import org.rkmor.internal.sparse.Triplets;
import org.rkmor.internal.value.NumericValue;
import org.rkmor.internal.value.StructValue;
import org.rkmor.testing.PhysicalModels;

/** Seeded spring networks, with their modes from a dense eigenvalue solver. */
final class Frames {
  final int size;
  final SparseMatrix M;
  final SparseMatrix K;

  private Frames(SparseMatrix M, SparseMatrix K) {
    this.M = M;
    this.K = K;
    size = K.rows();
  }

  /** Returns equal copies of a chain with some cross springs, each held by a spring or floating. */
  static Frames of(long seed, int nodes, int copies, boolean floating) {
    Triplets M = new Triplets(nodes * copies, nodes * copies);
    Triplets K = new Triplets(nodes * copies, nodes * copies);
    for (int first = 0; first < nodes * copies; first += nodes) {
      Random random = new Random(seed);
      K.add(first, first, floating ? 0 : 1e4, 0);
      for (int i = first; i < first + nodes; i++) {
        M.add(i, i, 0.5 + random.nextDouble(), 0);
        for (int reach : new int[] {1, 2 + random.nextInt(4)}) {
          double k = 1e4 * (0.5 + random.nextDouble());
          for (int entry = 0; entry < 4 && i - reach >= first; entry++) {
            K.add(i - reach * (entry / 2), i - reach * (entry % 2), entry % 3 == 0 ? k : -k, 0);
          }
        }
      }
    }
    return new Frames(M.build(), K.build());
  }

  SparseMatrix damping(double alpha, double beta, double dashpot) {
    Triplets D = new Triplets(size, size).addBlock(0, 0, alpha, M).addBlock(0, 0, beta, K);
    D.add(size / 2, size / 2, dashpot, 0);
    return D.build();
  }

  /** Returns the model from a force at the last node to the motion of another. */
  StructValue model(LinearMap damping, String output) {
    return new StructValue()
        .put("M", M)
        .put("K", K)
        .put("Damping", damping)
        .put("B", PhysicalModels.unit(size, size - 1))
        .put(output, PhysicalModels.unit(size, size - 9).adjoint());
  }

  /**
   * Returns the squared frequencies, and the shapes before the division by the root of the mass.
   */
  HermitianEigen modes() {
    DenseMatrix scaled = K.toDense().copy();
    new Scaling(inverseRoots(), inverseRoots()).apply(scaled);
    return new HermitianEigen(scaled);
  }

  double[] inverseRoots() {
    return Lists.doubles(size, i -> 1 / Math.sqrt(M.get(i, i).getReal()));
  }

  /** Solves a second-order struct directly. */
  static DenseMatrix response(StructValue model, double w) {
    Function<String, @Nullable LinearMap> field =
        name -> model.get(name) == null ? null : ((NumericValue) model.get(name)).matrix;
    int n = field.apply("K").rows();
    Triplets Z =
        new Triplets(n, n)
            .addBlock(0, 0, 1, field.apply("K"))
            .addBlock(0, 0, -w * w, field.apply("M"));
    field.apply("Damping").forEachNonzero((i, j, re, im) -> Z.add(i, j, 0, w * re));
    DenseMatrix X = Pencils.factorAlone(Z.build()).solve(field.apply("B").toDense());
    DenseMatrix G =
        field.apply("Cp") == null
            ? field.apply("Cv").times(X).times(0)
            : field.apply("Cp").times(X);
    G = field.apply("Cv") == null ? G : G.plus(new Complex(0, w), field.apply("Cv").times(X));
    return field.apply("D") == null ? G : G.plus(field.apply("D").toDense());
  }
}

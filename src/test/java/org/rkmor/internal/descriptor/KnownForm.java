package org.rkmor.internal.descriptor;

import static org.rkmor.testing.Fixtures.gaussian;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.Random;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;
import org.rkmor.internal.dense.Cholesky;
import org.rkmor.internal.dense.DenseMatrix;
import org.rkmor.internal.dense.Matrices;
import org.rkmor.internal.dense.Qr;
import org.rkmor.internal.dense.Svd;
import org.rkmor.internal.model.StateSpace;
import org.rkmor.internal.runtime.Lists;
import org.rkmor.testing.Variants;

/**
 * A model in Weierstrass form, whose index, poles, polynomial part and Hankel values are known, and
 * the same behind transformations.
 */
final class KnownForm {
  enum Disguise {
    /** Another order and other units. */
    PERMUTED,
    /** Before that, some equations are added to others, as in nodal analysis. */
    SUMMED,
    /** Before that, all states and all equations are mixed. */
    MIXED
  }

  private static final int INPUTS = 2;
  private static final int OUTPUTS = 3;

  final int index;

  /** The unstable ones come first. */
  final List<Complex> poles = new ArrayList<>();

  final int unstable;
  final StateSpace plain;

  private final Random random;
  private final boolean discrete;

  KnownForm(Random random, int index, int unstable, boolean discrete, boolean complex) {
    this.random = random;
    this.index = index;
    this.unstable = unstable;
    this.discrete = discrete;
    int finite = unstable + 3 + random.nextInt(4);
    int n = finite + index + random.nextInt(index + 1);
    DenseMatrix A = Matrices.identity(n).copyAs(complex);
    DenseMatrix E = DenseMatrix.zeros(n, n, false);
    for (int i = 0; i < finite; i++) {
      Complex s =
          new Complex(
              (i < unstable ? 0.1 : -0.2) * Math.pow(1.7, i), complex ? random.nextGaussian() : 0);
      poles.add(discrete ? s.divide(4).exp() : s);
      A.set(i, i, poles.get(i));
      E.set(i, i, 1);
    }
    for (int i = finite + 1; i < n; i++) {
      E.set(i - 1, i, i == finite + index ? 0 : 1);
    }
    plain =
        new StateSpace(
            A,
            gaussian(random, n, INPUTS, complex),
            gaussian(random, OUTPUTS, n, complex),
            null,
            E,
            discrete ? 1 : 0);
  }

  /** Returns the coefficient of s^k, for k of at least 0. */
  DenseMatrix coefficient(int k) {
    int first = poles.size();
    int count = plain.states() - first;
    DenseMatrix X = plain.B.toDense().rowRange(first, count);
    for (int power = 0; power < k; power++) {
      X = Variants.mass(plain).block(first, first, count, count).times(X);
    }
    return plain.C.toDense().columnRange(first, count).times(X).times(-1);
  }

  /**
   * Returns the values of the stable part in descending order, from its gramians in closed form.
   */
  double[] hankelValues() {
    List<Complex> stable = poles.subList(unstable, poles.size());
    DenseMatrix P = gramian(plain.B.toDense().rowRange(unstable, stable.size()), stable);
    DenseMatrix Q =
        gramian(
            plain.C.toDense().columnRange(unstable, stable.size()).adjoint(),
            Lists.map(stable, Complex::conjugate));
    return Svd.values(
        Objects.requireNonNull(Cholesky.of(Q))
            .timesAdjoint(Objects.requireNonNull(Cholesky.of(P))));
  }

  private DenseMatrix gramian(DenseMatrix B, List<Complex> p) {
    DenseMatrix BB = B.timesAdjoint(B);
    return Matrices.build(
        p.size(),
        p.size(),
        (i, j) ->
            BB.get(i, j)
                .divide(
                    discrete
                        ? Complex.ONE.subtract(p.get(i).multiply(p.get(j).conjugate()))
                        : p.get(i).add(p.get(j).conjugate()).negate()));
  }

  StateSpace behind(Disguise disguise) {
    int n = plain.states();
    DenseMatrix left = Matrices.identity(n);
    DenseMatrix right = Matrices.identity(n);
    if (disguise == Disguise.SUMMED) {
      for (int i = 1; i < n; i++) {
        left.set(i, random.nextInt(i), 1);
        left.set(i, i, -1);
      }
    } else if (disguise == Disguise.MIXED) {
      left = Qr.of(gaussian(random, n, n, false)).q();
      right = Qr.of(gaussian(random, n, n, false)).q();
    }
    left = shuffle(n).times(left);
    right = right.times(shuffle(n));
    StateSpace hidden =
        new StateSpace(
            left.times(plain.A.times(right)),
            left.times(plain.B.toDense()),
            plain.C.times(right),
            null,
            left.times(Variants.mass(plain)).times(right),
            plain.sampleTime);
    return random.nextBoolean() ? hidden : Variants.sparse(hidden);
  }

  /** Returns a permutation with units over twelve decades. */
  private DenseMatrix shuffle(int n) {
    List<Integer> order = new ArrayList<>(Lists.generate(n, i -> i));
    Collections.shuffle(order, random);
    DenseMatrix P = DenseMatrix.zeros(n, n, false);
    IntStream.range(0, n)
        .forEach(i -> P.set(i, order.get(i), Math.pow(10, 12 * random.nextDouble() - 6)));
    return P;
  }
}

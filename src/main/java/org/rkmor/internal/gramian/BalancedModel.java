package org.rkmor.internal.gramian;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.complex.Complex;
import org.jspecify.annotations.Nullable;
import org.rkmor.internal.dense.DenseMatrix;
import org.rkmor.internal.dense.Matrices;
import org.rkmor.internal.dense.Norms;
import org.rkmor.internal.dense.Qr;
import org.rkmor.internal.dense.Rows;
import org.rkmor.internal.dense.Svd;
import org.rkmor.internal.equations.adi.ProjectedGramian;
import org.rkmor.internal.model.Bases;
import org.rkmor.internal.model.Model;
import org.rkmor.internal.model.Scaling;
import org.rkmor.internal.model.StateSpace;
import org.rkmor.internal.options.Settings;
import org.rkmor.internal.runtime.Lists;
import org.rkmor.internal.runtime.Resource;
import org.rkmor.internal.runtime.Scope;

/**
 * A model in balanced states, by the square-root method. With Zo' E Zc = U S K', the bases W = Zo U
 * S^(-1/2) and V = Zc K S^(-1/2) have W' E V = I (Bertram and Fassbender, Algorithm 2, steps 3 to
 * 5).
 */
public final class BalancedModel implements Resource {
  /**
   * Below this, a direction among the unit columns of [E V, A V, B] is an error of the gramians.
   */
  private static final double DEPENDENT = 1e-11;

  /** The diagonal of S, in descending order. */
  public final double[] values;

  /** How many values stand above rounding: the largest order that can be balanced. */
  public final int rank;

  private final Model model;
  private final @Nullable DenseMatrix Zo;
  private final @Nullable DenseMatrix Zc;

  /** U and K. */
  private final Bases vectors;

  /** The realization of full rank, where it came without the bases. */
  private final @Nullable StateSpace known;

  private BalancedModel(
      Model model,
      @Nullable DenseMatrix Zo,
      @Nullable DenseMatrix Zc,
      Bases vectors,
      double[] values,
      int rank,
      @Nullable StateSpace known) {
    this.model = model;
    this.Zo = Zo;
    this.Zc = Zc;
    this.vectors = vectors;
    this.values = values;
    this.rank = rank;
    this.known = known;
  }

  private static BalancedModel of(
      Model model, @Nullable DenseMatrix Zo, DenseMatrix Zc, Svd svd, double noise) {
    int count = Math.min(model.pencil().poles(), Math.min(svd.U.rows(), svd.V.rows()));
    double[] values = Arrays.copyOf(svd.values, count);
    double floor = count == 0 ? 0 : Math.max(count * Norms.EPS * values[0], noise);
    int rank = (int) Arrays.stream(values).filter(value -> value > floor).count();
    return new BalancedModel(model, Zo, Zc, new Bases(svd.U, svd.V), values, rank, null);
  }

  /** Takes the factors Zo and Zc. Values after the leading ones may be left out as zeros. */
  public static BalancedModel of(Model model, Bases factors, int leading) {
    try (Scope scope = Scope.open()) {
      boolean plain = factors.W.isEmpty() || model.pencil().hasIdentityE();
      DenseMatrix EZc = plain ? factors.V : model.pencil().applyE(factors.V);
      Svd svd = scope.keep(Svd.aboveRounding(factors.W.adjointTimes(EZc), leading));
      return of(model, factors.W, factors.V, svd, productNoise(factors.W, EZc));
    }
  }

  /**
   * Takes Zc and Zo' [E Zc, B, A Zc], which give the realization in the small space. Zo itself may
   * never have been formed.
   */
  static BalancedModel of(
      Model model,
      @Nullable DenseMatrix Zo,
      DenseMatrix Zc,
      ProjectedGramian Q,
      DenseMatrix CZc,
      double noise) {
    BalancedModel plain = of(model, Zo, Zc, Svd.of(Q.onEX), noise);
    Bases small = plain.coefficients(plain.rank);
    StateSpace known =
        model.realize(
            small.W.adjointTimes(Q.onAX).times(small.V),
            small.W.adjointTimes(Q.onB.columnRange(0, model.inputs())),
            CZc.times(small.V));
    return new BalancedModel(model, Zo, Zc, plain.vectors, plain.values, plain.rank, known);
  }

  /** Takes a realization that is balanced already, in states of its own. */
  public static BalancedModel of(StateSpace realization, double[] values) {
    DenseMatrix none = DenseMatrix.zeros(0, 0, false);
    return new BalancedModel(
        realization, null, null, new Bases(none, none), values, realization.states(), realization);
  }

  /** Returns the rounding error of Y' X, which exceeds that of its norm where terms cancel. */
  static double productNoise(DenseMatrix Y, DenseMatrix X) {
    double[] left = Rows.largestParts(Y);
    double[] right = Y.isEmpty() ? left : Rows.largestParts(X);
    return 4
        * Norms.EPS
        * IntStream.range(0, left.length).mapToDouble(i -> left[i] * right[i]).sum();
  }

  /**
   * An SVD leaves the sign of each state open. This sets them to those of an earlier realization.
   */
  public BalancedModel withSignsOf(StateSpace earlier) {
    int count = Math.min(rank, earlier.states());
    DenseMatrix overlap =
        model.C()
            .times(Objects.requireNonNull(Zc))
            .times(coefficients(count).V)
            .adjointTimes(earlier.C.toDense());
    for (int j = 0; j < count; j++) {
      Complex z = overlap.get(j, j);
      Complex sign = z.abs() > 0 ? z.divide(z.abs()) : Complex.ONE;
      for (DenseMatrix X : vectors.parts()) {
        X.columnRange(j, 1).assign(X.columnRange(j, 1).times(sign));
      }
    }
    return this;
  }

  /** Returns the same for the dual of this model, which is given. */
  BalancedModel dual(Model dual) {
    return new BalancedModel(
        dual,
        /* Zo= */ Zc,
        /* Zc= */ Zo,
        new Bases(/* W= */ vectors.V, /* V= */ vectors.W),
        values,
        rank,
        known == null ? null : known.dual());
  }

  /** Returns the first balanced states, with E = I and the D of the model. */
  public StateSpace realization(int order) {
    try (Scope scope = Scope.open()) {
      return known != null ? known.leading(order) : scope.keep(model.project(bases(order)));
    }
  }

  /** Returns the leading columns of W and V. One factor at least must be at hand. */
  public Bases bases(int order) {
    try (Scope scope = Scope.open()) {
      Bases small = coefficients(order);
      DenseMatrix W = Zo == null ? null : Zo.times(small.W);
      DenseMatrix V = Zc == null ? null : Zc.times(small.V);
      if (V == null) {
        V = partner(model.dual(), Objects.requireNonNull(W), realization(order).dual());
      }
      return scope.keep(new Bases(W == null ? partner(model, V, realization(order)) : W, V));
    }
  }

  /** Returns U S^(-1/2) and K S^(-1/2). */
  Bases coefficients(int order) {
    double[] scale = Arrays.stream(values, 0, order).map(s -> 1 / Math.sqrt(s)).toArray();
    Bases small =
        new Bases(vectors.W.columnRange(0, order).copy(), vectors.V.columnRange(0, order).copy());
    small.parts().forEach(X -> Matrices.scaleColumns(X, scale));
    return small;
  }

  /**
   * Returns the basis whose factor is missing, W = Q E V inv(S). V shows only those combinations of
   * the outputs that span C V, so a gramian for these few stands in for Q. The least change then
   * gives W' [EV, AV, B] = [I, Ar, Br].
   */
  private DenseMatrix partner(Model side, DenseMatrix V, StateSpace reduced) {
    if (V.isEmpty()) {
      return V;
    }
    int order = V.columns();
    StateSpace dual = side.dual().matrices();
    DenseMatrix few = dual.B.times(Qr.of(reduced.C.toDense()).q());

    DenseMatrix Z =
        GramianFactor.of(
                dual.withPorts(few, DenseMatrix.zeros(0, dual.states(), false), null),
                Settings.NONE)
            .Z;
    DenseMatrix EV = side.pencil().applyE(V);
    DenseMatrix W = Z.times(Z.adjointTimes(EV));
    Matrices.scaleColumns(W, Arrays.stream(values).map(s -> 1 / s).toArray());
    return corrected(
        W,
        Rows.largestParts(Z),
        Matrices.beside(EV, side.pencil().applyA(V), side.B().toDense()),
        Matrices.beside(Matrices.identity(order), reduced.A.toDense(), reduced.B.toDense()));
  }

  /**
   * Returns the matrix with W' F = images that is nearest to W, each row relative to its size, so
   * that units do not matter. Overwrites F.
   */
  private static DenseMatrix corrected(
      DenseMatrix W, double[] sizes, DenseMatrix F, DenseMatrix images) {
    DenseMatrix gap = images.minus(W.adjointTimes(F));
    Matrices.scaleRows(F, sizes);
    double[] scale =
        Lists.doubles(F.columns(), j -> Scaling.factor(1 / Norms.frobenius(F.columnRange(j, 1))));
    Matrices.scaleColumns(F, scale);
    Matrices.scaleColumns(gap, scale);
    Svd svd = Svd.of(F);
    int rank = svd.rank(DEPENDENT);
    DenseMatrix weights = gap.times(svd.V.columnRange(0, rank));
    Matrices.scaleColumns(weights, Arrays.stream(svd.values).map(s -> 1 / s).toArray());
    DenseMatrix change = svd.U.columnRange(0, rank).timesAdjoint(weights);
    Matrices.scaleRows(change, sizes);
    return W.plus(change);
  }

  @Override
  public List<Resource> parts() {
    return Stream.of(Zo, Zc, vectors, known).filter(Objects::nonNull).collect(Collectors.toList());
  }
}

package org.rkmor.internal.reduction;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.complex.Complex;
import org.jspecify.annotations.Nullable;
import org.rkmor.internal.analysis.Comparison;
import org.rkmor.internal.dense.DenseMatrix;
import org.rkmor.internal.dense.Eigenvalues;
import org.rkmor.internal.dense.LinearMap;
import org.rkmor.internal.dense.Matrices;
import org.rkmor.internal.dense.Norms;
import org.rkmor.internal.dense.Qr;
import org.rkmor.internal.dense.Svd;
import org.rkmor.internal.gramian.Balancer;
import org.rkmor.internal.krylov.OrthonormalBasis;
import org.rkmor.internal.model.Bases;
import org.rkmor.internal.model.Model;
import org.rkmor.internal.model.Scaling;
import org.rkmor.internal.model.SecondOrderModel;
import org.rkmor.internal.model.StateSpace;
import org.rkmor.internal.options.Settings;
import org.rkmor.internal.response.TransferFunction;
import org.rkmor.internal.runtime.Errors;
import org.rkmor.internal.runtime.Format;
import org.rkmor.internal.runtime.Lists;
import org.rkmor.internal.runtime.Scope;
import org.rkmor.internal.runtime.Warnings;
import org.rkmor.internal.structure.Condensation;
import org.rkmor.internal.structure.SecondOrderForm;
import org.rkmor.internal.structure.Structure;

/**
 * balred with a result of second order. Its shapes are the displacements that dominate the balanced
 * states of both sides, each weighted by its Hankel singular value. No theorem bounds the error of
 * that, so it is measured.
 */
public final class SecondOrderTruncation {
  /** A shape with a smaller share of the weights is rounding. */
  private static final double NOISE = 1e-12;

  /** The same among the states that are kept whole, whose velocities repeat their displacements. */
  private static final double REPEATED = 1e-6;

  /** Beside a rigid body the static gain is matched at this share of the lowest frequency. */
  private static final double NEARLY_STATIC = 1e-3;

  public final Ranking ranking;
  public final Settings settings;

  /** One for each order. */
  public final List<SecondOrderModel> models = new ArrayList<>();

  /** The largest error of each that was found, with that of the projection. */
  public final List<Double> errors = new ArrayList<>();

  /** Those of the last model. */
  public final @Nullable Bases bases;

  private final SecondOrderForm form;
  private final @Nullable Structure structure;

  /** The model of minimal order, which stands for the whole. */
  private final StateSpace reference;

  private final DenseMatrix shapes;
  private int keptShapes;

  public SecondOrderTruncation(Model model, Settings settings) {
    this.settings = settings;
    SecondOrderForm found = SecondOrderForm.of(model);
    if (found == null) {
      throw Errors.unsupported(
          "A result of second order needs a model of second order. Give it by M, Damping and K, or leave out Structure.");
    }
    form = found;
    structure = Structure.of(model);
    int[] asked = settings.get(Orders.ORDER, new int[0]);
    ranking =
        Balancing.analyse(
            model,
            Balancer.LYAPUNOV,
            settings.with(
                Orders.ORDER,
                Arrays.stream(asked)
                    .map(order -> (int) Math.min(2L * order, model.states()))
                    .toArray()));
    reference =
        ranking
            .polynomial()
            .addTo(
                ranking.kept == null
                    ? ranking.balancedPart()
                    : ranking.kept.model.plus(ranking.balancedPart()));
    shapes = shapes();
    Condensation last = null;
    for (int order : asked) {
      int possible = Math.max(keptShapes, Math.min(order, shapes.columns()));
      if (possible != order) {
        Warnings.orderChanged(
            possible > order
                ? "Order %s was raised to %s, the number of rigid or unstable motions, which are always kept."
                : "Order %s was lowered to %s: further degrees of freedom add nothing above the noise.",
            order,
            possible);
      }
      last = add(possible);
    }
    if (settings.has(Orders.MAX_ERROR)) {
      last = addWithin(settings.get(Orders.MAX_ERROR));
    }
    bases = last != null && settings.get(Reduced.BASES, false) ? last.bases : null;
  }

  /** No model does better than its first dropped value, so the search starts there. */
  private Condensation addWithin(double maxError) {
    int least = (int) Arrays.stream(ranking.values()).filter(value -> value > maxError).count() / 2;
    for (int order = Math.min(shapes.columns(), Math.max(keptShapes, least));
        ;
        order += 1 + order / 20) {
      try (Scope scope = Scope.open()) {
        Condensation condensed = add(Math.min(order, shapes.columns()));
        if (errors.get(0) <= maxError || order >= shapes.columns()) {
          if (errors.get(0) > maxError) {
            Warnings.orderChanged(
                "No model of second order meets MaxError %s. The best, with %s degrees of freedom, has the error %s.",
                Format.error(maxError), shapes.columns(), Format.error(errors.get(0)));
          }
          scope.keep(models.get(0));
          scope.keep(condensed.bases);
          return condensed;
        }
        models.clear();
        errors.clear();
      }
    }
  }

  /**
   * Returns the shapes in the order of their weight, orthonormal where the nodes count by their
   * mass.
   */
  private DenseMatrix shapes() {
    LinearMap M = form.model.M;
    LinearMap K = form.model.K;
    // A node without mass counts as the lightest for its stiffness, so that no shape can hide a
    // large motion there.
    double fastest =
        IntStream.range(0, M.rows())
            .mapToDouble(i -> K.get(i, i).abs() / M.get(i, i).abs())
            .filter(Double::isFinite)
            .max()
            .orElse(Double.POSITIVE_INFINITY);
    double[] masses =
        Lists.doubles(
            M.rows(),
            i ->
                Math.sqrt(M.get(i, i).abs() > 0 ? M.get(i, i).abs() : K.get(i, i).abs() / fastest));
    double[] values = ranking.values();
    int kept = ranking.kept == null ? 0 : ranking.kept.model.states();
    int order = ranking.minimalOrder();
    Bases all = form.displacements(ranking.bases(order));
    Bases motions =
        structure == null
            ? all
            : new Bases(structure.inEquilibrium(all.W), structure.inEquilibrium(all.V));
    DenseMatrix A = reference.A.toDense().block(0, 0, order, order);
    DenseMatrix first =
        dominant(
            motions.V.columnRange(0, kept), motions.V.columnRange(0, 0), masses, REPEATED, true);
    keptShapes = first.columns();
    DenseMatrix stable = A.block(kept, kept, order - kept, order - kept);
    double[] weights = Arrays.copyOfRange(values, kept, order);
    DenseMatrix candidates =
        Matrices.beside(
            weighted(motions.V.columnRange(kept, order - kept), stable, weights, masses),
            weighted(motions.W.columnRange(kept, order - kept), stable.adjoint(), weights, masses));
    DenseMatrix found = Matrices.beside(first, dominant(candidates, first, masses, NOISE, false));
    long massive = IntStream.range(0, M.rows()).filter(i -> M.get(i, i).abs() > 0).count();
    return found.columnRange(0, (int) Math.max(keptShapes, Math.min(found.columns(), massive)));
  }

  /**
   * A state that is all velocity has no displacement, so each counts together with its derivative.
   */
  private static DenseMatrix weighted(
      DenseMatrix X, DenseMatrix A, double[] weights, double[] masses) {
    DenseMatrix both = Matrices.beside(X, X.times(OrthonormalBasis.unitColumns(A)));
    DenseMatrix scaled = both.copy();
    Matrices.scaleRows(scaled, masses);
    int count = weights.length;
    Matrices.scaleColumns(
        both,
        Lists.doubles(
            2 * count,
            j -> {
              double size =
                  Math.hypot(
                      Norms.frobenius(scaled.columnRange(j % count, 1)),
                      Norms.frobenius(scaled.columnRange(count + j % count, 1)));
              return size > 0 ? weights[j % count] / size : 0;
            }));
    return both;
  }

  private static DenseMatrix dominant(
      DenseMatrix given, DenseMatrix known, double[] masses, double least, boolean alike) {
    double[] squares = Arrays.stream(masses).map(root -> root * root).toArray();
    DenseMatrix heavy = known.copy();
    Matrices.scaleRows(heavy, squares);
    DenseMatrix X = given.minus(known.times(heavy.adjointTimes(given)));
    DenseMatrix scaled = X.copy();
    Matrices.scaleRows(scaled, masses);
    double[] sizes =
        Lists.doubles(
            X.columns(),
            j -> alike ? Scaling.factor(1 / Norms.frobenius(scaled.columnRange(j, 1))) : 1);
    Stream.of(X, scaled).forEach(Y -> Matrices.scaleColumns(Y, sizes));
    Svd svd = Svd.of(Qr.overwriting(scaled).r());
    int rank = svd.rank(least);
    DenseMatrix found = X.times(svd.V.columnRange(0, rank));
    Matrices.scaleColumns(found, Lists.doubles(rank, j -> 1 / svd.values[j]));
    return found;
  }

  private Condensation add(int order) {
    DenseMatrix leading = shapes.columnRange(0, order);
    Condensation condensed =
        structure == null ? Condensation.of(form, leading) : Condensation.of(structure, leading);
    SecondOrderModel model =
        BalancedTruncation.elimination(settings) == Elimination.MATCH_DC
            ? withStaticGain(condensed.model)
            : condensed.model;
    Comparison comparison = new Comparison(reference, model, null);
    if (!comparison.stable && ranking.kept == null) {
      Warnings.unstableResult(
          "The model with %s degrees of freedom is not stable, as can happen where M, Damping and K are not symmetric and definite. Try another order, or leave out Structure.",
          order);
    }
    models.add(model);
    errors.add(comparison.peakError() + ranking.orders().errorBounds()[ranking.minimalOrder()]);
    return condensed;
  }

  private SecondOrderModel withStaticGain(SecondOrderModel model) {
    Complex s = model.dcPoint();
    if (ranking.kept != null) {
      s =
          s.add(
              NEARLY_STATIC
                  * Eigenvalues.of(ranking.balancedPart().A.toDense()).stream()
                      .mapToDouble(pole -> pole.subtract(model.dcPoint()).abs())
                      .min()
                      .orElse(1));
    }
    DenseMatrix exact = TransferFunction.at(reference, s);
    DenseMatrix own = TransferFunction.at(model, s);
    return exact == null || own == null ? model : model.withD(model.D().plus(exact.minus(own)));
  }
}

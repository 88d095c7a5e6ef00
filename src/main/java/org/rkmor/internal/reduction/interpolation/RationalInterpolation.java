package org.rkmor.internal.reduction.interpolation;

import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.complex.Complex;
import org.rkmor.internal.descriptor.ProperPart;
import org.rkmor.internal.model.Model;
import org.rkmor.internal.options.Option;
import org.rkmor.internal.options.Require;
import org.rkmor.internal.options.Settings;
import org.rkmor.internal.reduction.Reduced;
import org.rkmor.internal.response.Directions;
import org.rkmor.internal.runtime.Errors;
import org.rkmor.internal.units.Preparation;

/** ratinterp: projection on the rational Krylov spaces of given points. */
public final class RationalInterpolation {
  public static final Option<Complex[]> DUAL_POINTS =
      Option.points("DualPoints", "The points of the left basis (default: the same points).");

  public static final List<Option<?>> OPTIONS =
      Arrays.asList(
          DUAL_POINTS, Directions.RIGHT, Directions.LEFT, Interpolation.VERIFY, Reduced.BASES);

  private RationalInterpolation() {}

  /** A repeated point matches one more moment. */
  public static Interpolation of(Model model, List<Complex> points, Settings settings) {
    if (Require.points("points", points).isEmpty()) {
      throw Errors.badInput("points is empty. Give at least one interpolation point.");
    }
    KrylovSpace right = space(points, Directions.given(model, settings, false));
    KrylovSpace left =
        space(
            settings.has(DUAL_POINTS) ? Arrays.asList(settings.get(DUAL_POINTS)) : points,
            Directions.given(model, settings, true));
    return Interpolation.ofBases(
        Interpolation.Spaces.build(
            model,
            ProperPart.ifFound(Preparation.strictly(model)),
            side -> RationalKrylov.of(side, side.dual ? left : right)),
        settings);
  }

  private static KrylovSpace space(List<Complex> points, Directions directions) {
    KrylovSpace space = new KrylovSpace();
    for (int k = 0; k < points.size(); k++) {
      space.along(directions.ofPoint(k, points.size())).add(points.get(k), 1);
    }
    return space;
  }
}

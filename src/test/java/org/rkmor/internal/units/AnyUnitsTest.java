package org.rkmor.internal.units;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.rkmor.testing.Checks.assertClose;
import static org.rkmor.testing.Fixtures.outputMatrix;
import static org.rkmor.testing.Fixtures.run;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.rkmor.RkmorException;
import org.rkmor.Warning;
import org.rkmor.internal.dense.DenseMatrix;
import org.rkmor.internal.runtime.Lists;
import org.rkmor.internal.runtime.Scope;

/**
 * A change of units, order or form changes no verdict, and no result by more than 1e-6. Each case
 * is one seeded model, stated twice, and one function. The property units.cases sets their number,
 * and units.first the first seed.
 */
class AnyUnitsTest {
  private static final List<String> NAMES = new ArrayList<>(Probes.ALL.keySet());

  private static final List<Family> FAMILIES = Arrays.asList(Family.values());

  @Test
  void noUnitOrFormChangesAResult() {
    int first = Integer.getInteger("units.first", 0);
    List<String> faults =
        Lists.generate(Integer.getInteger("units.cases", 6 * NAMES.size()), k -> check(first + k));
    assertEquals("", String.join("", faults));
  }

  /** Returns a line on what went wrong, or nothing. */
  static String check(int seed) {
    Random random = new Random(new SplittableRandom(seed).nextLong());
    String name = NAMES.get(seed % NAMES.size());
    String description = "";
    try (Scope scope = Scope.open()) {
      Family family = FAMILIES.get(seed / NAMES.size() % FAMILIES.size());
      Family.Sample sample = family.draw(random);
      while (!Probes.suits(name, sample)) {
        sample = family.draw(random);
      }
      Restatement stated =
          Restatement.of(sample.other, random, family == Family.BEAM || random.nextBoolean());
      description = sample.name + "; " + stated.name;
      int order = order(sample);
      int outputs = random.nextBoolean() ? 1 : 2;
      Probes plain = new Probes(sample, Restatement.none(sample.plain), order, outputs);
      Probes other = new Probes(sample, stated, order, outputs);
      DenseMatrix expected = Probes.ALL.get(name).apply(plain);
      DenseMatrix found = Probes.ALL.get(name).apply(other);
      assertClose(expected, found, 1e-6);
      assertEquals(
          plain.warnings.keySet(), other.warnings.keySet(), plain.warnings + " " + other.warnings);
      assertFalse(
          plain.warnings.containsKey(Warning.Kind.NOT_CONVERGED), plain.warnings.toString());
      if (name.matches("freqresp.*|balred [a-z]*|ratinterp|.*modred")) {
        assertEquals(1, expected.re(0, 0), 1e-6, "the DC gain in closed form");
      }
      return "";
    } catch (RkmorException | AssertionError e) {
      return seed + " " + name + " (" + description + "): " + e.getMessage() + "\n";
    }
  }

  /**
   * Returns the order up to 4 after which the Hankel singular values drop most, while they are
   * still well above the tolerance.
   */
  private static int order(Family.Sample sample) {
    DenseMatrix hsv = outputMatrix(run("hsvd", sample.plain), "hsv");
    return IntStream.range(1, Math.min(5, hsv.rows()))
        .boxed()
        .filter(r -> hsv.re(r - 1, 0) > 1e-2 * hsv.re(0, 0))
        .max(Comparator.comparingDouble(r -> hsv.re(r - 1, 0) / hsv.re(r, 0)))
        .orElse(1);
  }
}

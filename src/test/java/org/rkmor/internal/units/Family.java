package org.rkmor.internal.units;

import java.util.Random;
import java.util.stream.IntStream;
import org.rkmor.internal.dense.DenseMatrix;
import org.rkmor.internal.dense.Matrices;
import org.rkmor.internal.model.StateSpace;
import org.rkmor.testing.PhysicalModels;
import org.rkmor.testing.Variants;

/** Random physical models, each with a way to state it again in an equivalent form. */
enum Family {
  BEAM {
    @Override
    Sample draw(Random random) {
      PhysicalModels.Beam beam = pick(random, PhysicalModels.Beam.values());
      int elements = 2 + random.nextInt(random.nextInt(8) == 0 ? 30 : 8);
      // A support is 18 to 33 decades stiffer than the beam.
      double penalty =
          random.nextInt(4) == 0
              ? Math.pow(10, 18 + 15 * random.nextDouble()) / beam.gain()
              : Double.POSITIVE_INFINITY;
      PhysicalModels.Form form = pick(random, PhysicalModels.Form.values());
      Sample sample =
          new Sample(
              beam + " of " + elements + ", " + form + ", penalty " + penalty,
              beam.model(elements, PhysicalModels.Form.MASS),
              beam.model(elements, form, penalty),
              beam.frequency(),
              beam.gain());
      sample.hasSupports = Double.isFinite(penalty);
      return sample;
    }
  },

  LADDER {
    @Override
    Sample draw(Random random) {
      int n = size(random);
      double farad = Math.pow(10, -12 * random.nextDouble());
      double siemens = Math.pow(10, 6 * random.nextDouble() - 6);
      double[] g = random.doubles(n, 0.2, 5).map(x -> x * siemens).toArray();
      int measured = random.nextInt(n);
      StateSpace system =
          PhysicalModels.ladder(
              random.doubles(n, 0.2, 5).map(x -> x * farad).toArray(), i -> g[i], g[0], measured);
      double resistance =
          1 / g[0] + IntStream.range(measured + 1, n).mapToDouble(i -> 1 / g[i]).sum();
      Sample sample =
          new Sample(
              "ladder of " + n + " at " + measured,
              system,
              otherForm(random, system),
              siemens / farad / n / n,
              resistance);
      return random.nextInt(3) == 0 ? sample.discretized() : sample;
    }
  },

  FILTER {
    @Override
    Sample draw(Random random) {
      int order = 2 + random.nextInt(9);
      double cutoff = Math.pow(10, 12 * random.nextDouble() - 4);
      StateSpace companion = PhysicalModels.butterworth(order, cutoff);
      StateSpace other =
          random.nextBoolean()
              ? companion
              : random.nextBoolean() ? companion.dual() : cascade(order, cutoff);
      Sample sample =
          new Sample(
              "filter of order " + order + " at " + cutoff,
              cascade(order, cutoff),
              other,
              cutoff,
              1);
      return random.nextInt(3) == 0 ? sample.discretized() : sample;
    }
  },

  GRADED_CHAIN {
    @Override
    Sample draw(Random random) {
      int n = size(random);
      double decades = 11 * random.nextDouble();
      StateSpace system = PhysicalModels.gradedChain(n, decades, 1e3);
      return new Sample(
          "chain of " + n + " over " + decades,
          system,
          otherForm(random, system),
          1e3 / n / (1 + n / (1 + 5 * decades)),
          n / 1e3);
    }
  };

  abstract Sample draw(Random random);

  /**
   * One transfer function in two forms, with a frequency at which it is of interest and its DC gain
   * in closed form.
   */
  static final class Sample {
    final String name;
    final StateSpace plain;
    final StateSpace other;
    final double frequency;
    final double gain;
    boolean hasSupports;

    Sample(String name, StateSpace plain, StateSpace other, double frequency, double gain) {
      this.name = name;
      this.plain = plain;
      this.other = other;
      this.frequency = frequency;
      this.gain = gain;
    }

    /** Takes steps of backward Euler, which keep the DC gain. */
    Sample discretized() {
      return new Sample("discrete " + name, stepped(plain), stepped(other), frequency, gain);
    }

    private StateSpace stepped(StateSpace system) {
      double step = 0.3 / frequency;
      DenseMatrix E = Variants.mass(system);
      StateSpace implicit =
          new StateSpace(
              E,
              system.B.toDense().times(step),
              system.C,
              null,
              E.minus(system.A.toDense().times(step)),
              step);
      return system.E == null ? implicit.explicit() : implicit;
    }
  }

  private static <T> T pick(Random random, T[] choices) {
    return choices[random.nextInt(choices.length)];
  }

  private static int size(Random random) {
    return 3 + random.nextInt(random.nextInt(16) == 0 ? 240 : random.nextInt(4) == 0 ? 90 : 20);
  }

  private static StateSpace otherForm(Random random, StateSpace system) {
    return random.nextBoolean() ? system : random.nextBoolean() ? system.explicit() : system.dual();
  }

  /**
   * Returns the Butterworth filter as sections of second order, each with the states y and y' /
   * cutoff.
   */
  private static StateSpace cascade(int order, double cutoff) {
    DenseMatrix A = DenseMatrix.zeros(order, order, false);
    for (int i = 0; i < order; i += 2) {
      int driven = Math.min(i + 1, order - 1);
      if (driven > i) {
        A.block(i, i, 2, 2)
            .assign(
                Matrices.ofRows(
                    new double[] {0, 1},
                    new double[] {-1, -2 * Math.sin(Math.PI * (i + 1) / (2 * order))}));
      } else {
        A.set(i, i, -1);
      }
      if (i > 0) {
        A.set(driven, i - 2, 1);
      }
    }
    return new StateSpace(
        A.times(cutoff),
        PhysicalModels.unit(order, 1).times(cutoff),
        PhysicalModels.unit(order, (order - 1) / 2 * 2).adjoint(),
        null,
        null,
        0);
  }
}

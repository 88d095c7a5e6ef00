package org.rkmor.internal.equations;

import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import org.rkmor.internal.runtime.Errors;
import org.rkmor.internal.runtime.Lists;

/** The times and frequencies over which gramians are taken. Each row is [from, to]. */
public final class Intervals {
  public static final Intervals NONE = new Intervals(new double[0][], new double[0][]);

  /** Ascending and disjoint. No row means all times. */
  final double[][] times;

  /** The same for frequencies, in radians per unit of time. Both signs count. */
  final double[][] frequencies;

  /** Checks and sorts the rows, and throws {@code rkmor:badInput} naming the option. */
  public Intervals(double[][] times, double[][] frequencies) {
    this.times = checked("TimeIntervals", times);
    this.frequencies = checked("FreqIntervals", frequencies);
  }

  private static double[][] checked(String name, double[][] given) {
    double[][] rows = given.clone();
    Arrays.sort(rows, Comparator.comparingDouble(row -> row[0]));
    double end = 0;
    for (double[] row : rows) {
      if (!(row[0] >= end && row[1] > row[0])) {
        throw Errors.badInput(
            "%s holds [%s %s]. Each row must have 0 <= from < to, and the rows must not overlap.",
            name, row[0], row[1]);
      }
      end = row[1];
    }
    boolean everything = rows.length == 1 && rows[0][0] == 0 && Double.isInfinite(end);
    return everything ? new double[0][] : rows;
  }

  public boolean limitsNothing() {
    return times.length == 0 && frequencies.length == 0;
  }

  /** Says whether the steady state is covered: the frequency 0 and the time Inf. */
  public boolean includeDc() {
    return (frequencies.length == 0 || frequencies[0][0] == 0)
        && (times.length == 0 || Double.isInfinite(times[times.length - 1][1]));
  }

  public boolean sameAs(Intervals other) {
    return Arrays.deepEquals(times, other.times)
        && Arrays.deepEquals(frequencies, other.frequencies);
  }

  /**
   * Returns the bands as frequencies of continuous time, or of the Cayley transform. Empty unless
   * they are all that is limited, and finite.
   */
  public List<double[]> finiteBands(double sampleTime) {
    List<double[]> bands =
        Lists.map(
            Arrays.asList(frequencies),
            band -> Arrays.stream(band).map(w -> LimitedGramian.warp(w, sampleTime)).toArray());
    return times.length == 0 && bands.stream().allMatch(band -> Double.isFinite(band[1]))
        ? bands
        : Collections.emptyList();
  }
}

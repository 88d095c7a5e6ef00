package org.rkmor.internal.results;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntFunction;
import org.apache.commons.math3.complex.Complex;
import org.rkmor.internal.dense.DenseMatrix;
import org.rkmor.internal.dense.Matrices;
import org.rkmor.internal.model.Model;
import org.rkmor.internal.response.ErrorZero;
import org.rkmor.internal.response.Mismatch;
import org.rkmor.internal.response.Verification;
import org.rkmor.internal.runtime.Format;
import org.rkmor.internal.runtime.Lists;
import org.rkmor.internal.value.CellValue;
import org.rkmor.internal.value.NumericValue;
import org.rkmor.internal.value.StructValue;

/** The outputs and summaries of verify, moments and interppoints. */
public final class VerificationReplies {
  /** A longer table is cut to its failures and worst entries. */
  private static final int MOST_ROWS = 64;

  private VerificationReplies() {}

  public static Reply of(Verification verification) {
    return new Reply()
        .output("report", report(verification))
        .verdict(verification.passed())
        .summary(() -> table(verification));
  }

  static StructValue report(Verification verification) {
    List<Mismatch> entries = verification.entries;
    StructValue report =
        new StructValue()
            .put("Point", NumericValue.of(Lists.map(entries, entry -> entry.point)))
            .put("Derivative", Lists.doubles(entries, entry -> entry.derivative))
            .put("Error", Lists.doubles(entries, Mismatch::error))
            .put("Tolerance", Lists.doubles(entries, Mismatch::tolerance))
            .put("Matched", NumericValue.logical(Lists.flags(entries, Mismatch::matched)))
            .put("Decided", NumericValue.logical(Lists.flags(entries, Mismatch::decided)));
    if (isTangential(entries)) {
      report.put("Directions", CellValue.ofTexts(Lists.map(entries, entry -> entry.directions)));
    }
    return report.put("Passed", verification.passed());
  }

  private static boolean isTangential(List<Mismatch> entries) {
    return entries.stream().anyMatch(entry -> !entry.directions.equals("none"));
  }

  static String table(Verification verification) {
    List<Mismatch> entries = verification.entries;
    List<Mismatch> worst = new ArrayList<>(entries);
    worst.sort(Comparator.comparingDouble(entry -> -entry.error() / entry.tolerance()));
    List<Mismatch> shown =
        Lists.filter(entries, worst.subList(0, Math.min(MOST_ROWS, worst.size()))::contains);
    List<String> titles =
        Arrays.asList("Point", "Derivative", "Error", "Tolerance", "Matched", "Directions");
    int columns = isTangential(entries) ? 6 : 5;
    return Format.table(
            titles.subList(0, columns), shown.size(), k -> row(shown.get(k)).subList(0, columns))
        + (shown.size() < entries.size()
            ? "(the " + MOST_ROWS + " conditions with the largest error for their tolerance)\n"
            : "")
        + verification.verdict()
        + "\n";
  }

  private static List<Object> row(Mismatch entry) {
    String error = Format.error(entry.error());
    String tolerance = Format.error(entry.tolerance());
    String matched = !entry.decided() ? "open" : entry.matched() ? "yes" : "NO";
    return Arrays.asList(
        text(entry.point), entry.derivative, error, tolerance, matched, entry.directions);
  }

  public static Reply moments(Model model, List<DenseMatrix> moments) {
    List<String> titles = Arrays.asList("Moment", "Entries, column by column");
    IntFunction<String> entries =
        k -> String.join("  ", Lists.map(Matrices.entries(moments.get(k)), Format::number));
    return new Reply()
        .output("M", NumericValue.pages(model.outputs(), model.inputs(), moments))
        .summary(
            () -> Format.table(titles, moments.size(), k -> Arrays.asList(k, entries.apply(k))));
  }

  public static Reply zeros(List<ErrorZero> zeros) {
    List<ErrorZero> found = ErrorZero.meaningful(zeros);
    NumericValue points = NumericValue.of(Lists.map(found, zero -> zero.point));
    StructValue info =
        new StructValue()
            .put("Points", points)
            .put("Multiplicities", Lists.doubles(found, zero -> zero.multiplicity))
            .put("Uncertainty", Lists.doubles(found, zero -> zero.uncertainty))
            .put("Zeros", NumericValue.of(Lists.map(zeros, zero -> zero.point)))
            .put("Meaningful", NumericValue.logical(Lists.flags(zeros, zero -> zero.meaningful)));
    List<String> titles = Arrays.asList("Point", "Multiplicity", "Uncertainty");
    String table = Format.table(titles, found.size(), k -> row(found.get(k)));
    return new Reply()
        .output("points", points)
        .output("info", info)
        .summary(
            "%s%s points, and %s zeros that rounding makes meaningless.\n",
            table, found.size(), zeros.size() - found.size());
  }

  private static List<Object> row(ErrorZero zero) {
    return Arrays.asList(text(zero.point), zero.multiplicity, Format.error(zero.uncertainty));
  }

  private static String text(Complex point) {
    return point.isInfinite() ? "Inf" : Format.number(point);
  }
}

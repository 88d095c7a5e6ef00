package org.rkmor.internal.report;

import java.io.ByteArrayOutputStream;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.apache.commons.math3.complex.Complex;
import org.rkmor.Warning;
import org.rkmor.internal.commands.Call;
import org.rkmor.internal.commands.Systems;
import org.rkmor.internal.model.Model;
import org.rkmor.internal.results.Fields;
import org.rkmor.internal.results.Reply;
import org.rkmor.internal.results.VersionReport;
import org.rkmor.internal.runtime.Format;

/** The HTML page of --report: one file that needs no network. ECharts draws its charts. */
public final class ReportPage {
  private static final Pattern SLOT = Pattern.compile("\\{\\{(\\w+)}}");

  private ReportPage() {}

  /**
   * Returns the page on a command that has run, with its files and options as the user gave them.
   */
  public static String of(
      String command, List<String> files, String options, Call call, Reply reply) {
    Fields outputs = new Fields(reply.outputs());
    ChartData charts = new ChartData(call, outputs);
    List<String> notes =
        reply.warnings().stream().map(Warning::toString).collect(Collectors.toList());
    notes.addAll(charts.notes);
    String names =
        files.stream().map(file -> new File(file).getName()).collect(Collectors.joining(" and "));
    String table = verification(outputs);

    Map<String, String> slots = new HashMap<>();
    slots.put("title", escape(command + " of " + names));
    slots.put("call", escape(command + " " + String.join(" ", files) + " " + options));
    slots.put("model", escape(outline(call.get(Systems.SYSTEM))));
    slots.put("verdict", verdict(reply, outputs));
    slots.put(
        "notes",
        notes.stream()
            .map(note -> "<p class=\"note\">" + escape(note) + "</p>")
            .collect(Collectors.joining("\n")));
    slots.put("verification", table);
    slots.put("open", table.isEmpty() ? " open" : "");
    slots.put("summary", escape(reply.summary()));
    slots.put("version", escape(VersionReport.version()));
    slots.put("data", charts.json());
    slots.put("library", resource("echarts.common.min.js"));
    slots.put("script", resource("report.js"));
    return fill(resource("report.html"), slots);
  }

  /** Fills every slot in one pass, so that no name from a file is ever taken for one. */
  private static String fill(String template, Map<String, String> slots) {
    StringBuilder page = new StringBuilder();
    Matcher slot = SLOT.matcher(template);
    int end = 0;
    while (slot.find()) {
      page.append(template, end, slot.start()).append(slots.get(slot.group(1)));
      end = slot.end();
    }
    return page.append(template, end, template.length()).toString();
  }

  private static String outline(Model system) {
    return String.format(
        Locale.ROOT,
        "States: %d. Inputs: %d. Outputs: %d. %s time.",
        system.states(),
        system.inputs(),
        system.outputs(),
        system.isDiscrete() ? "Discrete" : "Continuous");
  }

  /** Returns the path under which a reply keeps the columns of its verification. */
  private static String conditions(Fields outputs) {
    return outputs.find("info.Verification") != null ? "info.Verification." : "report.";
  }

  private static String verdict(Reply reply, Fields outputs) {
    double[] matched = outputs.reals(conditions(outputs) + "Matched");
    String text =
        matched.length == 0
            ? ""
            : (int) Arrays.stream(matched).sum()
                + " of "
                + matched.length
                + " interpolation conditions hold. ";
    return reply.passed()
        ? "<p class=\"good\">" + text + "</p>"
        : "<p class=\"bad\">" + text + "A check failed, or an iteration did not converge.</p>";
  }

  private static String verification(Fields outputs) {
    String at = conditions(outputs);
    List<Complex> points = outputs.points(at + "Point");
    if (points.isEmpty()) {
      return "";
    }
    double[] derivatives = outputs.reals(at + "Derivative");
    double[] errors = outputs.reals(at + "Error");
    double[] tolerances = outputs.reals(at + "Tolerance");
    double[] matched = outputs.reals(at + "Matched");
    StringBuilder html =
        new StringBuilder("<section><h2>Verification</h2>\n<table>")
            .append("<tr><th>Point<th>Derivative<th>Relative error<th>Tolerance<th>Matched\n");
    for (int k = 0; k < points.size(); k++) {
      html.append(matched[k] == 1 ? "<tr><td>" : "<tr class=\"bad\"><td>")
          .append(
              String.join(
                  "<td>",
                  Format.number(points.get(k)),
                  Format.number(derivatives[k]),
                  Format.error(errors[k]),
                  Format.error(tolerances[k]),
                  matched[k] == 1 ? "yes\n" : "NO\n"));
    }
    return html.append("</table></section>").toString();
  }

  private static String escape(String text) {
    return text.replace("&", "&amp;")
        .replace("<", "&lt;")
        .replace(">", "&gt;")
        .replace("\"", "&quot;");
  }

  private static String resource(String name) {
    try (InputStream input =
        Objects.requireNonNull(ReportPage.class.getResourceAsStream(name), name)) {
      ByteArrayOutputStream bytes = new ByteArrayOutputStream();
      byte[] buffer = new byte[1 << 16];
      for (int count = input.read(buffer); count >= 0; count = input.read(buffer)) {
        bytes.write(buffer, 0, count);
      }
      return bytes.toString("UTF-8");
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}

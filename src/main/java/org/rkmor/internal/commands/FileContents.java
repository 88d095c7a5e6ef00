package org.rkmor.internal.commands;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.rkmor.RkmorException;
import org.rkmor.internal.io.ModelFile;
import org.rkmor.internal.io.layout.FileOptions;
import org.rkmor.internal.io.layout.FoundSystem;
import org.rkmor.internal.model.Model;
import org.rkmor.internal.results.ModelReplies;
import org.rkmor.internal.results.Reply;
import org.rkmor.internal.runtime.Format;
import org.rkmor.internal.value.CellValue;
import org.rkmor.internal.value.StructValue;

/** What a file holds and which system is in it: the info command. */
final class FileContents {
  private FileContents() {}

  /** A file without one clear system is no error here, unless options were meant to find it. */
  static Reply describe(Path path, Call call) {
    FileOptions options = Systems.fileOptions(call);
    ModelFile file = new ModelFile(path, options);
    StructValue variables = file.modelVariables();
    Map<String, String> contents = file.contents(variables);
    StructValue report =
        new StructValue()
            .put("File", path.toString())
            .put("Format", file.format())
            .put("Names", CellValue.ofTexts(new ArrayList<>(contents.keySet())))
            .put("Kinds", CellValue.ofTexts(new ArrayList<>(contents.values())));
    String verdict;
    try {
      verdict =
          addSystem(report, options.isEmpty() ? file.search(variables) : file.find(variables));
    } catch (RkmorException e) {
      if (e.kind() == RkmorException.Kind.CANCELLED || !options.isEmpty()) {
        throw e;
      }
      verdict = "No system was chosen. " + e.getMessage();
      report.put("Found", false).put("Message", verdict);
    }
    List<String[]> rows = new ArrayList<>();
    rows.add(new String[] {"Variable", "Holds"});
    contents.forEach((name, kind) -> rows.add(new String[] {name, kind}));
    String table = contents.isEmpty() ? "" : Format.table(rows) + "\n";
    String text = path + ": " + file.format() + "\n\n" + table + verdict + "\n";
    return new Reply().output("report", report).summary(() -> text);
  }

  private static String addSystem(StructValue report, FoundSystem found) {
    Model system = found.model;
    String origin =
        found.read.entrySet().stream()
            .map(
                one ->
                    one.getKey()
                        + (one.getKey().equals(one.getValue()) ? "" : " = " + one.getValue()))
            .collect(Collectors.joining(", ", "Found as " + found.layout + ": ", ""));
    report
        .put("Found", true)
        .put("Message", origin)
        .put("Variable", found.variable)
        .put("States", system.states())
        .put("Inputs", system.inputs())
        .put("Outputs", system.outputs())
        .put("Ts", system.sampleTime())
        .put("Sparse", system.isSparse())
        .put("Complex", system.isComplex())
        .put("Descriptor", ModelReplies.hasE(system));
    ModelReplies.sources(found).fields().forEach(report::put);
    List<String> unused = found.unused();
    return "System: "
        + ModelReplies.outline(system)
        + "\n"
        + origin
        + (unused.isEmpty() ? "" : "\nUnused: " + String.join(", ", unused));
  }
}

package org.rkmor.internal.commands;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.stream.Collectors;
import org.rkmor.internal.dense.Norms;
import org.rkmor.internal.io.AtomicFile;
import org.rkmor.internal.io.MatFiles;
import org.rkmor.internal.io.ModelFile;
import org.rkmor.internal.io.OutputFormat;
import org.rkmor.internal.io.layout.FileOptions;
import org.rkmor.internal.io.layout.FoundSystem;
import org.rkmor.internal.io.layout.SystemFinder;
import org.rkmor.internal.results.ModelReplies;
import org.rkmor.internal.results.Reply;
import org.rkmor.internal.results.ValidationReply;
import org.rkmor.internal.runtime.Errors;
import org.rkmor.internal.runtime.FileNames;
import org.rkmor.internal.validation.FileValidation;
import org.rkmor.internal.validation.Validation;
import org.rkmor.internal.value.CellValue;
import org.rkmor.internal.value.NumericValue;
import org.rkmor.internal.value.StructArray;
import org.rkmor.internal.value.StructValue;
import org.rkmor.internal.value.TextValue;
import org.rkmor.internal.value.Value;

/** Reading, describing and writing model files. */
public final class FileCommands {
  /** The file that load, info and convert read. */
  public static final Parameter<Path> FILE =
      Parameters.text("file", "The model file.").map(ModelFile::locate);

  /** The file that convert writes. */
  public static final Parameter<Path> OUTPUT = destination("Output");

  private static final Parameter<Path> DESTINATION = destination("file");
  private static final Parameter<OutputFormat> FORMAT = Parameters.of(OutputFormat.OPTION);

  private static final Parameter<Path> PLACE =
      Parameters.text("file", "A benchmark file, or a folder of them.").map(ModelFile::locate);

  private FileCommands() {}

  private static Parameter<Path> destination(String name) {
    return Parameters.text(name, "The file to write.").map(FileNames::resolve);
  }

  static List<Command> all() {
    Parameter<?>[] fileOptions = Systems.FILE_OPTIONS.toArray(new Parameter<?>[0]);
    return Arrays.asList(
        new Command(
                "load",
                "Reads a model from a file.",
                call ->
                    ModelReplies.load(
                        ModelFile.load(call.get(FILE), Systems.fileOptions(call)),
                        call.outputCount() > 1))
            .requires(FILE)
            .accepts(fileOptions),
        new Command("save", "Writes a model to a file.", FileCommands::save)
            .requires(DESTINATION, Systems.SYSTEM)
            .accepts(FORMAT),
        new Command(
                "info",
                "Shows what a file holds and which system was found.",
                call -> FileContents.describe(call.get(FILE), call))
            .requires(FILE)
            .accepts(fileOptions),
        new Command(
                "convert", "Writes the model of a file in another format.", FileCommands::convert)
            .requires(FILE, OUTPUT)
            .accepts(FORMAT)
            .accepts(fileOptions),
        new Command(
                "validate",
                "Compares our results with those stored in benchmark files.",
                call ->
                    ValidationReply.of(
                        FileValidation.of(
                            call.get(PLACE), Systems.fileOptions(call), call.settings())))
            .requires(PLACE)
            .accepts(Parameters.of(Validation.TOL))
            .accepts(fileOptions));
  }

  private static Reply save(Call call) {
    Value given = call.given().get(Systems.SYSTEM);
    List<Path> inputs =
        given instanceof TextValue
            ? Arrays.asList(ModelFile.locate(((TextValue) given).text))
            : Collections.emptyList();
    Path file = call.get(DESTINATION);
    call.get(FORMAT, OutputFormat.of(file)).save(file, call.get(Systems.SYSTEM).matrices(), inputs);
    return new Reply();
  }

  /** A MAT file also gets the other variables, and all of them if there is no system at all. */
  private static Reply convert(Call call) {
    Path input = call.get(FILE);
    Path output = call.get(OUTPUT);
    OutputFormat format = call.get(FORMAT, OutputFormat.of(output));
    boolean toMat = format != OutputFormat.MTX;
    FileOptions options = Systems.fileOptions(call);
    List<Path> inputs = ModelFile.inputs(input, options);
    AtomicFile.requireWritable(output, inputs);
    ModelFile file = new ModelFile(input, options);
    StructValue variables = toMat ? file.allVariables() : file.modelVariables();
    boolean plainCopy =
        toMat
            && options.isEmpty()
            && !variables.fields().isEmpty()
            && !SystemFinder.suggestsSystem(variables);
    FoundSystem found = plainCopy ? null : file.find(variables);
    StructValue written =
        found == null ? new StructValue() : ModelReplies.value(found.model.matrices());
    List<String> omitted = new ArrayList<>();
    variables
        .fields()
        .forEach(
            (name, value) -> {
              if (toMat
                  && isExact(value)
                  && (found == null || (!found.uses(name) && isAside(name, value)))) {
                written.put(name, value);
              } else if (found == null || !(found.uses(name) || found.variable.equals(name))) {
                omitted.add(name);
              }
            });
    if (found != null
        && written.get("E") == null
        && hasSquare(written, found.model.matrices().states())) {
      // An empty E says that the other square matrices are not the model's.
      written.put("E", NumericValue.empty());
    }
    List<Path> files = Arrays.asList(output);
    if (found != null && !toMat) {
      files = format.save(output, found.model.matrices(), inputs);
    } else if (written.fields().isEmpty()) {
      throw Errors.unsupported(
          "'"
              + input
              + "' holds no system, and "
              + String.join(", ", omitted)
              + " cannot be written exactly. Convert it in MATLAB or Octave.");
    } else {
      MatFiles.write(output, written, format == OutputFormat.V7);
    }
    List<String> names = files.stream().map(Path::toString).collect(Collectors.toList());
    String text =
        (found == null
                ? "No system was found; the variables were copied."
                : "System: " + ModelReplies.outline(found.model.matrices()))
            + "\nWrote "
            + String.join(", ", names)
            + " ("
            + format
            + ")\n"
            + (omitted.isEmpty() ? "" : "Left out: " + String.join(", ", omitted) + "\n");
    StructValue report =
        new StructValue()
            .put("Files", CellValue.ofTexts(names))
            .put("Format", format.toString())
            .put("Omitted", CellValue.ofTexts(omitted));
    return new Reply().output("report", report).summary(() -> text);
  }

  private static boolean hasSquare(StructValue variables, int order) {
    return variables.fields().entrySet().stream()
        .filter(
            field ->
                !field.getKey().matches("[A-D]|Ts") && field.getValue() instanceof NumericValue)
        .anyMatch(
            field ->
                Arrays.equals(
                    ((NumericValue) field.getValue()).dimensions, new int[] {order, order}));
  }

  /** Says whether a variable can stand beside the system and not be taken for a part or a rival. */
  private static boolean isAside(String name, Value value) {
    return !name.matches("(?i)[A-EMK]|Ts|ABCD|aux|.*mass.*|MC?[AB]|Mc")
        && !SystemFinder.suggestsSystem(new StructValue().put(name, value));
  }

  /** Objects were not decoded in full, and 64-bit integers from 2^53 on were rounded. */
  private static boolean isExact(Value value) {
    if (value instanceof NumericValue) {
      NumericValue numbers = (NumericValue) value;
      return !numbers.type.endsWith("int64")
          || Norms.largestPart(numbers.matrix.toDense()) < 0x1p53;
    }
    Collection<? extends Value> parts =
        value instanceof StructValue
            ? ((StructValue) value).fields().values()
            : value instanceof StructArray
                ? ((StructArray) value).elements
                : value instanceof CellValue ? ((CellValue) value).elements : null;
    return parts == null
        ? value instanceof TextValue
        : parts.stream().allMatch(FileCommands::isExact);
  }
}

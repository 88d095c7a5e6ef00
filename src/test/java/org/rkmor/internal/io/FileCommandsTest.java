package org.rkmor.internal.io;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.rkmor.testing.Checks.assertClose;
import static org.rkmor.testing.Checks.assertFails;

import com.jmatio.io.MatFileReader;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.rkmor.RkmorException.Kind;
import org.rkmor.internal.commands.Call;
import org.rkmor.internal.commands.Command;
import org.rkmor.internal.commands.CommandTable;
import org.rkmor.internal.commands.ResultFiles;
import org.rkmor.internal.dense.DenseMatrix;
import org.rkmor.internal.dense.Matrices;
import org.rkmor.internal.io.layout.FileOptions;
import org.rkmor.internal.results.ModelReplies;
import org.rkmor.internal.sparse.SparseMatrix;
import org.rkmor.internal.value.NumericValue;
import org.rkmor.internal.value.OpaqueValue;
import org.rkmor.internal.value.StructValue;
import org.rkmor.internal.value.TextValue;
import org.rkmor.internal.value.Value;
import org.rkmor.testing.Fixtures;

class FileCommandsTest {
  @TempDir Path folder;

  private static String text(Value value) {
    return ((TextValue) value).text;
  }

  private static DenseMatrix matrix(Value value) {
    return ((NumericValue) value).matrix.toDense();
  }

  @Test
  void infoListsTheVariablesAndTheSystemOrWhyThereIsNone() {
    String summary = Fixtures.run("info", Samples.file("v73.mat")).summary();
    for (String part :
        Arrays.asList(
            "MAT v7.3",
            "3-by-3 sparse double",
            "3 states, 2 inputs, 1 output",
            "sample time 0.25",
            "C = model.C")) {
      assertTrue(summary.contains(part), summary);
    }
    Path file = folder.resolve("x.mat");
    MatFiles.write(file, new StructValue().put("A", -1).put("B", 1), true);
    assertEquals(0, Fixtures.outputMatrix(Fixtures.run("info", file), "report.Found").re(0, 0));
    assertTrue(Fixtures.run("info", file).summary().contains("(--C)"));
    assertEquals(
        1,
        Fixtures.outputMatrix(Fixtures.run("info", file, "C", "eye"), "report.Outputs").re(0, 0));
    assertFails(Kind.BAD_FILE, "no variable 'X'", () -> Fixtures.run("info", file, "C", "X"));
  }

  @Test
  void convertKeepsTheSystemAndWhatElseItCan() {
    Path source = Samples.file("octave_text.mat");
    Set<String> system =
        Digests.ofAll(
            ModelReplies.value(ModelFile.load(source, FileOptions.NONE).model.matrices()));
    for (String format : Arrays.asList("v6", "v7", "mtx")) {
      Path copy = folder.resolve(format);
      Fixtures.run("convert", source, copy, "Format", format);
      assertEquals(
          system,
          Digests.ofAll(
              ModelReplies.value(ModelFile.load(copy, FileOptions.NONE).model.matrices())));
    }
    Path copy = folder.resolve("x.mat");
    assertTrue(
        Fixtures.run("convert", source, copy).summary().endsWith("Left out: handle, large\n"));
    assertEquals("2-by-2-by-2 complex double", MatFiles.read(copy).get("pages").describe());
  }

  @Test
  void convertCopiesAFileWithoutASystemAndRefusesHalfASystem() {
    Path source = folder.resolve("x.mat");
    Path copy = folder.resolve("y.mat");
    StructValue variables =
        new StructValue().put("S", SparseMatrix.identity(3)).put("note", "text");
    MatFiles.write(source, variables, true);
    Fixtures.run("convert", source, copy);
    assertEquals(Digests.ofAll(variables), Digests.ofAll(MatFiles.read(copy)));
    MatFiles.write(source, new StructValue().put("A", Matrices.identity(2)).put("B", 1, 2), true);
    assertFails(Kind.BAD_FILE, "(--C)", () -> Fixtures.run("convert", source, copy));
    MatFiles.write(source, new StructValue().put("Af", -1).put("Bf", 1).put("Cf", 1), true);
    assertFails(Kind.BAD_FILE, "--A Af --B Bf --C Cf", () -> Fixtures.run("convert", source, copy));
  }

  /** The reduction of diag(-1, -2) with B and C of ones to order 1, by truncation. */
  private static void assertResult(Path file) throws IOException {
    StructValue variables = MatFiles.read(file);
    assertEquals("struct with fields A, B, C, D, Ts, info", variables.describe());
    assertEquals(
        variables.fields().keySet(), new MatFileReader(file.toFile()).getContent().keySet());
    assertClose(
        Fixtures.matrix("-1.3244383"),
        matrix(
            ModelReplies.value(ModelFile.load(file, FileOptions.NONE).model.matrices()).get("A")),
        1e-7);
    StructValue info = (StructValue) variables.get("info");
    assertEquals(1, matrix(info.get("FormatVersion")).re(0, 0));
    assertEquals("balred", text(info.get("Command")));
    assertTrue(text(info.get("Version")).length() > 0);
    assertEquals("Truncate", text(((StructValue) info.get("Options")).get("StateProjection")));
    assertClose(Fixtures.matrix("0.7310002; 0.0189998"), matrix(info.get("HSV")), 1e-7);
    assertTrue(info.fields().keySet().stream().noneMatch(ResultFiles::isBulk));
    assertTrue(info.fields().values().stream().noneMatch(OpaqueValue.class::isInstance));
  }

  @Test
  void aResultFileHoldsTheModelAndWhatMadeIt() throws IOException {
    Command command = CommandTable.named("balred");
    Value system = ModelReplies.value(Fixtures.system("-1 0; 0 -2", "1; 1", "1 1"));
    Call call =
        command.bind(
            Arrays.asList(
                system,
                NumericValue.of(1),
                new TextValue("StateProjection"),
                new TextValue("Truncate"),
                new StructValue().put("Bases", false).put("Factors", false)),
            2);
    ResultFiles.write(folder.resolve("rom.mat"), command, call, command.run(call));
    assertResult(folder.resolve("rom.mat"));
  }

  /** This sample is never made again: users keep such files. */
  @Test
  void aResultFileOfFormatVersion1StillOpens() throws IOException {
    assertResult(Samples.file("result_format_1.mat"));
  }
}

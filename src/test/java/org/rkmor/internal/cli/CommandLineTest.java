package org.rkmor.internal.cli;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import org.apache.commons.math3.complex.Complex;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.rkmor.internal.commands.CommandTable;
import org.rkmor.internal.io.MatFiles;
import org.rkmor.internal.io.ModelFile;
import org.rkmor.internal.io.layout.FileOptions;
import org.rkmor.internal.runtime.Job;
import org.rkmor.internal.value.StructValue;
import org.rkmor.testing.Checks;
import org.rkmor.testing.Fixtures;
import org.rkmor.testing.OutsideJob;
import org.rkmor.testing.Program;

@OutsideJob
class CommandLineTest {
  @TempDir Path folder;
  private Path model;

  @BeforeEach
  void writeModel() {
    model = Typed.model(folder.resolve("@a model.mat"), "-1 0; 0 -2", "1; 1", "1 1");
  }

  @Test
  void twoExportedMatricesAndOneCommandAreEnoughForAStructure() throws IOException {
    Path K = Files.write(folder.resolve("springs.csv"), Arrays.asList("8;-4", "-4;4"));
    Path M = Files.write(folder.resolve("inertia.txt"), Arrays.asList("1 1 2", "2 2 1"));
    List<Object> words = new ArrayList<>(Arrays.asList("balred", K, "--stiffness", K, "--mass", M));
    Collections.addAll(
        words, "--rayleigh", "0.1,1e-3", "--inputs", "1:2", "--outputs", 2, "--order", 2, "-o", M);
    Typed.expect(2, words.toArray()).says("would replace the input");
    Path rom = folder.resolve("rom.mat");
    words.set(words.size() - 1, rom);
    Typed.expect(0, words.toArray());
    // The static gain is the last row of the inverse of K.
    Job.run(
        () -> {
          Checks.assertClose(
              Fixtures.matrix("0.25 0.5"),
              Fixtures.transfer(
                  ModelFile.load(rom, FileOptions.NONE).model.matrices(), Complex.ZERO),
              1e-12);
          return rom;
        });
  }

  @Test
  void jsonHoldsTheResults() throws IOException {
    JsonObject result = Typed.expect(0, "hsvd", model, "--json").json().getAsJsonObject();
    // The gramians are both [1/2 1/3; 1/3 1/4].
    assertEquals(
        (9 + Math.sqrt(73)) / 24, result.getAsJsonArray("hsv").get(0).getAsDouble(), 1e-14);
    assertEquals(model.toString(), result.get("File").getAsString());
    assertFalse(result.getAsJsonObject("info").has("Rr"));

    Typed.model(model, "1 0; 0 -2", "1; 1", "1 1");
    result = Typed.expect(0, "hsvd", model, "--json").json().getAsJsonObject();
    assertEquals("Inf", result.getAsJsonArray("hsv").get(0).getAsString());
  }

  @Test
  void oneOfSeveralReducedModelsIsChosenByName() throws IOException {
    Path reduced = folder.resolve("two.mat");
    Typed.expect(0, "balred", model, "1,2", "-o", reduced);
    Typed.expect(2, "compare", model, reduced).says("two.mat:VARIABLE");
    Typed.expect(1, "verify", model, reduced + ":rsys(1)", "--points", 5);
    Typed.expect(0, "verify", model, reduced + ":rsys(2)", "--points", 5);
    Typed.expect(2, "compare", model, reduced + ":rsys(2)", "-o", reduced);
  }

  @Test
  void anOutputThatWouldNotHoldWhatItsNamePromisesIsRefused() throws IOException {
    Typed.expect(2, "balred", model, "-o", folder.resolve("none.mat")).says("--order");
    Typed.expect(2, "balred", model, 1, "-o", folder.resolve("rom_A.mtx")).says("convert");
    assertFalse(Files.exists(folder.resolve("none.mat")));
  }

  @Test
  void theResultFileServesTheNextCommand() throws IOException {
    Path reduced = folder.resolve("rom.mat");
    Typed.expect(0, "balred", model, "--ORDER", 1, "--state-projection=truncate", "-o", reduced);
    JsonObject result =
        Typed.expect(0, "compare", model, reduced, "--w", "0,1", "--json").json().getAsJsonObject();
    // With one value dropped, the error equals the bound, twice that value.
    double bound = (9 - Math.sqrt(73)) / 12;
    assertEquals(bound, result.getAsJsonObject("result").get("ErrorBound").getAsDouble(), 1e-14);
    assertEquals(bound, result.get("PeakError").getAsDouble(), 1e-14);
  }

  @Test
  void theResultFileHoldsLargeFieldsOnlyOnRequest() throws IOException {
    Path reduced = folder.resolve("rom.mat");
    for (String flag : new String[] {"--quiet", "--bases", "--factors"}) {
      Typed.expect(0, "balred", model, "--order", 1, flag, "-o", reduced);
      Set<String> fields =
          Job.run(
              () ->
                  new HashSet<>(
                      ((StructValue) MatFiles.read(reduced).get("info")).fields().keySet()));
      fields.retainAll(Arrays.asList("V", "W", "Rr", "Ro", "Reuse"));
      assertEquals(
          flag.equals("--bases") ? "[V, W]" : flag.equals("--factors") ? "[Ro, Rr]" : "[]",
          new TreeSet<>(fields).toString());
    }
  }

  @Test
  void argumentsMayFollowTheFileOrComeFromAFile() throws IOException {
    Typed.expect(0, "norm", model, "Inf").says("Peak gain: 1.5");
    Typed.expect(0, "balred", model, "--order", model + ":B").says("MatchDC");
    Typed.expect(2, "balred", model, "--order", model + ":r").says("holds only A, B, C");
  }

  @Test
  void loadOptionsWorkOnEveryModelCommand() throws IOException {
    Typed.model(model, "-2", "4", "");
    Typed.expect(2, "norm", model).says("--C");
    Typed.expect(0, "norm", model, "--C", "B'").says("H2 norm: 8");
    CommandTable.all().stream()
        .filter(command -> Syntax.offers(command) && !command.name.equals("version"))
        .forEach(
            command -> assertTrue(new Syntax(command).help().contains("--variable"), command.name));
  }

  @Test
  void usageErrorsNameTheNearest() throws IOException {
    Typed.expect(2).says("Usage:");
    Typed.expect(0, "balred", "--help").says("--max-error");
    Typed.expect(2, "balerd", model).says("Did you mean balred?");
    Typed.expect(2, "balred", model, "--maxerror=1").says("Did you mean --max-error?");
    Typed.expect(2, "balred", model, "--order").says("--order");
    Typed.expect(2, "balred", model, "--order", "two").says("'two' is not a number");
    Typed.expect(2, "balred").says("needs a file");
    Typed.expect(2, "hsvd", model, model).says("one argument too many");
    Typed.expect(2, "gram", model).says("needs --type");
    Typed.expect(2, "lyap").says("rkmor.lyap");
    assertEquals(
        "rkmor:badInput",
        Typed.expect(2, "hsvd", "--json").json().getAsJsonObject().get("Identifier").getAsString());
  }

  @Test
  void noSolutionIsStatusOneAndBadInputTwo() throws IOException {
    Typed.expect(2, "hsvd", folder.resolve("missing.mat")).says("rkmor:badFile");
    Typed.model(model, "1", "1", "1");
    Typed unstable = Typed.expect(1, "gram", model, "c");
    assertEquals("", unstable.output);
    unstable.says("rkmor:unstable");
  }

  @Test
  void noOutputReplacesAnInput() throws IOException {
    byte[] before = Files.readAllBytes(model);
    Path other = folder.resolve("other");
    Typed.expect(2, "balred", model, 1, "-o", model).says("would replace");
    Typed.expect(2, "balred", model, 1, "--report", model).says("would replace");
    Typed.expect(2, "balred", model, 1, "-o", other, "--report", other).says("same file");
    Typed.expect(2, "balred", folder, 1, "-o", folder).says("would replace");
    Typed.expect(2, "convert", model, model).says("would replace");
    assertArrayEquals(before, Files.readAllBytes(model));
  }

  @Test
  void aFolderCarriesOnPastABadFile(@TempDir Path results) throws IOException {
    Files.write(folder.resolve("broken.mat"), new byte[] {1, 2, 3});
    Typed.model(folder.resolve("z.mat"), "-1", "1", "1");
    Typed.expect(0, "convert", folder.resolve("z.mat"), "-o", folder.resolve("z.mtx"));

    Typed run = Typed.expect(2, "balred", folder, 1, "-o", results, "--report", results);
    run.says("3 of 4 ok.");
    assertTrue(run.errors.contains("broken.mat: error: rkmor:badFile"), run.errors);
    assertEquals(
        new TreeSet<>(
            Arrays.asList(
                "@a model.html", "@a model.mat", "z-2.html", "z-2.mat", "z.html", "z.mat")),
        new TreeSet<>(Arrays.asList(results.toFile().list())));

    List<String> statuses = new ArrayList<>();
    Typed.expect(2, "compare", folder, results, "--json")
        .json()
        .getAsJsonArray()
        .forEach(row -> statuses.add(row.getAsJsonObject().get("Status").getAsString()));
    assertEquals(Arrays.asList("ok", "error", "ok", "ok"), statuses);
    assertEquals(5, Typed.expect(2, "hsvd", folder, "--csv").output.trim().split("\n", -1).length);
  }

  @Test
  void validateGivesItsOwnTableAsCsv() throws IOException {
    Files.copy(Program.projectFile("testdata/feng.mat"), folder.resolve("feng.mat"));
    String[] lines = Typed.expect(0, "validate", folder, "--csv").output.split("\n", -1);
    assertTrue(lines[0].startsWith("File,States,HSVError,"), lines[0]);
    assertTrue(lines[1].matches("\"'@a model.mat\",2,.*not checked.*"), lines[1]);
    assertTrue(lines[2].matches("feng.mat,2,.*,passed,.*"), lines[2]);
  }

  @Test
  void csvKeepsNamesAsText() {
    JsonObject row = new JsonObject();
    row.addProperty("File", "=1+1, \"é\"\n.mat");
    row.addProperty("Number", -1.5);
    assertEquals(
        "File,Number\n\"'=1+1, \"\"é\"\"\n.mat\",-1.5\n",
        new SummaryTable(Collections.singletonList(row)).csv());
  }

  @Test
  void aNegatedNameIsNoFlag() throws IOException {
    Typed.model(model, "-2", "4", "4");
    Files.write(folder.resolve("heat.txt"), Arrays.asList("8"));
    Typed.expect(0, "norm", model, "--A", "-heat.txt").says("H2 norm: 4");
    Typed.expect(0, "norm", model, "--A=-heat.txt").says("H2 norm: 4");
    Typed.expect(2, "norm", model, "--A", "--json");
  }
}

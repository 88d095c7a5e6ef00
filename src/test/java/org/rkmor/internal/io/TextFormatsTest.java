package org.rkmor.internal.io;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.rkmor.testing.Checks.assertFails;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.zip.GZIPOutputStream;
import org.apache.commons.math3.complex.Complex;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.rkmor.RkmorException.Kind;
import org.rkmor.internal.dense.DenseMatrix;
import org.rkmor.internal.io.layout.FileOptions;
import org.rkmor.internal.model.StateSpace;
import org.rkmor.internal.results.ModelReplies;
import org.rkmor.internal.value.NumericValue;
import org.rkmor.internal.value.StructValue;
import org.rkmor.testing.Checks;
import org.rkmor.testing.Fixtures;
import org.rkmor.testing.Program;

class TextFormatsTest {
  private static final String BANNER = "%%MatrixMarket matrix ";

  @TempDir Path folder;

  private Path write(String name, String text) throws IOException {
    return Files.write(folder.resolve(name), text.getBytes(StandardCharsets.UTF_8));
  }

  private DenseMatrix market(String text) throws IOException {
    return ((NumericValue) MatFiles.read(write("x.mtx", BANNER + text)).get("A")).matrix.toDense();
  }

  private void assertMarket(String expected, String text) throws IOException {
    Checks.assertClose(Fixtures.matrix(expected), market(text), 0);
  }

  @Test
  void matrixMarketHasManyLayouts() throws IOException {
    assertMarket("1 3; 2 4", "array real general\n% note\n2 2\n1\n2\n3\n4\n");
    assertMarket("1 2; 2 3", "ARRAY Integer Symmetric\n2 2\n1\n2\n3");
    assertMarket("0 -2; 2 0", "array real skew-symmetric\n2 2\n2\n");
    assertMarket("0 5; 0 0", "coordinate real general\n2 2 2\n1 2 2\n\n1\t2  3 \n");
    assertMarket("1 1; 1 0", "coordinate pattern symmetric\n2 2 2\n1 1\n2 1\n");
    assertMarket("1.5; -0.25", "array real general\n2 1\n1,500\n-2,5E-1\n");
    assertMarket("0 7; 7 0", "coordinate real symmetric\n2 2 1\n1 2 7\n");
    assertMarket(
        "150; -0.02; 1e-100; 0.5", "array real general\n4 1\n1.5D+02\n-2d-2\n1.0-100\n+.5\n");
    assertEquals(
        new Complex(2, -3), market("coordinate complex hermitian\n2 2 1\n2 1 2 3\n").get(0, 1));
    assertEquals(
        new Complex(2, 3), market("array complex symmetric\n2 2\n1 0\n2 3\n4 0\n").get(0, 1));
  }

  @Test
  void aDamagedMatrixMarketFileIsNeverMisread() {
    String head = "coordinate real general\n% a comment that gives the file some length\n";
    String[][] cases = {
      {"2 2 2\n1 1 1\n", "ends where a number should follow"},
      {"2 2 1\n1 1 1\n2 2 1\n", "line 5, there are more entries"},
      {"2 2 1\n0 1 1\n", "count from 1"},
      {"2 2 2\n1 1 0.5\n2 2 1,5\n", "line 5, '1,5' mixes"},
      {"2 2 1\n1 1 1,500\n", "decimals or thousands"},
      {"2 2 1\n1 1 1f\n", "'1f'"},
      {"2 2 1\n1 1 1 2\n", "more numbers"},
      {"2 2 2\n1 1\n2 2 1\n", "a number is missing"},
      {"2 2 2000000000\n1 1 1\n", "declares more entries"},
    };
    for (String[] one : cases) {
      assertFails(Kind.BAD_FILE, one[1], () -> market(head + one[0]));
    }
    assertFails(
        Kind.BAD_FILE,
        "both triangles",
        () -> market("coordinate real symmetric\n2 2 2\n2 1 1\n1 2 1\n"));
    assertFails(Kind.TOO_LARGE, "2^31", () -> market(head + "3000000000 1 0\n"));
  }

  @Test
  void encodingsAndLineEndsChangeNothing() throws IOException {
    String market =
        BANNER + "coordinate complex general\n% Müller\n2 2 2\n1 1 1.5 2\n2 1 -3e-2 0\n";
    for (String text : Arrays.asList(market, Program.read(Samples.file("octave_text.mat")))) {
      Set<String> expected = Digests.ofAll(MatFiles.read(write("x", text)));
      for (String end : Arrays.asList("\n", "\r\n", "\r")) {
        for (String encoding : Arrays.asList("UTF-8", "UTF-16LE", "UTF-16BE")) {
          for (String start : Arrays.asList("", "\ufeff", "\ufeff\n \n")) {
            byte[] bytes = (start + text).replace("\n", end).getBytes(Charset.forName(encoding));
            assertEquals(
                expected, Digests.ofAll(MatFiles.read(Files.write(folder.resolve("x"), bytes))));
          }
        }
      }
      assertEquals(
          expected,
          Digests.ofAll(MatFiles.read(write("x", text.replaceAll("(?m)(?<!two|A|^)$", " \t")))));
      try (OutputStream zipped = new GZIPOutputStream(Files.newOutputStream(folder.resolve("x")))) {
        zipped.write(text.getBytes(StandardCharsets.ISO_8859_1));
      }
      assertEquals(expected, Digests.ofAll(MatFiles.read(folder.resolve("x"))));
    }
  }

  @Test
  void aWrongChecksumAtTheEndOfAGzippedTextIsAnError() throws IOException {
    byte[] bytes =
        ArchivesTest.gzip(
            String.join("", Collections.nCopies(9000, "1.5 2\n")).getBytes(StandardCharsets.UTF_8));
    bytes[bytes.length - 6] ^= 1;
    Path file = Files.write(folder.resolve("x"), bytes);
    assertFails(Kind.BAD_FILE, "corrupt", () -> MatFiles.read(file));
  }

  @Test
  void octavesTextHoldsWhatItsMatFilesHold() {
    StructValue text = MatFiles.read(Samples.file("octave_text.mat"));
    assertEquals("function handle", text.get("handle").describe());
    for (String name : Arrays.asList("octave_v6.mat", "octave_v7.mat")) {
      StructValue binary = MatFiles.read(Samples.file(name));
      assertEquals(Digests.ofAll(text), Digests.ofAll(binary.put("handle", text.get("handle"))));
    }
  }

  @Test
  void aLargeDiagonalMatrixStaysSparse() throws IOException {
    String text =
        "# name: E\n# type: diagonal matrix\n# rows: 70000\n# columns: 70000\n"
            + String.join("", Collections.nCopies(70000, "1\n"));
    assertTrue(((NumericValue) MatFiles.read(write("x", text)).get("E")).matrix.isIdentity());
  }

  @Test
  void anyFileOfASetFindsTheOthers() throws IOException {
    for (String pattern : Arrays.asList("my model.?", "u_?.mtx", "x.?.mtx", "?.mtx", "y-?.txt")) {
      for (String matrix : Arrays.asList("A", "B", "C", "E")) {
        write(pattern.replace("?", matrix), BANNER + "array real general\n1 1\n2\n");
      }
      Path file = folder.resolve(pattern.replace("?", "C"));
      assertEquals("struct with fields A, B, C, E", MatFiles.read(file).describe());
    }
    write("my model.m", "plot(1)");
    write("README.txt", "Models.");
    write("cut.mat", "MATLAB 5.0");
    assertEquals(4, MatFiles.read(folder.resolve("my model.A")).fields().size());
    assertEquals(
        Arrays.asList(folder.getFileName().toString(), "cut", "my model", "u", "x", "y"),
        ModelFolder.list(folder).stream().map(ModelFolder::modelName).collect(Collectors.toList()));
    write("my model.E", "");
    assertFails(Kind.BAD_FILE, "my model.E", () -> MatFiles.read(folder.resolve("my model.A")));
  }

  @Test
  void setsGiveBackEveryBitAndLeaveNoStaleMatrix() {
    Random random = new Random(5);
    for (int trial = 0; trial < 40; trial++) {
      StateSpace system = Samples.system(random, 2 + random.nextInt(5));
      Path file =
          folder.resolve(Arrays.asList("a.mtx", "b_A.mtx", "c.B", "d_A.mtx.gz").get(trial % 4));
      Fixtures.run("save", file, system);
      assertEquals(
          Digests.ofAll(ModelReplies.value(system)),
          Digests.ofAll(
              ModelReplies.value(ModelFile.load(file, FileOptions.NONE).model.matrices())));
    }
  }

  @Test
  void aSetIsNeverMixedWithItsNeighbours() {
    StateSpace first = Fixtures.system("-1", "2", "3");
    Fixtures.run("save", folder.resolve("plant.mtx"), first);
    Fixtures.run("save", folder.resolve("plant_e.mtx"), Fixtures.system("-4", "5", "6"));
    assertFails(
        Kind.BAD_FILE,
        "same matrix",
        () -> Fixtures.run("save", folder.resolve("plant_A.mtx"), first));
    assertEquals(
        Digests.ofAll(ModelReplies.value(first)),
        Digests.ofAll(
            ModelReplies.value(
                ModelFile.load(folder.resolve("plant_B.mtx"), FileOptions.NONE).model.matrices())));
    assertEquals(2, ModelFolder.list(folder).size());
  }

  @Test
  void otherFilesAreNamedForWhatTheyAre() throws IOException {
    String[][] cases = {
      {"", "empty"},
      {"version https://git-lfs.github.com/spec/v1\n", "git lfs pull"},
      {"\n<!DOCTYPE html>", "web page"},
      {"PK\3\4", "archive"},
      {"hello", "not a MAT file"},
    };
    for (String[] one : cases) {
      Path file = write("x.mat", one[0]);
      assertFails(Kind.BAD_FILE, one[1], () -> MatFiles.read(file));
    }
    assertFails(Kind.BAD_FILE, "no such file", () -> MatFiles.read(folder.resolve("missing")));
    assertFails(Kind.BAD_FILE, "folder", () -> MatFiles.read(folder));
  }
}

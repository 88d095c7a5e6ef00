package org.rkmor.internal.io;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.rkmor.internal.io.Models.assertMatrix;
import static org.rkmor.internal.io.Models.load;
import static org.rkmor.internal.io.Models.struct;
import static org.rkmor.testing.Checks.assertFails;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.Stream;
import org.apache.commons.math3.complex.Complex;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.rkmor.RkmorException.Kind;
import org.rkmor.internal.io.layout.SystemFinder;
import org.rkmor.internal.model.StateSpace;
import org.rkmor.internal.value.NumericValue;
import org.rkmor.internal.value.StructValue;
import org.rkmor.testing.Fixtures;

/** What a model leaves unused is questioned or listed, and options supply what a file lacks. */
class LeftoversTest {
  private static final String FIRST = "A=-1 2; 0 -3|B=1; 2|C=3 4";
  private static final String SECOND = "M=2 0; 0 4|K=5 -1; -1 3";

  @TempDir Path folder;

  private Path save(StructValue variables) {
    MatFiles.writeTemporary(folder.resolve("x.mat"), variables);
    return folder.resolve("x.mat");
  }

  private Path save(String variables) {
    return save(struct(variables));
  }

  private static StateSpace passed(String fields) {
    return SystemFinder.inStruct(struct(fields)).matrices();
  }

  @Test
  void aSquareMatrixOfAnyNameIsQuestioned() {
    Path file = save(FIRST + "|cap=2 1; 0 3|minus=1 -2; 0 3|I=1 0; 0 1|x0=1; 1");
    assertFails(Kind.BAD_FILE, ": cap has the size of A", () -> load(file));
    assertMatrix("2 1; 0 3", load(file, "E", "cap").E);
    assertEquals("cap", Models.source("E", file, "E", "cap"));
    assertEquals("cap, minus, I, x0", Models.unused(file, "E", "eye"));
    Fixtures.run("convert", file, folder.resolve("y.mat"), "E", "eye");
    assertEquals("cap, minus, I, x0", Models.unused(folder.resolve("y.mat")));
    save(struct("Mass=2 1; 1 3").put("plant", struct(FIRST + "|x0=1")));
    assertFails(Kind.BAD_FILE, "the value Mass", () -> load(file));
    assertEquals("plant.x0", Models.unused(file, "E", "Mass"));
    assertFails(Kind.BAD_INPUT, "a field E", () -> passed(FIRST + "|Mass=2 1; 1 3"));
    assertNull(
        SystemFinder.inStruct(struct(FIRST + "|Mass=2 1; 1 3").put("E", NumericValue.empty()))
            .matrices()
            .E);
  }

  @Test
  void aSampleTimeOfAnyNameIsQuestioned() {
    for (String name : Arrays.asList("dt", "T_s", "Tsamp", "SampleTime", "time_step")) {
      Path file = save(FIRST + "|" + name + "=0.5");
      assertFails(Kind.BAD_FILE, name + " = 0.5", () -> load(file));
      assertEquals(0.5, load(file, "Ts", name).sampleTime);
      assertEquals(name, Models.unused(file, "Ts", 0));
    }
    assertFails(Kind.BAD_FILE, "the value 0.125", () -> load(save(FIRST + "|fs=8")));
    assertEquals("T", Models.unused(save(FIRST + "|T=20")));
    assertFails(Kind.BAD_FILE, "T = 20", () -> load(save("A=0.9|B=1|C=1|T=20")));
    assertFails(Kind.BAD_INPUT, "a field Ts", () -> passed(FIRST + "|dt=0.5"));
    assertEquals(0, passed(FIRST + "|dt=0.5|Ts=0").sampleTime);
  }

  private Path set(String... more) {
    String[] own = {"m_A.txt", "-1 2\n0 -3", "m_B.txt", "1\n2", "m_C.txt", "3 4"};
    return Models.write(
        folder, Stream.of(own, more).flatMap(Arrays::stream).toArray(String[]::new));
  }

  @Test
  void aNeighbouringFileIsUsedQuestionedOrAnotherModel() {
    String E = "2 1\n1 3";
    for (String name : Arrays.asList("m-e.CSV", "E_m.dat", "m_Emat.txt", "m_E - Copy.txt")) {
      assertEquals(name, Models.source("E", set(name, E)));
    }
    for (String name : Arrays.asList("m_capacity.txt", "m_E_old.txt", "old_m.csv", "M-e.csv")) {
      Path file = set(name, E);
      assertFails(Kind.BAD_FILE, "the value " + name, () -> load(file));
      assertMatrix("2 1; 1 3", load(file, "E", name).E);
      assertEquals(name, Models.unused(file, "E", "eye"));
    }
    assertFails(
        Kind.BAD_FILE,
        "m_E (1).txt has",
        () -> load(set("m_A (1).txt", "-1 2\n0 -3", "m_E (1).txt", E)));
    Path pair = Models.write(folder, "beamk01.txt", "5 1\n1 5", "beamm01.txt", E, "beamk02.txt", E);
    assertFails(Kind.BAD_FILE, ": beamm01.txt has", () -> load(pair, "B", "eye", "C", "eye"));
    assertEquals(
        4, load(pair, "B", "eye", "C", "eye", "Stiffness", pair, "Mass", "beamm01.txt").states());
    Path twice = set("m.E.txt", E, "m_E.csv", "5 0\n0 5");
    assertFails(Kind.BAD_FILE, "stand for the same matrix", () -> load(twice));
    assertMatrix("5 0; 0 5", load(twice, "E", "m_E.csv").E);
    Path workbook = set("m_E.xlsx", "?");
    assertFails(Kind.BAD_FILE, "m_E.xlsx", () -> load(workbook));
    assertEquals("m_E.xlsx", Models.unused(workbook, "E", "eye"));
    assertEquals(
        "m_nodes.txt",
        Models.unused(
            set(
                "m_nodes.txt",
                "1\n2",
                "other_E.txt",
                E,
                "m_A.csv",
                E,
                "m_B.csv",
                E,
                "m_E.csv",
                E,
                "m_E.png",
                "?")));
    Path whole = save(FIRST);
    Fixtures.run("convert", whole, folder.resolve("x.mtx"));
    assertEquals("", Models.unused(whole));
    MatFiles.writeTemporary(folder.resolve("z_E.mat"), struct("any=2 1; 1 3"));
    MatFiles.writeTemporary(folder.resolve("z.mat"), struct(FIRST));
    assertFails(Kind.BAD_FILE, "z_E.mat has the size", () -> load(folder.resolve("z.mat")));
    assertMatrix("2 1; 1 3", load(folder.resolve("z.mat"), "E", "z_E.mat").E);
    assertMatrix("3; 4", load(whole, "B", "z.mat:C'").B);
    assertFails(Kind.BAD_FILE, "z.mat:VARIABLE", () -> load(whole, "B", "z.mat"));
  }

  @Test
  void theNamesOfMechssMeanWhatTheyMeanThere() {
    String model =
        "M=1 0; 0 1|C=0.1 0; 0 0.1|K=2 -1; -1 2|B=1 0; 0 1|F=1 0; 0 1|G=0 0; 0 0|D=0 0; 0 0";
    Complex s = new Complex(0, 0.5);
    for (StateSpace system : Arrays.asList(load(save(model)), passed(model))) {
      assertEquals(
          0,
          Fixtures.transfer(system, s).get(0, 0).subtract(new Complex(0.8455, -0.0476)).abs(),
          7e-5);
    }
    // (5 + 7 s) / (2 s^2 + 3 s + 4) + 9 at s = 1
    for (String names :
        Arrays.asList(
            "C=3|F=5|G=7", "Damping=3|Cp=5|Cv=7", "Rayleigh=0.5 0.5|Cp=5|Cv=7|Damping=0")) {
      assertEquals(
          12.0 / 9 + 9,
          Fixtures.transfer(passed("M=2|K=4|B=1|D=9|" + names), Complex.ONE).re(0, 0),
          1e-14);
    }
  }

  @Test
  void optionsSupplyDampingAndPorts() {
    Path file = save(SECOND);
    StateSpace system =
        load(file, "Rayleigh", new double[] {0.5, 2}, "Inputs", new double[] {2, 1}, "Outputs", 2);
    assertMatrix("-5 1 -11 2; 1 -3 2 -8", system.A.toDense().rowRange(2, 2));
    assertMatrix("0 0; 0 0; 0 1; 1 0", system.B);
    assertMatrix("0 1 0 0", system.C);
    assertMatrix("0; 0; 0; 1", load(file, "B", "C'", "Outputs", 2).B);
    assertFails(Kind.BAD_FILE, "(--outputs)", () -> load(file, "Inputs", 1));
    assertFails(Kind.BAD_INPUT, "from 1 to 2", () -> load(file, "Inputs", 3, "Outputs", 1));
    assertFails(Kind.BAD_INPUT, "not both", () -> load(file, "Inputs", 1, "B", "eye"));
    assertFails(
        Kind.BAD_INPUT, "[alpha beta]", () -> load(file, "B", "eye", "C", "eye", "Rayleigh", 1));
    save(SECOND + "|B=1; 0|C=1 0|D=1 0; 0 0");
    assertFails(Kind.BAD_FILE, "to add Rayleigh's", () -> load(file, "Rayleigh", "1,0"));
    assertMatrix(
        "-3 0; 0 -4", load(file, "Rayleigh", "1,0", "Damping", "D").A.toDense().block(2, 2, 2, 2));
    save(SECOND + "|B=1; 0|C=1 0|D=1 0; 0 0|G=0 1; -1 0");
    assertFails(Kind.BAD_FILE, "G may be part of it", () -> load(file));
    assertEquals("G", Models.unused(file, "Damping", "D"));
    save(SECOND + "|C=1 0; 0 0");
    assertFails(
        Kind.BAD_FILE, "C may hold its damping", () -> load(file, "Inputs", 1, "Outputs", 1));
    assertFails(
        Kind.BAD_INPUT, "a field Damping", () -> passed(SECOND + "|B=1; 0|C=1 0|G=0 1; -1 0"));
    assertEquals(4, passed(SECOND + "|B=1; 0|C=1 0|G=0 1; -1 0|Damping=0").states());
    save(SECOND + "|B=1; 0|C=1 0|DampingFactor=0.02");
    assertFails(Kind.BAD_FILE, "DampingFactor", () -> load(file));
  }

  @Test
  void halvesOfAThermalModelAreQuestioned() {
    Path file =
        Models.write(
            folder,
            "K.txt",
            "1 1 2\n2 1 -1\n2 2 2\n3 3 1\n",
            "cap.txt",
            "1 1 1\n2 2 2\n3 3 3\n3 3 0");
    Object[] options = {"A", "-K.txt", "E", "cap.txt", "Inputs", 1, "Outputs", 1, "Triangle", ""};
    assertFails(Kind.BAD_FILE, "(--triangle)", () -> load(file, options));
    options[9] = "mirror";
    assertMatrix("-2 1 0; 1 -2 0; 0 0 -1", load(file, options).A);
  }

  @Test
  void aLumpedOrNestedMassIsQuestioned() {
    Path file = save(FIRST + "|M=2; 5");
    assertFails(Kind.BAD_FILE, "the value M", () -> load(file));
    assertMatrix("2 0; 0 5", load(file, "E", "M").E);
    save(struct(FIRST).put("fem", struct("M=2 1; 1 3")));
    assertFails(Kind.BAD_FILE, "the value fem.M", () -> load(file));
    assertMatrix("2 1; 1 3", load(file, "E", "fem.M").E);
    save("m=2 4|K=5 -1; -1 3");
    assertMatrix(
        "1 0 0 0; 0 1 0 0; 0 0 2 0; 0 0 0 4", load(file, "Mass", "m", "Inputs", 1, "Outputs", 1).E);
  }

  @Test
  void aSquareCServesOnlyOnce() {
    Path file = save(SECOND + "|C=2 -1; -1 1|B=1; 0");
    assertFails(Kind.BAD_FILE, "There is no C", () -> load(file, "Damping", "C"));
    assertEquals(1, load(file, "Damping", "C", "C", "B'").outputs());
    assertFails(Kind.BAD_FILE, "C may be part of it", () -> load(file, "Rayleigh", "1,2"));
    assertEquals(2, load(file, "Rayleigh", "1,2", "C", "C").outputs());
    save("K=5 -1; -1 3|C=2 0; 0 1|B=1; 0");
    assertFails(Kind.BAD_FILE, "C has the size of A", () -> load(file, "A", "-K"));
    assertFails(Kind.BAD_FILE, "There is no C", () -> load(file, "A", "-K", "E", "C"));
    assertMatrix("2 0; 0 1", load(file, "A", "-K", "E", "C", "Outputs", 2).E);
  }

  @Test
  void oneTriangleIsQuestionedBesideALumpedCapacity() {
    Path file =
        Models.write(
            folder, "cond.txt", "2 0 0\n-1 2 0\n0 -1 2.5", "cap.txt", "1.5 0 0\n0 2 0\n0 0 3");
    assertFails(
        Kind.BAD_FILE,
        "Triangle",
        () -> load(file, "A", "-cond.txt", "E", "cap.txt", "Inputs", 1, "Outputs", 3));
    assertMatrix(
        "-2 1 0; 1 -2 1; 0 1 -2.5",
        load(
                file,
                "A",
                "-cond.txt",
                "E",
                "cap.txt",
                "Inputs",
                1,
                "Outputs",
                3,
                "Triangle",
                "mirror")
            .A);
  }

  @Test
  void otherFilesOfTheJobAreQuestionedAndNamelessOnesListed() {
    for (String other : new String[] {"job_DMPS2.txt", "job_GYRO2.txt"}) {
      Path file =
          Models.write(
              folder,
              "job_STIF2.txt",
              "5 -1\n-1 3",
              "job_MASS2.txt",
              "2 0\n0 4",
              other,
              "0.1 0\n0 0.2",
              "dashpots.txt",
              "7 0\n0 1");
      assertFails(Kind.BAD_FILE, other, () -> load(file, "Inputs", 1, "Outputs", 1));
      assertEquals(
          other + ", dashpots.txt", Models.unused(file, "Inputs", 1, "Outputs", 1, "Damping", 0));
    }
  }

  @Test
  void aNameThatFitsTwoFilesIsRefused() {
    Path file = Models.write(folder, "A.txt", "-1 0\n0 -2", "pom.xml", "2 0\n0 4");
    assertFails(
        Kind.BAD_FILE,
        "Give the whole path",
        () -> load(file, "E", "pom.xml", "B", "eye", "C", "eye"));
    assertMatrix(
        "2 0; 0 4", load(file, "E", file.resolveSibling("pom.xml"), "B", "eye", "C", "eye").E);
  }

  @Test
  void labelsAreNotTakenForData() {
    String A = "-1.5,0,0\n0,-2,0\n0,0,-3";
    Path header = Models.write(folder, "A.csv", "2024-05-01\n" + A, "C.csv", "0,1,2\n0.5,0,2.5");
    assertFails(Kind.BAD_FILE, "first row counts upward", () -> load(header, "Inputs", 1));
    Path index = Models.write(folder, "A.csv", A, "B.csv", "node,force\n1,0\n2,0\n3,7.5");
    assertFails(Kind.BAD_FILE, "first column counts upward", () -> load(index, "Outputs", 1));
    Path bracket = Models.write(folder, "A.csv", A, "C.csv", "[0.5,0,2.5]\n0.5,1,2.5");
    assertFails(Kind.BAD_FILE, "among its numbers", () -> load(bracket, "Inputs", 1));
    Path data =
        Models.write(folder, "A.csv", "2024-05-01\n" + A, "C.csv", "% dense\n0,1,2\n0.5,0,2.5");
    assertMatrix("0 1 2; 0.5 0 2.5", load(data, "Inputs", 1).C);
  }

  @Test
  void aSampledVersionBesideTheModelIsQuestioned() {
    Path file = save(FIRST + "|Ad=0.5 0; 0 0.2|Bd=1; 1|Dd=0.5|Ts=0.1");
    assertFails(Kind.BAD_FILE, "Ts may belong to Ad", () -> load(file));
    assertEquals(0, load(file, "Ts", 0).sampleTime);
    assertFails(Kind.BAD_FILE, "Dd may be the D", () -> load(file, "A", "Ad", "B", "Bd"));
    assertFails(Kind.BAD_FILE, "Bd may be the B", () -> load(file, "A", "Ad"));
    assertMatrix("0.5", load(file, "A", "Ad", "B", "Bd", "D", "Dd").D);
  }

  @Test
  void aThermalExportLosesItsSupportsAndKeepsItsCapacity() {
    Path file =
        Models.write(folder, "K.txt", "1e36 -1 0\n-1 2 -1\n0 -1 1.5", "Cth.txt", "1.5\n2\n3");
    StateSpace rod = load(file, "A", "-K", "E", "Cth.txt", "Inputs", 2, "Outputs", 3);
    assertMatrix("-2 1; 1 -1.5", rod.A);
    assertMatrix("2 0; 0 3", rod.E);
    assertMatrix("1; 0", rod.B);
    assertMatrix("0 1", rod.C);
    assertFails(Kind.BAD_FILE, "the value Cth", () -> load(save(FIRST + "|Cth=2; 5")));
  }

  @Test
  void numberedTripletsAreNotComplex() {
    Path file =
        Models.write(
            folder, "A.csv", ",row,col,val\n0,1,1,-2.5\n1,2,1,1\n2,2,2,-3\n3,1,2,1\n4,3,3,-1");
    assertFails(
        Kind.BAD_FILE, "first column counts upward", () -> load(file, "Inputs", 1, "Outputs", 1));
  }

  @Test
  void parametersAroundTheModelAreQuestioned() {
    Path file = save(struct(FIRST).put("par", struct("Ts=0.01")));
    assertFails(Kind.BAD_FILE, "the value par.Ts", () -> load(file));
    assertEquals(0.01, load(file, "Ts", "par.Ts").sampleTime);
    String beam = SECOND + "|B=1; 0|C=0 1";
    save(struct(beam).put("par", struct("alphaM=1|betaK=2")));
    assertFails(Kind.BAD_FILE, "par.alphaM or par.betaK", () -> load(file));
    assertEquals(-12, load(file, "Rayleigh", "[par.alphaM par.betaK]").A.toDense().re(2, 2));
    save(struct("alpha=1|beta=2").put("beam", struct(beam)));
    assertFails(Kind.BAD_FILE, "alpha or beta", () -> load(file));
  }

  @Test
  void aCapacityVectorOrAnotherStepBesideTheSetIsQuestioned() {
    Path heat = Models.write(folder, "heat_A.txt", "-2 1\n1 -2", "heat_capacity.txt", "2\n3");
    assertFails(
        Kind.BAD_FILE, "the value heat_capacity.txt", () -> load(heat, "Inputs", 1, "Outputs", 1));
    Path job =
        Models.write(
            folder,
            "job_STIF1.txt",
            "5 -1\n-1 3",
            "job_MASS1.txt",
            "2 0\n0 4",
            "job_DMPV2.txt",
            "0.1 0\n0 0.2");
    assertFails(
        Kind.BAD_FILE, "job_DMPV2.txt may hold", () -> load(job, "Inputs", 1, "Outputs", 1));
  }

  @Test
  void halfAMassMatrixIsQuestionedInAMatFileToo() {
    String rest = "|E=4 1 0; 0 4 1; 0 0 2|B=0; 0; 1|C=0 0 1";
    for (String A : new String[] {"A=-2 1 0; 0 -2 1; 0 0 -1", "A=-2 1 0; 1 -2 1; 0 1 -1"}) {
      Path file = save(A + rest);
      assertFails(Kind.BAD_FILE, "Triangle", () -> load(file));
      StateSpace rod = load(file, "Triangle", "mirror");
      assertMatrix("-2 1 0; 1 -2 1; 0 1 -1", rod.A);
      assertMatrix("4 1 0; 1 4 1; 0 1 2", rod.E);
    }
    assertMatrix("4 1 0; 0 4 1; 0 0 2", load(save("A=-1 5 2; 0 -2 1; 0 0 -1" + rest)).E);
  }

  @Test
  void dampingBesideTheStructOrInATwinFileIsQuestioned() {
    Path file = save(struct("Cdamp=1 0; 0 2|pots=1 2").put("fe", struct(SECOND + "|B=1; 0|C=0 1")));
    assertFails(Kind.BAD_FILE, "Cdamp may hold its damping", () -> load(file));
    assertMatrix("0 0 1 0; 0 0 0 1; -5 1 -1 0; 1 -3 0 -2", load(file, "Damping", "pots").A);
    Path twins =
        Models.write(
            folder, "KK.txt", "5 -1\n-1 3", "MM.txt", "2 0\n0 4", "CC.txt", "0.1 0\n0 0.2");
    assertFails(Kind.BAD_FILE, "MM.txt", () -> load(twins, "Inputs", 1, "Outputs", 1));
    assertFails(
        Kind.BAD_FILE,
        "CC.txt may hold",
        () -> load(twins, "Stiffness", "KK.txt", "Mass", "MM.txt", "Inputs", 1, "Outputs", 1));
  }
}

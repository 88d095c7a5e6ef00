package org.rkmor.internal.descriptor;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.rkmor.testing.Checks.assertClose;
import static org.rkmor.testing.Checks.assertFails;
import static org.rkmor.testing.Checks.assertRelative;
import static org.rkmor.testing.Fixtures.gaussian;
import static org.rkmor.testing.Fixtures.matrix;
import static org.rkmor.testing.Fixtures.output;
import static org.rkmor.testing.Fixtures.outputMatrix;
import static org.rkmor.testing.Fixtures.outputSystem;
import static org.rkmor.testing.Fixtures.quietNumber;
import static org.rkmor.testing.Fixtures.run;
import static org.rkmor.testing.Fixtures.runFor;
import static org.rkmor.testing.Fixtures.system;
import static org.rkmor.testing.Fixtures.transfer;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;
import org.junit.jupiter.api.Test;
import org.rkmor.RkmorException;
import org.rkmor.internal.dense.DenseMatrix;
import org.rkmor.internal.dense.Matrices;
import org.rkmor.internal.dense.Qr;
import org.rkmor.internal.descriptor.KnownForm.Disguise;
import org.rkmor.internal.model.StateSpace;
import org.rkmor.internal.results.Reply;
import org.rkmor.internal.sparse.Triplets;
import org.rkmor.internal.value.Value;
import org.rkmor.testing.Variants;

/** The functions beside balred on models with a singular E. */
class SingularMassTest {
  private static final Complex POINT = new Complex(0.3, 2);

  /** A current source into 1 H in series with 2 Ohm and 0.25 F in parallel: G = s + 4 / (s + 2). */
  private static StateSpace coil() {
    return new StateSpace(
        matrix("0 0 -1; 0 -0.5 1; 1 -1 0"),
        matrix("1; 0; 0"),
        matrix("1 0 0"),
        null,
        matrix("0 0 0; 0 0.25 0; 0 0 1"),
        0);
  }

  private static KnownForm form(int index, int unstable) {
    return new KnownForm(new Random(index), index, unstable, false, false);
  }

  private static StateSpace finitePart(KnownForm form) {
    int n = form.poles.size();
    return form.plain
        .realize(
            form.plain.A.toDense().block(0, 0, n, n),
            form.plain.B.toDense().rowRange(0, n),
            form.plain.C.toDense().columnRange(0, n))
        .withD(form.coefficient(0));
  }

  @Test
  void aCoilAtAPortGivesAnImproperResult() {
    Reply reply = run("balred", coil(), 1);
    assertRelative(1, outputMatrix(reply, "info.HSV").re(0, 0), 1e-12);
    assertEquals(2, outputMatrix(reply, "info.Index").re(0, 0));
    assertEquals(1, outputMatrix(reply, "info.Order").re(0, 0));
    Complex s = new Complex(0, 1e12);
    assertRelative(1e12, transfer(outputSystem(reply, "rsys"), s).get(0, 0).abs(), 1e-14);
    assertEquals(Double.POSITIVE_INFINITY, quietNumber("v", "norm", coil()));
    assertEquals(
        Double.POSITIVE_INFINITY, quietNumber("v", "norm", coil(), Double.POSITIVE_INFINITY));
  }

  @Test
  void normsAreThoseOfTheEliminatedModel() {
    KnownForm form = form(1, 0);
    StateSpace regular = finitePart(form);
    for (Disguise disguise : Disguise.values()) {
      StateSpace hidden = form.behind(disguise);
      assertRelative(
          quietNumber("v", "norm", regular, Double.POSITIVE_INFINITY),
          quietNumber("v", "norm", hidden, Double.POSITIVE_INFINITY),
          1e-8);
      assertEquals(Double.POSITIVE_INFINITY, quietNumber("v", "norm", hidden));
    }
    StateSpace divider =
        new StateSpace(
            matrix("-1 1; 1 -3"), matrix("0; 1"), matrix("1 0"), null, matrix("2 0; 0 0"), 0);
    // G = 1 / (6 s + 2).
    assertRelative(Math.sqrt(1.0 / 24), quietNumber("v", "norm", divider), 1e-12);
  }

  @Test
  void compareMeasuresTheErrorBesideThePolynomial() {
    KnownForm form = form(3, 1);
    StateSpace hidden = form.behind(Disguise.SUMMED);
    double[] values = form.hankelValues();
    Reply reduced = run("balred", hidden, form.poles.size() - 1);
    Reply compared = run("compare", hidden, output(reduced, "rsys"), output(reduced, "info"));
    assertRelative(
        2 * values[values.length - 1], outputMatrix(compared, "result.PeakError").re(0, 0), 1e-5);
    assertEquals(
        Double.POSITIVE_INFINITY,
        quietNumber("result.PeakError", "compare", coil(), system("-2", "2", "2")));
  }

  @Test
  void infoServesAnotherOrderWithItsBases() {
    StateSpace hidden = form(2, 1).behind(Disguise.SUMMED);
    Value info = output(run("hsvd", hidden), "info");
    Reply again = run("balred", hidden, 3, info, "StateProjection", "Truncate");
    StateSpace fresh =
        outputSystem(run("balred", hidden, 3, "StateProjection", "Truncate"), "rsys");
    StateSpace reused = outputSystem(again, "rsys");
    assertClose(transfer(fresh, POINT), transfer(reused, POINT), 1e-9);
    DenseMatrix V = outputMatrix(again, "info.V");
    DenseMatrix W = outputMatrix(again, "info.W");
    assertClose(Matrices.identity(3), W.adjointTimes(Variants.mass(hidden).times(V)), 1e-9);
    assertClose(reused.A.toDense().block(0, 0, 3, 3), W.adjointTimes(hidden.A.times(V)), 1e-9);
  }

  @Test
  void lqgBalancesTheFinitePoles() {
    for (int index = 1; index <= 2; index++) {
      KnownForm form = form(index, 1);
      Reply reply = run("lqgbalred", form.behind(Disguise.SUMMED), form.poles.size());
      assertClose(
          outputMatrix(run("lqgbalred", finitePart(form), 2), "info.CharacteristicValues"),
          outputMatrix(reply, "info.CharacteristicValues"),
          1e-8);
      assertClose(transfer(form.plain, POINT), transfer(outputSystem(reply, "rsys"), POINT), 1e-8);
    }
  }

  @Test
  void interpolantsKeepThePolynomialAndAreVerifiedAtInfinity() {
    KnownForm form = new KnownForm(new Random(5), 3, 0, false, false);
    StateSpace hidden = form.behind(Disguise.SUMMED);
    Complex far = new Complex(0, 1e7);
    List<Reply> replies =
        Arrays.asList(
            run("ratinterp", hidden, 2.0),
            run("rkbalred", hidden, "Tableau", "backward-euler", "Steps", 0.5),
            run("rkbalred", hidden, "Order", 2),
            run("bpod", hidden, "Steps", new double[] {0.5, 1}));
    for (Reply reply : replies) {
      assertClose(transfer(form.plain, far), transfer(outputSystem(reply, "rsys"), far), 1e-9);
    }
    StateSpace interpolant = outputSystem(replies.get(0), "rsys");
    assertClose(transfer(form.plain, new Complex(2)), transfer(interpolant, new Complex(2)), 1e-9);

    StateSpace kept = outputSystem(run("balred", coil(), 1), "rsys");
    assertEquals(
        1,
        outputMatrix(run("verify", coil(), kept, Double.POSITIVE_INFINITY), "report.Passed")
            .re(0, 0));
    assertEquals(
        0,
        outputMatrix(
                run("verify", coil(), system("-2", "2", "2"), Double.POSITIVE_INFINITY),
                "report.Passed")
            .re(0, 0));
  }

  @Test
  void balrealIsTheWayToAGramian() {
    StateSpace divider =
        new StateSpace(
            matrix("-1 1; 1 -3"), matrix("0; 1"), matrix("1 0"), null, matrix("2 0; 0 0"), 0);
    assertFails(RkmorException.Kind.UNSUPPORTED, "balreal", () -> run("gram", divider, "c"));
    assertRelative(
        0.25, quietNumber("W", "gram", output(run("balreal", divider), "sysb"), "c"), 1e-12);
  }

  @Test
  void aSingularPencilIsNamed() {
    StateSpace floating =
        new StateSpace(
            matrix("-1 0 0; 0 -1 1; 0 1 -1"),
            matrix("1; 1; 0"),
            matrix("1 1 0"),
            null,
            matrix("1 0 0; 0 0 0; 0 0 0"),
            0);
    assertFails(
        RkmorException.Kind.SINGULAR, "singular for every s", () -> run("balred", floating, 1));
    DenseMatrix T = Qr.of(gaussian(new Random(1), 3, 3, false)).q();
    StateSpace large =
        repeated(
            new StateSpace(
                T.times(matrix("-1 0 0; 0 0 1; 0 0 0").times(T)),
                matrix("1; 1; 1"),
                matrix("1 1 1"),
                null,
                T.times(matrix("1 0 0; 0 1 0; 0 0 0")).times(T),
                0),
            900);
    assertFails(
        RkmorException.Kind.SINGULAR, "singular for every s", () -> run("balred", large, 1));
    StateSpace unused =
        new StateSpace(
            matrix("-1 0; 1 0"), matrix("1; 1"), matrix("1 1"), null, matrix("1 0; 0 0"), 0);
    assertFails(RkmorException.Kind.SINGULAR, "too few equations", () -> run("hsvd", unused));
  }

  private static StateSpace repeated(StateSpace cell, int count) {
    int n = cell.states();
    Triplets A = new Triplets(n * count, n * count);
    Triplets E = new Triplets(n * count, n * count);
    IntStream.range(0, count)
        .forEach(
            k -> {
              A.addBlock(n * k, n * k, 1, cell.A);
              E.addBlock(n * k, n * k, 1, Variants.mass(cell));
            });
    DenseMatrix B = Matrices.build(n * count, 1, (i, j) -> cell.B.toDense().get(i % n, 0));
    DenseMatrix C =
        Matrices.build(1, n * count, (i, j) -> cell.C.toDense().get(0, j % n).divide(count));
    return new StateSpace(A.build(), B, C, null, E.build(), 0);
  }

  @Test
  void aLargeHiddenStructureIsRefusedWithWaysOutThatWork() {
    KnownForm form = form(3, 0);
    int count = 2600 / form.plain.states();
    StateSpace mixed = repeated(form.behind(Disguise.MIXED), count);
    StateSpace plain = repeated(form.plain, count);
    assertFails(RkmorException.Kind.UNSUPPORTED, "zero row", () -> run("balred", mixed, 1));
    Complex s = new Complex(2);
    DenseMatrix G = transfer(repeated(form.plain, 1), s);
    assertClose(G, transfer(outputSystem(run("ratinterp", mixed, 2.0), "rsys"), s), 1e-9);
    assertClose(
        G, transfer(outputSystem(runFor(1, "balred", plain, form.poles.size()), "rsys"), s), 1e-7);
  }
}

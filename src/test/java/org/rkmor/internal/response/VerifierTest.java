package org.rkmor.internal.response;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.rkmor.internal.dense.DenseMatrix;
import org.rkmor.internal.dense.Factorization;
import org.rkmor.internal.dense.LinearMap;
import org.rkmor.internal.model.Model;
import org.rkmor.internal.model.Pencil;
import org.rkmor.internal.model.StateSpace;
import org.rkmor.internal.runtime.Memory;
import org.rkmor.internal.sparse.FactorCost;
import org.rkmor.testing.Fixtures;

class VerifierTest {
  /** A small model that claims to have factors of that size, and counts those held at once. */
  private static final class Heavy implements Model, Pencil {
    private final StateSpace system = Fixtures.system("-1 0; 0 -2", "1; 1", "1 1");
    private final Set<Thread> threads = Collections.synchronizedSet(new HashSet<>());
    private final double bytes;

    Heavy(double bytes) {
      this.bytes = bytes;
    }

    @Override
    public @Nullable Factorization tryFactor(Complex s) {
      threads.add(Thread.currentThread());
      return system.pencil().tryFactor(s);
    }

    @Override
    public FactorCost cost(Complex s) {
      return new FactorCost(1, 1, 1, bytes);
    }

    @Override
    public Pencil pencil() {
      return this;
    }

    @Override
    public LinearMap B() {
      return system.B;
    }

    @Override
    public LinearMap C() {
      return system.C;
    }

    @Override
    public DenseMatrix D() {
      return system.D;
    }

    @Override
    public double sampleTime() {
      return 0;
    }

    @Override
    public boolean isSparse() {
      return false;
    }

    @Override
    public Model dual() {
      return system.dual();
    }

    @Override
    public StateSpace matrices() {
      return system;
    }

    @Override
    public List<LinearMap> parts() {
      return system.parts();
    }

    @Override
    public int size() {
      return system.states();
    }

    @Override
    public boolean isComplex() {
      return false;
    }

    @Override
    public boolean isHermitian() {
      return true;
    }

    @Override
    public int poles() {
      return size();
    }

    @Override
    public DenseMatrix restrict(DenseMatrix X) {
      return X;
    }

    @Override
    public Mass mass() {
      return Mass.REGULAR;
    }

    @Override
    public boolean hasIdentityE() {
      return true;
    }

    @Override
    public DenseMatrix applyA(DenseMatrix X) {
      return system.A.times(X);
    }

    @Override
    public DenseMatrix applyE(DenseMatrix X) {
      return X.copy();
    }

    @Override
    public Pencil adjoint() {
      return this;
    }
  }

  @Test
  void factorsThatFillTheMemoryAreMadeOneAtATime() {
    Heavy model = new Heavy(Memory.available() / 4.0);
    List<Condition> conditions =
        IntStream.range(0, 400)
            .mapToObj(k -> new Condition(new Complex(k), 1, null, null))
            .collect(Collectors.toList());
    assertTrue(Verification.of(model, model.matrices(), conditions, 0).passed());
    assertEquals(1, model.threads.size());
  }
}

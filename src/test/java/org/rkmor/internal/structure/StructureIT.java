package org.rkmor.internal.structure;

import static org.junit.jupiter.api.Assertions.assertEquals;

import org.junit.jupiter.api.Test;
import org.rkmor.testing.Octave;
import org.rkmor.testing.ReferenceData;

class StructureIT {
  @Test
  void structuresObeyTheBoundByDirectSolves() {
    ReferenceData.path("exports/triple_chain");
    assertEquals("", Octave.eval("check_structures();"));
  }
}

package org.rkmor.internal.descriptor;

import static org.junit.jupiter.api.Assertions.assertEquals;

import org.junit.jupiter.api.Test;
import org.rkmor.testing.Octave;
import org.rkmor.testing.ReferenceData;

class AnyModelIT {
  @Test
  void publicModelsObeyTheBound() {
    ReferenceData.path("benchmarks/large");
    assertEquals("", Octave.eval("cellfun(@check_any_model, {'msd_ind3_g600', 'MNA_1'});"));
  }

  @Test
  void soDoFieldModelsInAnyOrderAndUnits() {
    assertEquals("", Octave.eval("check_any_model('fields');"));
  }
}

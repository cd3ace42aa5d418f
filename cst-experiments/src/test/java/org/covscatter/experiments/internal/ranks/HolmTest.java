package org.covscatter.experiments.internal.ranks;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;

class HolmTest {
  @Test
  void theSmallestIsMultipliedMostAndTheOrderStays() {
    assertThat(Holm.adjust(new double[] {0.04, 0.01, 0.03, 0.6}))
        .containsExactly(new double[] {0.09, 0.04, 0.09, 0.6}, within(1e-15));
    assertThat(Holm.adjust(new double[] {Double.NaN, 0.02})).containsExactly(Double.NaN, 0.04);
  }
}

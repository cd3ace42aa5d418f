package org.covscatter.experiments.spi;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.apache.commons.math3.distribution.NormalDistribution;
import org.apache.commons.math3.stat.inference.KolmogorovSmirnovTest;
import org.covscatter.internal.math.Vectors;
import org.junit.jupiter.api.Test;

class PortableRandomTest {
  private static final int COUNT = 200_000;

  /** By the Dvoretzky–Kiefer–Wolfowitz inequality, a true sample fails this once in 10¹⁰ times. */
  @Test
  void itsValuesAreStandardNormalAndThoseOfAPairAreUncorrelated() {
    PortableRandom random = new PortableRandom(1);
    double[] values = Vectors.of(COUNT, i -> random.nextGaussian());
    assertThat(
            new KolmogorovSmirnovTest()
                .kolmogorovSmirnovStatistic(new NormalDistribution(), values))
        .isLessThan(Math.sqrt(12.0 / COUNT));
    assertThat(Vectors.mean(Vectors.of(COUNT / 2, pair -> values[2 * pair] * values[2 * pair + 1])))
        .isCloseTo(0, within(5 / Math.sqrt(COUNT / 2.0)));
  }
}

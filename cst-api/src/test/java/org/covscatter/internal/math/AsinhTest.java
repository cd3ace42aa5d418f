package org.covscatter.internal.math;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class AsinhTest {
  @Property(tries = 300, seed = "1")
  void itAgreesWithTheDefinitionToRoundingOfOne(@ForAll long seed) {
    Random random = new Random(seed);
    double[] values =
        Vectors.of(200, i -> random.nextGaussian() * Math.pow(10, random.nextInt(-12, 12)));
    double[] units = Vectors.of(200, i -> Math.exp(random.nextGaussian()));
    double[] expected =
        Vectors.of(
            200,
            i ->
                Math.signum(values[i])
                    * StrictMath.log(
                        Math.abs(values[i] / units[i])
                            + StrictMath.hypot(1, values[i] / units[i])));
    Asinh.apply(values, units, new double[200]);
    for (int i = 0; i < 200; i++) {
      assertThat(values[i])
          .isCloseTo(expected[i], within(4 * Math.ulp(Math.max(1, Math.abs(expected[i])))));
    }
  }

  @Test
  void zeroStaysZeroAndValuesThatArentFiniteStaySo() {
    double[] values = {0, Double.NEGATIVE_INFINITY, Double.NaN, 1e300};
    Asinh.apply(values, new double[] {1, 1, 1, 1}, new double[4]);
    assertThat(values[0]).isZero();
    assertThat(values[1]).isEqualTo(Double.NEGATIVE_INFINITY);
    assertThat(values[2]).isNaN();
    assertThat(values[3]).isCloseTo(300 * Math.log(10) + Math.log(2), within(1e-12));
  }
}

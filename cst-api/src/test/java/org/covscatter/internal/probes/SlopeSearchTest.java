package org.covscatter.internal.probes;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Test;

class SlopeSearchTest {
  @Test
  void findsANarrowFilterBesideAnEigenvalue() {
    DoubleUnaryOperator tent = lambda -> Math.max(0, 1 - 1e5 * Math.abs(lambda - 7.30004));
    assertThat(steepest(tent, 10, new double[] {0, 7.3, 7.3}, 1))
        .isCloseTo(1e5, withinPercentage(0.01));
  }

  @Test
  void aNarrowSpikeOfFiniteSlopeIsNoJump() {
    double width = 4e-9;
    DoubleUnaryOperator kernel =
        lambda -> Math.pow(Math.min(width, Math.max(0, lambda - 1e-4)), 2) / (4 * width);
    // It rises by 1e-9 in all, so rounding of 6e-14 hides about √(2·6e-14/1e-9) = 1% of its slope.
    assertThat(steepest(kernel, 10, new double[0], 1)).isBetween(0.49, 0.5);
  }

  @Test
  void aPowerBelowOneIsInfinitelySteep() {
    for (double power : new double[] {0.1, 0.5, 0.9}) {
      assertThat(steepest(lambda -> Math.pow(lambda, power), 1, new double[0], 1))
          .as("power %s", power)
          .isInfinite();
    }
  }

  @Test
  void findsASteepStretchInTheMiddleOfACell() {
    double middle = 300.5 / 1024;
    // Odd about the cell's middle and 0 at its ends, so the cell and its neighbours look straight.
    DoubleUnaryOperator kernel =
        lambda -> lambda + (lambda - middle) * Math.max(0, 1 - 2048 * Math.abs(lambda - middle));
    assertThat(steepest(kernel, 1, new double[0], 1)).isCloseTo(2, withinPercentage(0.5));
  }

  @Test
  void aSmoothBumpThatBarelyClearsTheRoundingIsNoJump() {
    for (double width = 1e-11; width < 2e-9; width *= 1.3) {
      double end = width;
      DoubleUnaryOperator tail = lambda -> Math.pow(Math.max(0, end - lambda), 2) / (6 * end);
      assertThat(steepest(tail, 10, new double[0], 1)).isBetween(0.0, 1.0 / 3);
    }
  }

  @Test
  void roundingInAKernelThatIsAllButZeroIsNoJump() {
    DoubleUnaryOperator tail = lambda -> 0.5 - 0.5 * Math.cos(1e4 * Math.max(0, 1e-10 - lambda));
    assertThat(steepest(tail, 10, new double[0], 1)).isBetween(0.0, 0.5 * 1e4 * 1e-6);
  }

  private static double steepest(
      DoubleUnaryOperator kernel, double gamma, double[] landmarks, double height) {
    return SlopeSearch.steepest(
        lambdas -> Arrays.stream(lambdas).map(kernel).toArray(), gamma, landmarks, height);
  }
}

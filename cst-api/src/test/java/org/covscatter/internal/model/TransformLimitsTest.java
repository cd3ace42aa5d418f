package org.covscatter.internal.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.math.BigInteger;
import java.util.Locale;
import org.covscatter.Matrix;
import org.covscatter.internal.messages.Message;
import org.covscatter.internal.threads.Cores;
import org.junit.jupiter.api.Test;

class TransformLimitsTest {
  @Test
  void eachLimitIsItselfAllowed() {
    TransformLimits.requireShape(32, 64);
    TransformLimits.requireShape(2, 1);
    TransformLimits.requireTree(BigInteger.valueOf(200_000), 500, "it has", Message.of("cut it"));

    assertThat(Cores.atMost(1)).isOne();
    assertThat(TransformLimits.isUsable(-1e140)).isTrue();
    assertThat(TransformLimits.isUsable(Math.nextUp(1e140))).isFalse();
    assertThatThrownBy(() -> TransformLimits.requireShape(2, 65))
        .hasMessageContaining("from 1 to 64");
    assertThatThrownBy(
            () ->
                TransformLimits.requireTree(
                    BigInteger.valueOf(200_001), 1, "it has", Message.of("cut it")))
        .hasMessageStartingWith("it has 200,001 nodes");
    assertThatThrownBy(
            () ->
                TransformLimits.requireTree(
                    BigInteger.ONE, 100_000_001, "it has", Message.of("cut it")))
        .hasMessageEndingWith("cut it");
  }

  @Test
  void aValueThatIsTooLargeIsToldFromOneThatIsNotFinite() {
    assertThatThrownBy(() -> TransformLimits.requireFinite(Matrix.of(new double[][] {{1e141}}), 0))
        .hasMessageEndingWith("within ±1e140");
    assertThatThrownBy(
            () -> TransformLimits.requireFinite(Matrix.of(new double[][] {{Double.NaN}}), 0))
        .hasMessageEndingWith("a finite number");
  }

  @Test
  void aMatrixSaysHowMuchMemoryItWouldNeed() {
    assertThatThrownBy(() -> Matrix.builder(1 << 30, 1 << 17))
        .hasMessageContaining("need 1,073,741,824 MB")
        .hasMessageContaining(
            String.format(
                Locale.ROOT, "limited to %,d MB", Runtime.getRuntime().maxMemory() / 1024 / 1024));
    assertThatThrownBy(() -> Matrix.builder(1, -1)).hasMessage("a matrix can't be 1 x -1");
    assertThatThrownBy(() -> Matrix.builder(-1, 1)).hasMessage("a matrix can't be -1 x 1");
  }
}

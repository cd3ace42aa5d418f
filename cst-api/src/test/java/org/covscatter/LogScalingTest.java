package org.covscatter;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.junit.jupiter.api.Test;

class LogScalingTest {
  /** The columns' root mean squares are √5, 0 and 1000. */
  private static final Matrix FEATURES = Matrix.of(new double[][] {{1, 0, 1000}, {3, 0, 1000}});

  private static double asinh(double value) {
    return Math.log(value + Math.hypot(value, 1));
  }

  @Test
  void itFollowsItsFormulaInOneChunkOrSeveral() {
    double unit = 0.3 * Math.sqrt(5) + 1e-3;
    double low = asinh(1 / unit);
    double high = asinh(3 / unit);
    double[] expected = {
      (-asinh(2 / unit) - (low + high) / 2) / ((high - low) / 2 + 1e-3), asinh(1) / 1e-3, 0
    };
    for (LogScaling scaling :
        List.of(
            LogScaling.fit(FEATURES),
            LogScaling.fit(List.of(FEATURES.selectRows(0), FEATURES.selectRows(1))))) {
      assertThat(scaling.apply(Matrix.of(new double[][] {{-2, 1e-3, 1000}})).row(0))
          .containsExactly(expected, within(1e-10));
    }
  }

  @Test
  void featuresThatAreAllZeroStayZero() {
    Matrix zeros = Matrix.builder(2, 2).build();
    assertThat(LogScaling.fit(zeros).apply(zeros).row(0)).containsExactly(0, 0);
  }

  @Test
  void badInputIsNamed() {
    assertThatThrownBy(() -> LogScaling.fit(FEATURES.selectRows()))
        .hasMessageContaining("one or more rows");
    assertThatThrownBy(() -> LogScaling.fit(FEATURES).apply(FEATURES.selectColumns(0)))
        .hasMessageContaining("3 features, but got 1");
    assertThatThrownBy(() -> LogScaling.of(Matrix.builder(3, 1).build()))
        .hasMessageContaining("above 0");
  }
}

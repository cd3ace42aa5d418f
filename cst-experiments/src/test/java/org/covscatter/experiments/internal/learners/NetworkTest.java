package org.covscatter.experiments.internal.learners;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Collections;
import org.covscatter.Matrix;
import org.covscatter.baselines.Ridge;
import org.covscatter.blas.internal.Scratch;
import org.covscatter.experiments.spi.LabeledRows;
import org.covscatter.internal.math.Matrices;
import org.covscatter.internal.math.Vectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class NetworkTest {
  private static final Matrix TRAIN = RandomRows.matrix(120, 3, 1);
  private static final Matrix OTHERS = RandomRows.matrix(60, 3, 2);

  @ParameterizedTest(name = "{0} layers of order {1}")
  @CsvSource({"1, 0", "2, 0", "1, 1", "1, 3", "2, 1", "2, 2", "3, 3"})
  void gradientsAgreeWithFiniteDifferences(int layers, int order) {
    NetworkShape net = architecture(layers, 4, order);
    double[] parameters = RandomRows.vector(net.initialParameters(0).length, 3);
    double[] targets = RandomRows.vector(5, 4);
    try (Scratch scratch = new Scratch()) {
      NetworkPass batch = new NetworkPass(net, RandomRows.matrix(5, 3, 5), scratch);
      double[] gradient =
          batch.gradient(parameters, targets, Vectors.of(targets.length, row -> 1), 0.7);
      for (int i = 0; i < parameters.length; i++) {
        double[] losses = new double[2];
        for (int side = 0; side < 2; side++) {
          double[] moved = parameters.clone();
          moved[i] += side == 0 ? -1e-6 : 1e-6;
          double[] residuals = batch.forward(moved);
          Vectors.addScaled(residuals, -1, targets);
          double[] weights = Arrays.copyOf(moved, net.biasAt(0));
          losses[side] =
              (Vectors.dot(residuals, residuals) + 0.7 * Vectors.dot(weights, weights)) / 10;
        }
        assertThat(gradient[i])
            .isCloseTo((losses[1] - losses[0]) / 2e-6, within(1e-6 * (1 + losses[0])));
      }
    }
  }

  /** S·(5, 0, 0) = (3.4, 1.2, 0), so x − S·x = (1.6, −1.2, 0), which LeakyReLU then bends. */
  @Test
  void aVnnLayerIsAPolynomialInTheCovariance() {
    try (Scratch scratch = new Scratch()) {
      NetworkPass batch =
          new NetworkPass(
              architecture(1, 1, 1), Matrix.of(new double[][] {{0, 0, 0}, {5, 0, 0}}), scratch);
      double[] outputs = batch.forward(new double[] {1, -1, 3, 6, 9, 0, 10});
      assertThat(batch.embedding().row(1))
          .containsExactly(new double[] {1.6, -0.012, 0}, within(1e-12));
      assertThat(outputs).containsExactly(new double[] {10, 10 + 1.6 - 0.024}, within(1e-12));
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 2})
  void bothLearnWhatNoLinearModelCan(int order) {
    double[] predictions = train(order, 0).predict(OTHERS);
    double linear =
        Vectors.meanAbsoluteError(
            Ridge.of(1).fit(TRAIN, bent(TRAIN)).predict(OTHERS).column(0), bent(OTHERS));
    assertThat(Vectors.meanAbsoluteError(predictions, bent(OTHERS))).isLessThan(linear / 4);
    assertThat(train(order, 0).predict(OTHERS)).containsExactly(predictions);
    assertThat(train(order, 1).predict(OTHERS)).isNotEqualTo(predictions);
  }

  private static Network train(int order, long seed) {
    return Network.train(
        architecture(1, 16, order),
        new Network.Schedule(0.01, 500, 100, seed),
        labeled(TRAIN),
        labeled(OTHERS),
        0);
  }

  private static LabeledRows labeled(Matrix rows) {
    return new LabeledRows(rows, Matrices.column(bent(rows)), Collections.nCopies(rows.rows(), 0));
  }

  private static NetworkShape architecture(int layers, int width, int order) {
    return order == 0
        ? NetworkShape.perceptron(3, layers, width)
        : NetworkShape.covariance(RandomRows.spectrum(), layers, width, order);
  }

  private static double[] bent(Matrix rows) {
    return Arrays.stream(rows.column(0)).map(x -> 50 + 10 * Math.abs(x)).toArray();
  }
}

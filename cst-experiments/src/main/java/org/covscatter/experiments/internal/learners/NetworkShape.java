package org.covscatter.experiments.internal.learners;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.covscatter.InvalidInputException;
import org.covscatter.Matrix;
import org.covscatter.Spectrum;
import org.covscatter.blas.internal.RowProducts;

/**
 * A network's shape. Each layer maps signals Z, with a row for each node of a graph, to σ(Σₖ
 * Sᵏ·Z·Wₖ + b) for k from 0 to the order, and a linear readout weighs every value of the last. A
 * VNN's graph is the covariance. An MLP is the case of one node and order 0.
 *
 * <p>The parameters lie in one array: each layer's W₀, W₁, …, then the readout's weights, and after
 * all these weights each layer's b and the readout's.
 *
 * @param shift S, symmetric
 * @param inputs the values that each node starts with
 * @param layers the number of hidden layers
 * @param width the values that each node has in a hidden layer
 * @param order the highest power of S
 * @param leak the slope of σ below 0
 */
public record NetworkShape(
    Matrix shift, int inputs, int layers, int width, int order, double leak) {
  private static final int MOST_NODES = 1000;
  private static final double MOST_CELLS = 1e8;

  /** Describes a multilayer perceptron of ReLU units. */
  public static NetworkShape perceptron(int columns, int layers, int width) {
    return new NetworkShape(Matrix.of(new double[][] {{1}}), columns, layers, width, 0, 0);
  }

  /** Describes a coVariance Neural Network of LeakyReLU units, with S = C/w₁. */
  public static NetworkShape covariance(Spectrum spectrum, int layers, int width, int order) {
    if (spectrum.dimension() > MOST_NODES) {
      throw InvalidInputException.of(
          "a VNN on %,d columns is past the limit of %,d", spectrum.dimension(), MOST_NODES);
    }
    double[] variances = spectrum.variances();
    double[][] root = new double[spectrum.dimension()][spectrum.rank()];
    for (int node = 0; node < root.length; node++) {
      for (int i = 0; i < spectrum.rank(); i++) {
        root[node][i] =
            spectrum.eigenvectors().get(i, node) * Math.sqrt(variances[i] / variances[0]);
      }
    }
    Matrix factor = Matrix.of(root);
    return new NetworkShape(RowProducts.of(factor, factor, 1), 1, layers, width, order, 0.01);
  }

  /** Returns the number of values that the readout weighs. */
  public int outputs() {
    return nodes() * width;
  }

  int nodes() {
    return shift.rows();
  }

  int inputsOf(int layer) {
    return layer == 0 ? inputs : width;
  }

  /** Returns where a layer's Wₖ starts among the parameters. The readout follows the last layer. */
  int weightsAt(int layer, int power) {
    int before = layer == 0 ? 0 : inputs + (layer - 1) * width;
    return (before * (order + 1) + power * inputsOf(layer)) * width;
  }

  int biasAt(int layer) {
    return weightsAt(layers, 0) + outputs() + layer * width;
  }

  /**
   * Returns 1/nodes: the readout averages over the nodes, so that a step of Adam moves it alike for
   * any number of them.
   */
  double readoutScale() {
    return 1.0 / nodes();
  }

  void requireRoomFor(int rows) {
    double signals = (double) rows * nodes() * (inputs + (double) layers * width);
    double weights = (inputs + (double) layers * width) * width;
    if ((signals + weights) * (order + 1.0) > MOST_CELLS) {
      throw InvalidInputException.of("the network is too large for a full batch of %,d rows", rows);
    }
  }

  /** Draws Glorot's uniform weights, with biases of 0. */
  double[] initialParameters(long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    double[] parameters = new double[biasAt(layers) + 1];
    for (int layer = 0; layer <= layers; layer++) {
      boolean hidden = layer < layers;
      double bound = Math.sqrt(6.0 / (width + (hidden ? inputsOf(layer) * (order + 1) : 1)));
      int from = weightsAt(layer, 0);
      int to = hidden ? weightsAt(layer + 1, 0) : biasAt(0);
      double[] drawn = random.doubles((long) to - from, -bound, bound).toArray();
      System.arraycopy(drawn, 0, parameters, from, drawn.length);
    }
    return parameters;
  }

  /** Lays rows out by node, then row, then input, so that both S·Z and Z·W are one GEMM. */
  double[] byNode(Matrix signals) {
    double[] cells = new double[signals.rows() * signals.columns()];
    int perNode = signals.rows() * inputs;
    Arrays.setAll(cells, i -> signals.get(i % perNode / inputs, i / perNode * inputs + i % inputs));
    return cells;
  }
}

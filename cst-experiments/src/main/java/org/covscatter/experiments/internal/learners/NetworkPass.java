package org.covscatter.experiments.internal.learners;

import java.util.Arrays;
import org.covscatter.Matrix;
import org.covscatter.blas.internal.Blas;
import org.covscatter.blas.internal.NativeArray;
import org.covscatter.blas.internal.Scratch;
import org.covscatter.internal.math.Vectors;

/** A network's forward and backward pass over fixed rows, in buffers that every epoch reuses. */
final class NetworkPass {
  private final NetworkShape net;
  private final int rows;
  private final int nodes;
  private final int width;
  private final Blas.Operand shift;
  private final NativeArray weights;
  private final NativeArray slopes;
  private final NativeArray sums;
  private final NativeArray[] carried;

  /** Sᵏ·Z for each layer's input Z and each power k, where S is the graph's shift matrix. */
  private final NativeArray[][] shifted;

  private final double[][] activations;
  private final double[] errors;

  NetworkPass(NetworkShape net, Matrix signals, Scratch scratch) {
    net.requireRoomFor(signals.rows());
    this.net = net;
    rows = signals.rows();
    nodes = net.nodes();
    width = net.width();
    long height = (long) nodes * rows;
    shift = scratch.copyOf(net.shift()).at(0, nodes);
    weights = scratch.array(1, net.weightsAt(net.layers(), 0));
    slopes = scratch.array(1, net.weightsAt(net.layers(), 0));
    sums = scratch.array(height, width);
    carried = new NativeArray[] {scratch.array(height, width), scratch.array(height, width)};
    shifted = new NativeArray[net.layers()][net.order() + 1];
    for (int layer = 0; layer < net.layers(); layer++) {
      int inputs = net.inputsOf(layer);
      Arrays.setAll(shifted[layer], power -> scratch.array(height, inputs));
    }
    activations = new double[net.layers()][nodes * rows * width];
    errors = new double[nodes * rows * width];
    feed(0, net.byNode(signals));
  }

  /** Returns the network's output for each row. */
  double[] forward(double[] parameters) {
    int readout = net.weightsAt(net.layers(), 0);
    weights.put(0, parameters, 0, readout);
    for (int layer = 0; layer < net.layers(); layer++) {
      if (layer > 0) {
        feed(layer, activations[layer - 1]);
      }
      int inputs = net.inputsOf(layer);
      for (int power = 0; power <= net.order(); power++) {
        Blas.multiply(
            nodes * rows,
            width,
            inputs,
            shifted[layer][power].at(0, inputs),
            weights.at(net.weightsAt(layer, power), width),
            power == 0 ? 0 : 1,
            sums.at(0, width));
      }
      activate(activations[layer], parameters, net.biasAt(layer));
    }
    double[] last = activations[net.layers() - 1];
    double[] outputs = new double[rows];
    for (int node = 0, at = 0; node < nodes; node++) {
      for (int row = 0; row < rows; row++, at += width) {
        outputs[row] += Vectors.dot(last, at, parameters, readout + node * width, width);
      }
    }
    Arrays.setAll(
        outputs, row -> outputs[row] * net.readoutScale() + parameters[net.biasAt(net.layers())]);
    return outputs;
  }

  /** Returns each row's last hidden layer, from the latest forward pass. */
  Matrix embedding() {
    Matrix.Builder embedding = Matrix.builder(rows, net.outputs());
    double[] last = activations[net.layers() - 1];
    for (int i = 0; i < last.length; i++) {
      embedding.set(i / width % rows, i / width / rows * width + i % width, last[i]);
    }
    return embedding.build();
  }

  /** Returns the gradient of (Σ counts·(outputs − targets)² + α‖weights‖²)/(2·rows). */
  double[] gradient(double[] parameters, double[] targets, double[] counts, double alpha) {
    double[] outputs = forward(parameters);
    double[] gradient = new double[parameters.length];
    int readout = net.weightsAt(net.layers(), 0);
    double[] last = activations[net.layers() - 1];
    for (int node = 0, at = 0; node < nodes; node++) {
      for (int row = 0; row < rows; row++) {
        double residual = counts[row] * (outputs[row] - targets[row]) / rows * net.readoutScale();
        for (int i = readout + node * width, end = i + width; i < end; i++, at++) {
          gradient[i] += residual * last[at];
          errors[at] = residual * parameters[i];
        }
      }
    }
    gradient[net.biasAt(net.layers())] =
        Vectors.mean(Vectors.products(counts, outputs))
            - Vectors.mean(Vectors.products(counts, targets));
    for (int layer = net.layers() - 1; layer >= 0; layer--) {
      backward(layer, gradient);
    }
    slopes.get(0, gradient, 0, readout);
    for (int i = 0; i < net.biasAt(0); i++) {
      gradient[i] += alpha * parameters[i] / rows;
    }
    return gradient;
  }

  /**
   * Propagates back through one layer: turns the gradient by its output, in {@code errors}, into
   * the gradients by its weights, its biases and its input.
   */
  private void backward(int layer, double[] gradient) {
    double[] values = activations[layer];
    double[] slope = {net.leak(), 1};
    int bias = net.biasAt(layer);
    for (int at = 0; at < errors.length; at += width) {
      for (int i = 0; i < width; i++) {
        errors[at + i] *= slope[isPositive(values[at + i])];
        gradient[bias + i] += errors[at + i];
      }
    }
    sums.put(0, errors, 0, errors.length);
    int inputs = net.inputsOf(layer);
    for (int power = 0; power <= net.order(); power++) {
      Blas.multiply(
          inputs,
          width,
          nodes * rows,
          shifted[layer][power].at(0, inputs).transpose(),
          sums.at(0, width),
          0,
          slopes.at(net.weightsAt(layer, power), width));
    }
    if (layer > 0) {
      // Horner's rule for Σₖ Sᵏ·E·Wₖᵀ.
      for (int power = net.order(); power >= 0; power--) {
        NativeArray total = carried[power % 2];
        if (power < net.order()) {
          shift(carried[(power + 1) % 2], total, width);
        }
        Blas.multiply(
            nodes * rows,
            width,
            width,
            sums.at(0, width),
            weights.at(net.weightsAt(layer, power), width).transpose(),
            power < net.order() ? 1 : 0,
            total.at(0, width));
      }
      carried[0].get(0, errors, 0, errors.length);
    }
  }

  private void feed(int layer, double[] input) {
    shifted[layer][0].put(0, input, 0, input.length);
    for (int power = 1; power <= net.order(); power++) {
      shift(shifted[layer][power - 1], shifted[layer][power], net.inputsOf(layer));
    }
  }

  private void shift(NativeArray from, NativeArray to, int values) {
    int stride = rows * values;
    Blas.multiply(nodes, stride, nodes, shift, from.at(0, stride), 0, to.at(0, stride));
  }

  private void activate(double[] values, double[] parameters, int bias) {
    sums.get(0, values, 0, values.length);
    double leak = net.leak();
    for (int at = 0; at < values.length; at += width) {
      for (int i = 0; i < width; i++) {
        double sum = values[at + i] + parameters[bias + i];
        values[at + i] = 0.5 * ((1 + leak) * sum + (1 - leak) * Math.abs(sum));
      }
    }
  }

  /**
   * Returns 1 for a positive value and else 0, without a branch. Signs are as good as random here,
   * and mispredicted branches would cost more than the matrix products.
   */
  private static int isPositive(double value) {
    return (int) (Double.doubleToRawLongBits(0 - value) >>> 63);
  }
}

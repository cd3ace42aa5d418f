package org.covscatter.internal.gradient;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.DoubleUnaryOperator;
import org.covscatter.Matrix;
import org.covscatter.TreePath;
import org.covscatter.internal.math.Matrices;
import org.covscatter.internal.math.Vectors;
import org.covscatter.internal.model.Execution;
import org.covscatter.internal.model.FeatureLayout;
import org.covscatter.internal.model.FittedState;
import org.covscatter.internal.model.TransformLimits;
import org.covscatter.internal.threads.Interruption;
import org.covscatter.internal.threads.Workers;

/**
 * The vector–Jacobian product of a transform: down the tree for the nodes, and back up for the
 * gradient.
 */
public final class TreeGradient {
  /** Rows go in slices whose nodes hold about this many values. */
  private static final int SLICE_CELLS = 1 << 21;

  private static final int MOST_SLICE_ROWS = 256;

  private final FittedState model;
  private final int size;
  private final int outputs;
  private final DeclaredDerivatives derivatives;
  private final StackedFilters filters;

  /** For each node with children, from the root down, the children. */
  private final NavigableMap<Integer, List<Child>> children = new TreeMap<>();

  private record Child(int node, int scale, int branch) {}

  public TreeGradient(FittedState model, Execution execution) {
    this.model = model;
    size = model.columns().size();
    outputs = FeatureLayout.of(model).outputs().size();
    derivatives = DeclaredDerivatives.of(model, outputs);
    filters = new StackedFilters(model.filters(), execution);
    Map<TreePath, Integer> indices = new HashMap<>();
    for (TreePath path : model.tree().paths()) {
      if (path.layer() > 0) {
        children
            .computeIfAbsent(
                requireNonNull(indices.get(path.parent())), parent -> new ArrayList<>())
            .add(new Child(indices.size(), path.scales().get(path.layer() - 1), path.lastBranch()));
      }
      indices.put(path, indices.size());
    }
  }

  /**
   * Returns, for each row x and its row w of weights, the gradient of w·Φ(x) in the input's units.
   */
  public Matrix of(Matrix rows, Matrix weights, Execution execution) {
    TransformLimits.requireFinite(rows, 0);
    int height =
        (int)
            Math.max(
                1,
                Math.min(
                    MOST_SLICE_ROWS, SLICE_CELLS / ((long) model.tree().paths().size() * size)));
    Matrix[] slices = new Matrix[(rows.rows() + height - 1) / height];
    int workers = Math.max(1, Math.min(execution.threads(), slices.length));
    Execution perWorker = execution.withThreads(execution.threads() / workers);
    Interruption interruption = new Interruption();
    Workers.forEach(
        slices.length,
        workers,
        slice -> {
          int first = slice * height;
          slices[slice] =
              new Slice(first, Math.min(height, rows.rows() - first), perWorker, interruption)
                  .gradient(rows, weights);
        });
    return slices.length == 0 ? Matrix.builder(0, size).build() : Matrix.stack(List.of(slices));
  }

  /**
   * Some rows on their way through the tree. Each node is one array, of the rows one after another.
   */
  private final class Slice {
    private final int first;
    private final int count;
    private final Execution execution;
    private final Interruption interruption;

    /** Each node's values on the way down, and then the gradient by them. */
    private final double[][] nodes;

    /** ρ′ where each node was computed. */
    private final double[][] slopes;

    private final double[] joined = new double[model.settings().scales() * size];

    Slice(int first, int count, Execution execution, Interruption interruption) {
      this.interruption = interruption;
      this.first = first;
      this.count = count;
      this.execution = execution;
      nodes = new double[model.tree().paths().size()][count * size];
      slopes = new double[nodes.length][count * size];
    }

    Matrix gradient(Matrix rows, Matrix weights) {
      for (int row = 0; row < count; row++) {
        model.standardizer().read(rows, 0, first + row, nodes[0], row * size);
      }
      children.forEach(this::descend);
      replaceByOwnGradients(weights);
      children.descendingMap().forEach(this::ascend);
      double[] divisors = model.standardizer().divisors();
      return Matrices.of(
          count,
          size,
          row -> Vectors.of(size, column -> nodes[0][row * size + column] / divisors[column]));
    }

    private void descend(int parent, List<Child> below) {
      interruption.check();
      Matrix.Builder signals = Matrix.builder(count, size);
      for (int row = 0; row < count; row++) {
        signals.setRow(row, nodes[parent], row * size);
      }
      Matrix filtered = filters.apply(signals.build(), execution);
      for (int row = 0; row < count; row++) {
        filtered.copyRow(row, joined, 0);
        for (Child child : below) {
          System.arraycopy(joined, child.scale() * size, nodes[child.node()], row * size, size);
        }
      }
      for (Child child : below) {
        DoubleUnaryOperator slope = derivatives.branches().get(child.branch());
        double[] values = nodes[child.node()];
        double[] childSlopes = slopes[child.node()];
        for (int cell = 0; cell < values.length; cell++) {
          childSlopes[cell] = slope.applyAsDouble(values[cell]);
        }
        model.nonlinearity().apply(child.branch(), values, 0, values.length);
      }
    }

    /** Replaces each node by the gradient that its own features give it. */
    private void replaceByOwnGradients(Matrix weights) {
      double[] all = new double[weights.columns()];
      double[] signal = new double[size];
      double[] ofNode = new double[outputs];
      for (int row = 0; row < count; row++) {
        weights.copyRow(first + row, all, 0);
        for (int node = 0; node < nodes.length; node++) {
          System.arraycopy(nodes[node], row * size, signal, 0, size);
          System.arraycopy(all, node * outputs, ofNode, 0, outputs);
          System.arraycopy(
              derivatives.aggregation().gradient(signal, ofNode), 0, nodes[node], row * size, size);
        }
      }
    }

    private void ascend(int parent, List<Child> below) {
      interruption.check();
      for (Child child : below) {
        double[] gradient = nodes[child.node()];
        double[] childSlopes = slopes[child.node()];
        for (int cell = 0; cell < gradient.length; cell++) {
          gradient[cell] *= childSlopes[cell];
        }
      }

      Matrix.Builder outgoing = Matrix.builder(count, joined.length);
      for (int row = 0; row < count; row++) {
        // A filter gets the sum of what its branches send back, which is nothing if they are
        // pruned.
        Arrays.fill(joined, 0);
        for (Child child : below) {
          double[] gradient = nodes[child.node()];
          for (int i = 0; i < size; i++) {
            joined[child.scale() * size + i] += gradient[row * size + i];
          }
        }
        outgoing.setRow(row, joined, 0);
      }
      Matrix incoming = filters.adjoint(outgoing.build(), execution);
      double[] added = new double[count * size];
      for (int row = 0; row < count; row++) {
        incoming.copyRow(row, added, row * size);
      }
      Vectors.addScaled(nodes[parent], 1, added);
    }
  }
}

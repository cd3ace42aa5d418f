package org.covscatter.internal.model;

import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.covscatter.Precision;
import org.covscatter.TreePath;
import org.covscatter.internal.threads.Interruption;
import org.covscatter.spi.Backend;
import org.covscatter.spi.Nonlinearity;

/**
 * Evaluates a tree with branches on a backend that knows none. The backend applies all the filters
 * to one node at a time, and this class does the rest.
 */
public final class BranchedTree implements Backend.TreeEvaluator {
  /** Rows go through the tree in blocks of about this many values. */
  private static final int BLOCK_CELLS = 1 << 17;

  private static final Nonlinearity IDENTITY =
      new Nonlinearity() {
        @Override
        public String name() {
          return "identity";
        }

        @Override
        public void apply(double[] values, int from, int to) {}
      };

  private final List<TreePath> paths;
  private final Nonlinearity rho;
  private final int size;
  private final int scales;

  /** The root, and each filter's output. */
  private final Backend.TreeEvaluator filters;

  /** The indices of each parent's children. */
  private final Map<TreePath, List<Integer>> children;

  private BranchedTree(Backend.Bank bank, List<TreePath> paths, Nonlinearity rho, int size) {
    this.paths = paths;
    this.rho = rho;
    this.size = size;
    scales =
        1 + paths.stream().flatMap(path -> path.scales().stream()).max(Integer::compare).orElse(0);
    filters =
        bank.compile(
            Stream.concat(Stream.of(TreePath.ROOT), KeptTree.children(TreePath.ROOT, scales, 1))
                .toList(),
            IDENTITY);
    children =
        IntStream.range(1, paths.size())
            .boxed()
            .collect(Collectors.groupingBy(node -> paths.get(node).parent()));
  }

  /**
   * Prepares any tree for evaluation, by the backend itself wherever it can. {@code size} is the
   * number of columns.
   */
  public static Backend.TreeEvaluator compile(
      Backend.Bank bank, List<TreePath> paths, Nonlinearity rho, int size) {
    return rho.branches() == 1 || bank.takesBranches()
        ? bank.compile(paths, rho)
        : new BranchedTree(bank, paths, rho, size);
  }

  @Override
  public void evaluate(Backend.Batch batch, int threads, Precision precision) {
    Backend.Sink sink = batch.sink(0);
    int height = Math.max(1, BLOCK_CELLS / size);
    for (int first = 0; first < batch.rows(); first += height) {
      double[] roots = new double[Math.min(height, batch.rows() - first) * size];
      for (int at = 0; at < roots.length; at += size) {
        batch.read(first + at / size, roots, at);
      }
      visit(0, roots, first, sink, signals -> filter(signals, threads, precision));
    }
  }

  private void visit(
      int node,
      double[] signals,
      int firstRow,
      Backend.Sink sink,
      Function<double[], double[][]> filter) {
    for (int at = 0; at < signals.length; at += size) {
      sink.accept(node, 1, firstRow + at / size, signals, at);
    }
    List<Integer> below = children.getOrDefault(paths.get(node), List.of());
    double[][] filtered = below.isEmpty() ? new double[0][] : filter.apply(signals);
    for (int child : below) {
      TreePath path = paths.get(child);
      double[] values = filtered[1 + path.scales().get(path.layer() - 1)].clone();
      rho.apply(path.lastBranch(), values, 0, values.length);
      visit(child, values, firstRow, sink, filter);
    }
  }

  /** Returns the signals, and then their image under each filter. */
  private double[][] filter(double[] signals, int threads, Precision precision) {
    double[][] nodes = new double[1 + scales][signals.length];
    Backend.Sink sink =
        (firstNode, count, row, values, from) -> {
          for (int i = 0; i < count; i++) {
            System.arraycopy(values, from + i * size, nodes[firstNode + i], row * size, size);
          }
        };
    filters.evaluate(
        new FeatureBatch(
            signals.length / size,
            (row, signal, at) -> System.arraycopy(signals, row * size, signal, at, size),
            () -> sink,
            new Interruption()),
        threads,
        precision);
    return nodes;
  }
}

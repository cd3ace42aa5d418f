package org.covscatter.internal.fit;

import java.util.List;
import java.util.NavigableMap;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.stream.IntStream;
import org.covscatter.Matrix;
import org.covscatter.Precision;
import org.covscatter.TreePath;
import org.covscatter.internal.math.Vectors;
import org.covscatter.internal.model.BranchedTree;
import org.covscatter.internal.model.Execution;
import org.covscatter.internal.model.PluginRef;
import org.covscatter.internal.model.Standardizer;
import org.covscatter.internal.threads.Interruption;
import org.covscatter.spi.Backend;
import org.covscatter.spi.ChunkedData;
import org.covscatter.spi.Nonlinearity;
import org.jspecify.annotations.Nullable;

/** Sums each node's squared norm over all rows, without keeping any node. */
final class EnergyPass implements ChunkedData.Pass<double[]> {
  private static final long serialVersionUID = 1;

  private final Execution execution;
  private final Standardizer standardizer;
  private final Backend.Bank bank;
  private final TreePath[] paths;
  private final PluginRef<Nonlinearity> nonlinearity;
  private transient Backend.@Nullable TreeEvaluator evaluator;

  EnergyPass(
      Execution execution,
      Standardizer standardizer,
      Backend.Bank bank,
      List<TreePath> paths,
      Nonlinearity nonlinearity) {
    this.execution = execution;
    this.standardizer = standardizer;
    this.bank = bank;
    this.paths = paths.toArray(TreePath[]::new);
    this.nonlinearity = new PluginRef<>(Nonlinearity.class, nonlinearity);
  }

  @Override
  public double[] summarize(Matrix chunk) {
    // Each run of rows has its own sums. They are added in row order, so that a fit repeats to the
    // last bit.
    NavigableMap<Integer, double[]> spans = new ConcurrentSkipListMap<>();
    Interruption interruption = new Interruption();
    Backend.Batch batch =
        new Backend.Batch() {
          @Override
          public int rows() {
            return chunk.rows();
          }

          @Override
          public void read(int row, double[] signal, int at) {
            interruption.check();
            standardizer.read(chunk, 0, row, signal, at);
          }

          @Override
          public Backend.Sink sink(int firstRow) {
            double[] sums = spans.computeIfAbsent(firstRow, row -> new double[paths.length]);
            int length = chunk.columns();
            return (firstNode, count, row, signals, from) -> {
              for (int i = 0; i < count; i++) {
                sums[firstNode + i] += Vectors.sumOfSquares(signals, from + i * length, length);
              }
            };
          }
        };
    evaluator().evaluate(batch, execution.threads(), Precision.FLOAT64);
    return spans.values().stream().reduce(new double[paths.length], this::merge);
  }

  @Override
  public double[] merge(double[] first, double[] second) {
    return IntStream.range(0, first.length).mapToDouble(i -> first[i] + second[i]).toArray();
  }

  private synchronized Backend.TreeEvaluator evaluator() {
    if (evaluator == null) {
      evaluator =
          BranchedTree.compile(
              bank, List.of(paths), nonlinearity.get(), standardizer.means().length);
    }
    return evaluator;
  }
}

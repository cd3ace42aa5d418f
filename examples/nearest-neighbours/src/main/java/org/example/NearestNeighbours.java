package org.example;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.covscatter.FittedCst;
import org.covscatter.Matrix;
import org.covscatter.experiments.spi.Choice;
import org.covscatter.experiments.spi.FittedMethod;
import org.covscatter.experiments.spi.Fold;
import org.covscatter.experiments.spi.Method;
import org.covscatter.experiments.spi.SearchSpace;

/** Averages the targets of the k nearest train rows. For classes, that is a vote. */
public final class NearestNeighbours implements Method {
  @Override
  public String name() {
    return "knn";
  }

  @Override
  public List<String> settings() {
    return List.of("k");
  }

  @Override
  public Search search(SearchSpace space) {
    List<Integer> counts = space.counts("k", "1,3,5,10");
    return fold ->
        Choice.best(
            counts.stream()
                .map(k -> fold.validate(Map.of("k", k), part -> fit(part, k, space.standardize())))
                .toList());
  }

  private static FittedMethod fit(Fold fold, int k, boolean standardize) {
    FittedCst base = fold.base(standardize);
    double[][] train = base.standardize(fold.train().rows()).toArray();
    Matrix targets = fold.train().targets();
    return rows -> {
      double[][] signals = base.standardize(rows).toArray();
      double[][] means = new double[signals.length][targets.columns()];
      for (int row = 0; row < signals.length; row++) {
        List<Integer> nearest = nearest(signals[row], train, k);
        for (int other : nearest) {
          for (int column = 0; column < targets.columns(); column++) {
            means[row][column] += targets.get(other, column) / nearest.size();
          }
        }
      }
      return Matrix.of(means);
    };
  }

  private static List<Integer> nearest(double[] signal, double[][] train, int k) {
    double[] distances = new double[train.length];
    for (int other = 0; other < train.length; other++) {
      for (int i = 0; i < signal.length; i++) {
        distances[other] += (signal[i] - train[other][i]) * (signal[i] - train[other][i]);
      }
    }
    return IntStream.range(0, train.length)
        .boxed()
        .sorted(Comparator.comparingDouble(other -> distances[other]))
        .limit(k)
        .toList();
  }
}

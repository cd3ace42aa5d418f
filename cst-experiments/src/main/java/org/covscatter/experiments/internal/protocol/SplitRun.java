package org.covscatter.experiments.internal.protocol;

import static java.util.Objects.requireNonNull;

import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.covscatter.InvalidInputException;
import org.covscatter.Matrix;
import org.covscatter.experiments.internal.loss.Losses;
import org.covscatter.experiments.spi.FittedMethod;
import org.covscatter.experiments.spi.Fold;
import org.covscatter.experiments.spi.LabeledRows;

/** One split in use: the fold that methods get, and the test rows that only score them. */
public record SplitRun(Dataset data, Split split, SplitFold fold, LabeledRows test) {
  public static SplitRun of(Dataset data, Split split, long seed, Compute compute) {
    double[] fill = data.means(split.fit());
    SplitFold fold =
        new SplitFold(
            data.select(split.fit(), fill),
            data.labeled(split.train(), fill),
            data.labeled(split.validation(), fill),
            seed,
            compute,
            new LinkedHashSet<>(),
            new HashMap<>());
    return new SplitRun(data, split, fold, data.labeled(split.test(), fill));
  }

  /** Returns a model's predictions of the test rows. */
  public Matrix predict(FittedMethod model) {
    Matrix predictions =
        Losses.requireShape(model.predict(test.rows()), test.size(), test.targets().columns());
    if (!Double.isFinite(Losses.loss(predictions, test.targets()))) {
      throw new InvalidInputException(
          "a test row's prediction overflows or is not a number; look for an outlier");
    }
    return predictions;
  }

  /** Returns a model's mean absolute error, or its error rate, on the test rows. */
  public double score(FittedMethod model) {
    return Losses.error(predict(model), test.targets());
  }

  /**
   * Returns the fit rows that have a target: the train rows and then the others, each shuffled,
   * with the classes in turn.
   */
  private List<Integer> labelPool() {
    List<Integer> others = split.unlabeled().stream().filter(data::isLabeled).toList();
    return Stream.of(split.train(), others)
        .flatMap(rows -> interleaved(Split.shuffled(rows, fold.seed())).stream())
        .toList();
  }

  /** Orders rows so that any number of the first has each class in about its share. */
  private List<Integer> interleaved(List<Integer> rows) {
    Map<Integer, Double> places = new HashMap<>();
    for (List<Integer> same :
        rows.stream().collect(Collectors.groupingBy(data::stratum)).values()) {
      IntStream.range(0, same.size())
          .forEach(rank -> places.put(same.get(rank), (double) rank / same.size()));
    }
    return rows.stream()
        .sorted(Comparator.comparingDouble(row -> requireNonNull(places.get(row))))
        .toList();
  }

  /**
   * Returns the fold with the first {@code count} labeled fit rows as its train rows. The fit rows
   * stay the same.
   */
  public Fold withLabels(int count) {
    return fold.withRows(
        data.labeled(labelPool().subList(0, count), data.means(split.fit())), fold.validation());
  }
}

package org.covscatter.experiments.internal.methods;

import java.util.Collections;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.covscatter.Settings;
import org.covscatter.experiments.internal.trees.Average;
import org.covscatter.experiments.internal.trees.Shortlist;
import org.covscatter.experiments.internal.trees.TreeSearch;
import org.covscatter.experiments.internal.trees.TreeSpace;
import org.covscatter.experiments.internal.trees.Tryout;
import org.covscatter.experiments.spi.Fold;
import org.covscatter.experiments.spi.Method;
import org.covscatter.experiments.spi.SearchSpace;
import org.covscatter.internal.math.Vectors;

/**
 * Averages a few of many candidates, and keeps plain ridge unless that average is clearly better:
 * with few labels, the winner of a wide search is mostly lucky. Candidates are scored on every
 * labeled row: the validation rows, and each train row left out in turn.
 */
public final class AutoMethod implements Method {
  private static final String ALPHAS = "0.001,0.01,0.1,0.3,1,3,10,30,100,200,300,1e3,3e3,1e4,1e5";
  private static final int PICKS = 4;

  /** The gain over ridge, in standard errors, from which the average has half of the weight. */
  private static final double LIKELY_GAIN = 1.5;

  /** The gain, in standard errors, from which the average has all of the weight. */
  private static final double CLEAR_GAIN = 2.5;

  /**
   * Both gains needed grow by the factor 1 + FEW_ROWS/rows, since a few rows understate their
   * spread and flatter the winner.
   */
  private static final double FEW_ROWS = 20;

  @Override
  public String name() {
    return "auto";
  }

  @Override
  public String description() {
    return "An average of a few CSTs with ridge readouts, or ridge if that is as good";
  }

  @Override
  public List<String> settings() {
    return TreeSpace.settings();
  }

  @Override
  public boolean isSavable() {
    return true;
  }

  @Override
  public Search search(SearchSpace given) {
    SearchSpace space =
        given.orElse("scales", "4,7").orElse("layers", "1,2,3").orElse("operator", "inverted");
    boolean pinned = given.given().containsKey("scales") || given.given().containsKey("layers");
    // Unless the user asks for them, 7 scales with 3 layers cost too much.
    List<Settings> trees =
        TreeSpace.rootFirst(
            TreeSpace.trees(space, Methods.familySpecs(given)).stream()
                .filter(tree -> pinned || tree.scales() == 4 || tree.layers() < 3),
            space);
    TreeSearch wide = TreeSearch.withBothLinks(trees, space.orElse("alpha", ALPHAS));
    TreeSearch ridge = new RidgeMethod().search(space);
    return fold -> {
      Average average = Average.greedy(wide.tryouts(fold, Shortlist.BEST_PENALTIES), PICKS);
      return (trees.contains(TreeSpace.root(space))
              ? hedge(average, ridge.best(fold, Shortlist.BEST_ON_ALL_ROWS), fold)
              : average)
          .choice(fold);
    };
  }

  /** Returns the average, plain ridge, or half of each, by how clearly the average beats ridge. */
  private static Average hedge(Average average, Tryout ridge, Fold fold) {
    Average plain = new Average(List.of(ridge));
    double[] gains = byGroup(Vectors.plus(plain.losses(), -1, average.losses()), fold);
    double standardError =
        (1 + FEW_ROWS / gains.length) * Vectors.deviation(gains) / Math.sqrt(gains.length - 1.0);
    if (Vectors.mean(gains) > CLEAR_GAIN * standardError) {
      return average;
    }
    return Vectors.mean(gains) > LIKELY_GAIN * standardError
        ? new Average(
            Stream.concat(average.members().stream(), Collections.nCopies(PICKS, ridge).stream())
                .toList())
        : plain;
  }

  /** Averages a value of each labeled row within groups, whose rows are no separate evidence. */
  private static double[] byGroup(double[] values, Fold fold) {
    List<Integer> groups =
        Stream.concat(fold.train().groups().stream(), fold.validation().groups().stream()).toList();
    Map<Integer, DoubleSummaryStatistics> sums = new LinkedHashMap<>();
    IntStream.range(0, values.length)
        .forEach(
            row ->
                sums.computeIfAbsent(groups.get(row), group -> new DoubleSummaryStatistics())
                    .accept(values[row]));
    return sums.values().stream().mapToDouble(DoubleSummaryStatistics::getAverage).toArray();
  }
}

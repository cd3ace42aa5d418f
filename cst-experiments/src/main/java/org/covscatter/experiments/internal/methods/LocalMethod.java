package org.covscatter.experiments.internal.methods;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.covscatter.InvalidInputException;
import org.covscatter.Note;
import org.covscatter.Settings;
import org.covscatter.experiments.internal.folds.FoldContext;
import org.covscatter.experiments.internal.loss.ArgMin;
import org.covscatter.experiments.internal.search.Average;
import org.covscatter.experiments.internal.search.CandidateScore;
import org.covscatter.experiments.internal.search.Shortlist;
import org.covscatter.experiments.internal.search.SubsampledSearch;
import org.covscatter.experiments.internal.search.TreeSearch;
import org.covscatter.experiments.internal.search.TreeSpace;
import org.covscatter.experiments.spi.SearchSpace;
import org.covscatter.internal.settings.Setting;
import org.covscatter.internal.words.ErrorKind;
import org.covscatter.spi.Aggregation;
import org.covscatter.spi.Plugins;

/**
 * Scattering on the graph of each column's neighbours. It is a greedy average of {@code krr} and of
 * five transforms on that graph: two that summarise each node, and three that average it in ever
 * narrower windows. Each of the six first chooses its kernel, penalty and link as {@code krr} does.
 */
public final class LocalMethod implements WeightedMethod {
  private static final int PICKS = 8;
  private static final int MOST_ROWS_TO_CHOOSE_BY = 1000;

  /** The graph is decomposed as a dense matrix, in time that is cubic in the columns. */
  private static final int MOST_COLUMNS = 4000;

  private static final DefaultPlugins PLUGINS =
      new DefaultPlugins(
          Map.of(
              Setting.WAVELETS, "heat-bands",
              Setting.NONLINEARITY, "split",
              Setting.PRUNING, "descending",
              Setting.ESTIMATOR, "neighbours",
              Setting.AGGREGATION, "summary,windows:count=2,windows:count=6,windows:count=18"));

  @Override
  public String name() {
    return "local";
  }

  @Override
  public String description() {
    return "An average of krr and of five CSTs on the graph of each column's neighbours, for curves, recordings and images";
  }

  @Override
  public List<String> settings() {
    return Stream.concat(Stream.of("wavelets"), TreeSpace.settings().stream()).toList();
  }

  @Override
  public boolean isSavable() {
    return true;
  }

  @Override
  public boolean yieldsName() {
    return true;
  }

  @Override
  public Search search(SearchSpace given) {
    // Curves keep their own units, unless the spec asks otherwise.
    boolean standardize =
        given.standardize() && given.given().containsKey(ResolvedMethod.STANDARDIZE);
    SearchSpace space =
        PLUGINS
            .addTo(new SearchSpace(given.given(), standardize))
            .orElse("scales", "7")
            .orElse("operator", "inverted")
            .orElse("scaling", "node")
            .orElse("readout", "kernel");
    // The settings of the transforms, and their scaling, don't apply to krr.
    List<TreeSearch> searches =
        List.of(
            KrrMethod.candidates(
                Methods.only(List.of("kernel", "width", "penalty", "link"), given)),
            TreeSearch.withBothLinks(trees(space), space));
    List<Note> replaced = PLUGINS.replaced(given);
    Search subsampled =
        new SubsampledSearch(fold -> average(searches, fold).choice(fold), MOST_ROWS_TO_CHOOSE_BY);
    return fold -> {
      if (fold.fit().columns() > MOST_COLUMNS) {
        throw InvalidInputException.of(
            ErrorKind.TOO_LARGE,
            "its graph takes at most %,d columns, but the table has %,d",
            MOST_COLUMNS,
            fold.fit().columns());
      }
      replaced.forEach(fold::addNote);
      return subsampled.choose(fold);
    };
  }

  /**
   * An aggregation that keeps a value for each column gets two layers, since a third would make its
   * features too many.
   */
  private static List<Settings> trees(SearchSpace space) {
    List<Settings> trees = new ArrayList<>();
    for (String aggregation : space.texts("aggregation", "")) {
      boolean perColumn =
          Plugins.resolve(Aggregation.class, aggregation).symmetry()
              == Aggregation.Symmetry.EQUIVARIANT;
      trees.addAll(
          TreeSpace.trees(
              space
                  .with("aggregation", List.of(aggregation))
                  .orElse("layers", perColumn ? "2" : "2,3"),
              Methods.familySpecs(space)));
    }
    return trees;
  }

  /** Takes the best readout on each table of features, and averages those greedily. */
  private static Average average(List<TreeSearch> searches, FoldContext fold) {
    Map<List<Object>, List<CandidateScore>> byFeatures =
        TreeSearch.scoreEach(searches, fold, Shortlist.BEST_PENALTIES).stream()
            .flatMap(List::stream)
            .filter(score -> Double.isFinite(score.loss()))
            .collect(
                Collectors.groupingBy(
                    score -> List.of(score.candidate().tree(), score.candidate().scaling()),
                    LinkedHashMap::new,
                    Collectors.toList()));
    return Average.greedy(
        byFeatures.values().stream()
            .map(scores -> ArgMin.of(scores, CandidateScore::loss))
            .toList(),
        PICKS);
  }
}

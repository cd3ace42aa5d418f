package org.covscatter.experiments.internal.methods;

import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;
import org.covscatter.Note;
import org.covscatter.Settings;
import org.covscatter.experiments.internal.folds.FoldContext;
import org.covscatter.experiments.internal.notes.StudyNote;
import org.covscatter.experiments.internal.search.Average;
import org.covscatter.experiments.internal.search.CandidateScore;
import org.covscatter.experiments.internal.search.Shortlist;
import org.covscatter.experiments.internal.search.TreeSearch;
import org.covscatter.experiments.internal.search.TreeSpace;
import org.covscatter.experiments.spi.Fold;
import org.covscatter.experiments.spi.SearchSpace;
import org.covscatter.internal.words.Text;
import org.covscatter.spi.Spec;

/**
 * Averages a few of many candidates, and keeps plain ridge unless that average is clearly better:
 * with few labels, the best of a wide search is mostly lucky. Candidates are scored on every
 * labeled row: the validation rows, and each train row left out in turn.
 */
public final class AutoMethod implements WeightedMethod {
  private static final String ALPHAS = "0.001,0.01,0.1,0.3,1,3,10,30,100,200,300,1e3,3e3,1e4,1e5";
  private static final int PICKS = 4;

  /** The gain over ridge, in standard errors, from which the average has half of the weight. */
  private static final double LIKELY_GAIN = 1.5;

  /** The gain, in standard errors, from which the average has all of the weight. */
  private static final double CLEAR_GAIN = 2.5;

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
    List<String> usersFamilies =
        trees.stream()
            .filter(tree -> tree.layers() > 1)
            .map(tree -> Spec.parse(tree.wavelets()).name())
            .distinct()
            .filter(name -> !Methods.isBuiltInFamily(name))
            .toList();
    return anyFold -> {
      FoldContext fold = FoldContext.of(anyFold);
      if (!usersFamilies.isEmpty()) {
        fold.addNote(
            Note.of(
                StudyNote.USERS_PLUGIN,
                "it searched your own %s %s, so its result depends on what is installed",
                usersFamilies.size() == 1 ? "family" : "families",
                Text.list(usersFamilies, 10)));
      }
      Average average = Average.greedy(wide.score(fold, Shortlist.BEST_PENALTIES), PICKS);
      return (trees.contains(TreeSpace.root(space))
              ? shrinkTowardsRidge(average, ridge.best(fold, Shortlist.BEST_ON_ALL_ROWS), fold)
              : average)
          .choice(fold);
    };
  }

  /** Returns the average, plain ridge, or half of each, by how clearly the average beats ridge. */
  private static Average shrinkTowardsRidge(Average average, CandidateScore ridge, Fold fold) {
    Average plain = new Average(List.of(ridge));
    Gain gain = Gain.of(average, plain, fold);
    if (gain.exceeds(CLEAR_GAIN)) {
      return average;
    }
    return gain.exceeds(LIKELY_GAIN)
        ? new Average(
            Stream.concat(average.members().stream(), Collections.nCopies(PICKS, ridge).stream())
                .toList())
        : plain;
  }
}

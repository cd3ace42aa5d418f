package org.covscatter.experiments.internal.trees;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import org.covscatter.Matrix;
import org.covscatter.Predictor;
import org.covscatter.Settings;
import org.covscatter.experiments.internal.folds.SplitFold;
import org.covscatter.experiments.internal.loss.Least;
import org.covscatter.experiments.spi.Choice;
import org.covscatter.experiments.spi.Fold;
import org.covscatter.experiments.spi.Method;
import org.covscatter.experiments.spi.SearchSpace;
import org.covscatter.internal.words.Text;

/** Tries readouts on some transforms, and chooses the best by the judged rows. */
public final class TreeSearch implements Method.Search {
  /** All that the tryouts on one table of features depend on, besides the fold. */
  private record Work(Settings tree, Scaling scaling, ReadoutGrid grid, Shortlist shortlist) {}

  private final List<List<Settings>> nests;
  private final List<Scaling> scalings;
  private final ReadoutGrid grid;

  /** Whether the log link is only on offer, so that the user needn't hear that it can't be used. */
  private final boolean logIsOptional;

  private TreeSearch(
      List<List<Settings>> nests, List<Scaling> scalings, ReadoutGrid grid, boolean logIsOptional) {
    this.nests = nests;
    this.scalings = scalings;
    this.grid = grid;
    this.logIsOptional = logIsOptional;
  }

  /** Returns the search of these trees, with the space's scalings, readouts and links. */
  public static TreeSearch of(List<Settings> trees, SearchSpace space) {
    return new TreeSearch(
        Nest.group(trees), TreeSpace.scalings(space), ReadoutGrid.of(space), false);
  }

  /** Returns the same, but by default with a log target too, wherever the targets allow one. */
  public static TreeSearch withBothLinks(List<Settings> trees, SearchSpace space) {
    ReadoutGrid grid = ReadoutGrid.of(space.orElse("link", "identity,log"));
    return new TreeSearch(
        Nest.group(trees), TreeSpace.scalings(space), grid, grid.links().size() > 1);
  }

  @Override
  public Choice choose(Fold fold) {
    return best(fold, Shortlist.BEST).choice(fold);
  }

  /** Returns the tryout that is best on the judged rows. */
  public Tryout best(Fold fold, Shortlist shortlist) {
    return Least.of(tryouts(fold, shortlist), tryout -> tryout.judgedLoss(fold));
  }

  /** Tries every candidate that can run, and returns the shortlist of each table of features. */
  public List<Tryout> tryouts(Fold fold, Shortlist shortlist) {
    ReadoutGrid usable = new ReadoutGrid(grid.readouts(), usableLinks(fold));
    usable.requireRoom(
        nests.stream().mapToInt(List::size).sum() * scalings.size(), shortlist, fold);
    List<Nest> fitted = new ArrayList<>();
    for (List<Settings> trees : usable.links().isEmpty() ? List.<List<Settings>>of() : nests) {
      // Of equal candidates the first wins, so a repeat need not be tried.
      Nest.fit(trees, fold)
          .filter(nest -> !usable.needsOnlyProducts() || fitted.stream().noneMatch(nest::repeats))
          .ifPresent(fitted::add);
    }
    // A log scaling takes its units from all features, and a dead node may be alive in a part.

    boolean keepDeadNodes =
        !usable.needsOnlyProducts()
            || scalings.stream().anyMatch(scaling -> scaling.log() || scaling.crossFit() > 0);
    return joined(
        fold.sideBySide(
            fitted,
            (own, nest) -> tryDeepestThatFits(nest, keepDeadNodes, usable, shortlist, own)));
  }

  /**
   * The depths share their features, so one that is too large takes the others with it, and they
   * are tried again without it.
   */
  private List<Tryout> tryDeepestThatFits(
      Nest nest, boolean keepDeadNodes, ReadoutGrid usable, Shortlist shortlist, Fold fold) {
    List<Settings> trees = nest.trees();
    Settings deepest = trees.get(trees.size() - 1);
    List<Tryout> tryouts =
        SplitFold.ifItFits(
                fold,
                Text.format("%d scales and %d layers", deepest.scales(), deepest.layers()),
                () -> tryNest(new NestFeatures(nest, keepDeadNodes, fold), usable, shortlist, fold))
            .orElse(List.of());
    List<Settings> shallower = trees.subList(0, trees.size() - 1);
    if (tryouts.stream()
        .map(tryout -> tryout.candidate().tree())
        .collect(Collectors.toSet())
        .containsAll(shallower)) {
      return tryouts;
    }
    return Nest.fit(shallower, fold)
        .map(fewer -> tryDeepestThatFits(fewer, keepDeadNodes, usable, shortlist, fold))
        .orElse(tryouts);
  }

  private List<Predictor.Link> usableLinks(Fold fold) {
    // Rows in order are fitted again with the validation rows among the train rows.
    Matrix targets =
        fold.isOrdered()
            ? Matrix.stack(List.of(fold.train().targets(), fold.validation().targets()))
            : fold.train().targets();
    return logIsOptional && !Candidate.allowsLog(targets)
        ? List.of(Predictor.Link.IDENTITY)
        : grid.links().stream()
            .filter(link -> fold.attempt(() -> Candidate.linked(link, targets)).isPresent())
            .toList();
  }

  private List<Tryout> tryNest(
      NestFeatures nest, ReadoutGrid usable, Shortlist shortlist, Fold fold) {
    // A power filters whole nodes. A tree without them just skips it, if that leaves it a scaling.
    List<Scaling> plain =
        scalings.stream().filter(scaling -> scaling.fixed().power() == 0).toList();
    List<Scaling> tried =
        plain.isEmpty() || nest.trees().get(0).aggregation().equals("identity") ? scalings : plain;
    List<Tryout> tryouts =
        joined(
            fold.sideBySide(
                tried,
                (own, scaling) ->
                    tryScaling(
                        nest,
                        scaling.resolved(nest.trees().get(nest.trees().size() - 1), own),
                        usable,
                        shortlist,
                        own)));
    tryouts.sort(Comparator.comparingInt(tryout -> tryout.candidate().tree().layers()));
    return tryouts;
  }

  private List<Tryout> tryScaling(
      NestFeatures nest, Scaling scaling, ReadoutGrid usable, Shortlist shortlist, Fold fold) {
    List<FoldFeatures> tables =
        usable.isOneRidge() && scalings.size() == 1 && scaling.equals(Scaling.NONE)
            ? nest.forOneRidge()
            : nest.scaled(scaling);
    List<Tryout> tryouts = new ArrayList<>();
    for (int level = 0; level < tables.size(); level++) {
      Settings tree = nest.trees().get(level);
      FoldFeatures features = tables.get(level);
      Scaling ofTree = scaling.resolved(tree, fold);
      tryouts.addAll(
          SplitFold.once(
              fold,
              new Work(tree, ofTree, usable, shortlist),
              own ->
                  shortlist.of(
                      usable.tryOn(tree, ofTree, features, shortlist.scoresTrainRows(own), own),
                      own)));
    }
    return tryouts;
  }

  private static List<Tryout> joined(List<List<Tryout>> lists) {
    List<Tryout> all = new ArrayList<>();
    lists.forEach(all::addAll);
    return all;
  }
}

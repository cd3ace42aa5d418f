package org.covscatter.experiments.internal.search;

import java.util.ArrayList;
import java.util.List;
import org.covscatter.Matrix;
import org.covscatter.Predictor;
import org.covscatter.Settings;
import org.covscatter.experiments.internal.candidates.Candidate;
import org.covscatter.experiments.internal.candidates.Scaling;
import org.covscatter.experiments.internal.folds.FoldContext;
import org.covscatter.experiments.internal.loss.ArgMin;
import org.covscatter.experiments.spi.Choice;
import org.covscatter.experiments.spi.Fold;
import org.covscatter.experiments.spi.Method;
import org.covscatter.experiments.spi.SearchSpace;

/**
 * The search among transforms and their readouts, in three steps: list the work, score each {@link
 * WorkItem}, and choose. The fold runs the items in parallel, and keeps their scores for later
 * methods.
 *
 * @param groups the trees, in groups that differ only in depth
 * @param logIsOptional whether the log link is only on offer, so that the user needn't hear that it
 *     can't be used
 */
public record TreeSearch(
    List<List<Settings>> groups, List<Scaling> scalings, ReadoutGrid grid, boolean logIsOptional)
    implements Method.Search {
  /** The most memory in which a search keeps features for later. */
  private static final long MOST_KEPT_BYTES = 1 << 28;

  /** Returns the search of these trees, with the space's scalings, readouts and links. */
  public static TreeSearch of(List<Settings> trees, SearchSpace space) {
    return new TreeSearch(
        DepthGroup.group(trees), TreeSpace.scalings(space), ReadoutGrid.of(space), false);
  }

  /** Returns the same, but by default with a log target too, wherever the targets allow one. */
  public static TreeSearch withBothLinks(List<Settings> trees, SearchSpace space) {
    ReadoutGrid grid = ReadoutGrid.of(space.orElse("link", "identity,log"));
    return new TreeSearch(
        DepthGroup.group(trees), TreeSpace.scalings(space), grid, grid.links().size() > 1);
  }

  @Override
  public Choice choose(Fold fold) {
    FoldContext context = FoldContext.of(fold);
    return best(context, Shortlist.BEST).choice(context);
  }

  /** Returns the candidate with the least validation loss. */
  public CandidateScore best(FoldContext fold, Shortlist shortlist) {
    return ArgMin.of(score(fold, shortlist), score -> score.validationLoss(fold));
  }

  /** Scores every candidate that can run, and returns the shortlist of each table of features. */
  public List<CandidateScore> score(FoldContext fold, Shortlist shortlist) {
    List<WorkItem> items = listWork(fold, shortlist);
    List<List<CandidateScore>> scores = fold.mapCached(items, WorkItem::key, WorkItem::score);
    return scores.stream().flatMap(List::stream).toList();
  }

  /** Scores several searches in parallel, and returns their scores in the same order. */
  public static List<List<CandidateScore>> scoreEach(
      List<TreeSearch> searches, FoldContext fold, Shortlist shortlist) {
    return fold.map(searches, (context, search) -> search.score(context, shortlist));
  }

  /**
   * Fits each group's filters, which is quick, and leaves out the groups that can't run or can't
   * win.
   */
  private List<WorkItem> listWork(FoldContext fold, Shortlist shortlist) {
    ReadoutGrid usable = new ReadoutGrid(grid.readouts(), usableLinks(fold));
    int tables = groups.stream().mapToInt(List::size).sum() * scalings.size();
    usable.requireRoom(tables, shortlist, fold);
    if (usable.links().isEmpty()) {
      return List.of();
    }
    long mostKeptCells =
        Math.min(MOST_KEPT_BYTES, Runtime.getRuntime().maxMemory() / 8)
            / Double.BYTES
            / Math.max(1, tables);
    List<WorkItem> items = new ArrayList<>();
    for (List<Settings> trees : groups) {
      // Of equal candidates the first wins, so a mirror image need not be scored.
      DepthGroup.fit(trees, fold)
          .filter(
              group ->
                  !usable.usesOnlyKernels()
                      || items.stream().map(WorkItem::group).noneMatch(group::mirrors))
          .ifPresent(
              group ->
                  items.add(
                      new WorkItem(group, scalingsOf(group), usable, shortlist, mostKeptCells)));
    }
    return items;
  }

  /**
   * Returns the scalings to try on a group. The setting {@code power} needs the aggregation {@code
   * identity}, so other trees leave out the scalings that have a power. If all have one, they stay,
   * so that the user is told why none can run.
   */
  private List<Scaling> scalingsOf(DepthGroup group) {
    List<Scaling> withoutPower =
        scalings.stream().filter(scaling -> scaling.fixed().power() == 0).toList();
    return withoutPower.isEmpty() || group.deepestTree().aggregation().equals("identity")
        ? scalings
        : withoutPower;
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
}

package org.covscatter.experiments.internal.search;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.covscatter.FeatureScaling;
import org.covscatter.FittedCst;
import org.covscatter.Note;
import org.covscatter.Settings;
import org.covscatter.experiments.internal.candidates.ScaledFeatures;
import org.covscatter.experiments.internal.candidates.Scaler;
import org.covscatter.experiments.internal.candidates.Scaling;
import org.covscatter.experiments.internal.folds.FoldContext;
import org.covscatter.experiments.internal.notes.StudyNote;
import org.covscatter.experiments.internal.readouts.FoldFeatures;
import org.covscatter.experiments.internal.readouts.RidgeReadout;
import org.covscatter.experiments.internal.scheduling.Cache;

/**
 * One item of a search's work: every candidate on one group of trees. Its scores depend on nothing
 * else but the fold.
 *
 * @param scalings each with its number of parts for cross-fitting still {@linkplain
 *     Scaling#resolved unresolved}
 * @param mostKeptCells the largest table of scaled features that is kept for the fit of the chosen
 *     candidate
 */
record WorkItem(
    DepthGroup group,
    List<Scaling> scalings,
    ReadoutGrid grid,
    Shortlist shortlist,
    long mostKeptCells) {
  private static final Scaling PLAIN = new Scaling(FeatureScaling.NONE, Scaler.NONE, 0);

  private record Key(
      List<Settings> trees, List<Scaling> scalings, ReadoutGrid grid, Shortlist shortlist)
      implements Cache.Key<List<CandidateScore>> {}

  /** Returns the key under which another method with the same item finds its scores. */
  Cache.Key<List<CandidateScore>> key() {
    return new Key(group.trees(), scalings, grid, shortlist);
  }

  /**
   * Scores the candidates, from the shallowest tree on. If the deepest tree is too large, the
   * others are scored without it.
   */
  List<CandidateScore> score(FoldContext fold) {
    List<CandidateScore> scores = List.of();
    try {
      scores = scoreAllDepths(fold);
    } catch (OutOfMemoryError e) {
      fold.skip(DepthGroup.describe(group.deepestTree()), e);
    }
    List<Settings> shallower = group.trees().subList(0, group.trees().size() - 1);
    if (scores.stream().map(score -> score.candidate().tree()).toList().containsAll(shallower)) {
      return scores;
    }
    return DepthGroup.fit(shallower, fold)
        .map(rest -> new WorkItem(rest, scalings, grid, shortlist, mostKeptCells).score(fold))
        .orElse(scores);
  }

  private List<CandidateScore> scoreAllDepths(FoldContext fold) {
    List<Scaling> resolved =
        scalings.stream().map(scaling -> scaling.resolved(group.deepestTree(), fold)).toList();
    noteChanceGraph(resolved, fold);
    DepthGroup computed = needsDeadNodes(resolved) ? group : group.withoutDeadNodes(fold);
    Optional<RidgeReadout> ridge = grid.onlyRidge();
    if (ridge.isPresent()
        && resolved.equals(List.of(PLAIN))
        && FoldFeatures.isWide(fold.train().size(), computed.width(computed.trees().get(0)))) {
      return fold.attempt(
              () -> new NativeRidge(ridge.get(), grid, shortlist).score(computed, PLAIN, fold))
          .orElse(List.of());
    }

    // The scalings that aren't cross-fitted all start from the same features.
    Optional<GroupFeatures> plain =
        resolved.stream().allMatch(Scaling::isCrossFitted)
            ? Optional.empty()
            : fold.attempt(() -> GroupFeatures.transform(computed, PLAIN, fold));
    List<CandidateScore> scores = new ArrayList<>();
    for (Scaling scaling : resolved) {
      features(computed, scaling, plain, fold)
          .flatMap(
              features ->
                  fold.attempt(() -> scoreScaling(features, scaling, computed.deepest(), fold)))
          .ifPresent(scores::addAll);
    }
    scores.sort(Comparator.comparingInt(score -> score.candidate().tree().layers()));
    return scores;
  }

  /**
   * Tells whether the nodes below a filter that is 0 must be computed. A kernel ignores them, but a
   * scaler takes its units from all features, and such a filter may not be 0 in a cross-fitted
   * part.
   */
  private boolean needsDeadNodes(List<Scaling> resolved) {
    return !grid.usesOnlyKernels()
        || resolved.stream()
            .anyMatch(scaling -> scaling.scaler() != Scaler.NONE || scaling.isCrossFitted());
  }

  private void noteChanceGraph(List<Scaling> resolved, FoldContext fold) {
    if (group.deepest().paths().size() > 1 && Scaling.hasChanceGraph(group.deepestTree(), fold)) {
      fold.addNote(
          Note.of(
              StudyNote.CHANCE_NEIGHBOURS,
              "the columns' neighbours are no better than chance, so expect no gain from their graph; %s",
              resolved.stream().allMatch(Scaling::isCrossFitted)
                  ? "the features are cross-fitted, to keep the held-out error fair"
                  : "without cross-fit=10, the held-out error may be far too low"));
    }
  }

  /** Returns the features as a scaling's scaler gets them, unless they can't be computed. */
  private static Optional<GroupFeatures> features(
      DepthGroup group, Scaling scaling, Optional<GroupFeatures> plain, FoldContext fold) {
    return scaling.isCrossFitted()
        ? fold.attempt(() -> GroupFeatures.transform(group, scaling, fold))
        : plain.flatMap(
            shared -> fold.attempt(() -> shared.with(scaling.fixed(), group.deepest())));
  }

  /** Applies the scaler, takes the rows' dot products, and scores the readouts on each tree. */
  private List<CandidateScore> scoreScaling(
      GroupFeatures features, Scaling scaling, FittedCst cst, FoldContext fold) {
    List<CandidateScore> scores = new ArrayList<>();
    for (GroupFeatures scaled : features.scaled(scaling, cst, fold)) {
      Map<Settings, FoldFeatures> tables = scaled.withProducts(grid, fold.threads());
      tables.forEach(
          (tree, table) -> {
            // A tree of one layer may need no cross-fitting, although the deepest does.
            Scaling ofTree = scaling.resolved(tree, fold);
            scores.addAll(grid.score(tree, ofTree, table, shortlist, fold));
            if (scaled.scaler().isPresent() && isSmallEnoughToKeep(table)) {
              new ScaledFeatures(table.train(), scaled.scaler(), table.products())
                  .keep(tree, ofTree, fold);
            }
          });
    }
    return scores;
  }

  /** Counts the train rows' features and their dot products. */
  private boolean isSmallEnoughToKeep(FoldFeatures table) {
    return (long) table.trainRows() * (table.width() + table.trainRows()) <= mostKeptCells;
  }
}

package org.covscatter.theory.internal.checks;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.covscatter.InvalidInputException;
import org.covscatter.experiments.spi.Choice;
import org.covscatter.experiments.spi.Fold;
import org.covscatter.experiments.spi.LabeledRows;
import org.covscatter.internal.math.Vectors;
import org.covscatter.internal.probes.Probes;
import org.covscatter.internal.threads.Interruption;
import org.covscatter.theory.Measurement;
import org.covscatter.theory.internal.studies.MirroredProblems;
import org.covscatter.theory.internal.studies.ReplayFold;
import org.covscatter.theory.internal.studies.SearchRunner;
import org.covscatter.theory.internal.studies.ToyProblem;

/**
 * Finds a step that selects or weights columns by the targets of all train rows, before some of
 * those rows are held out. A small change of a target seldom changes such a selection, so the
 * search is run on both of two {@link MirroredProblems}.
 */
final class SelectionLeak {
  /** A method without a leak passes on a share of 0, and one that picks a column about 0.8. */
  private static final double MOST_SHARE = 0.2;

  /** Among fewer columns, a model with a random start could favour the even ones by chance. */
  private static final int LEAST_COLUMN_PAIRS = 6;

  /** A candidate's first output for the held-out rows whose targets differ between the problems. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record HeldOut(double[] first, double[] second, double[] targetChange) {
    /**
     * Returns the share of the targets' change that the predictions follow. A model may favour the
     * even columns by chance, so the problem in which it follows less is the one that counts.
     */
    double share() {
      return 2
          * Math.min(alignment(first), -alignment(second))
          / Vectors.dot(targetChange, targetChange);
    }

    private double alignment(double[] predictions) {
      double mean = Vectors.mean(predictions);
      return Vectors.dot(Vectors.of(predictions.length, i -> predictions[i] - mean), targetChange);
    }
  }

  private SelectionLeak() {}

  static Measurement measure(SearchRunner runner) {
    // A method that keeps a fixed number of columns selects only in a table that has more.
    int columnPairs =
        (runner.seed % 4 == 0 ? 4 : 1) * Math.max(LEAST_COLUMN_PAIRS, runner.kind.columns() / 2);
    List<HeldOut> candidates =
        heldOut(runner, MirroredProblems.draw(columnPairs, runner.kind.classes() > 0, runner.seed));
    double share =
        candidates.stream()
            .filter(candidate -> !isOnlyReordered(candidate, candidates))
            .mapToDouble(HeldOut::share)
            .filter(Double::isFinite)
            .reduce(0, Math::max);
    return new Measurement(
        runner.role
            + " selects or weights columns by the targets of rows that are then held out, so its error is too low; do that inside the learner that validate() is given. The share of a change in those targets that it passes on to their predictions",
        share,
        MOST_SHARE,
        0);
  }

  /** A search that tries the same models in both problems may try them in any order. */
  private static boolean isOnlyReordered(HeldOut candidate, List<HeldOut> all) {
    return all.stream()
        .anyMatch(
            other ->
                other.first().length == candidate.second().length
                    && Probes.difference(other.first(), candidate.second()) <= SearchRunner.SAME);
  }

  private static List<HeldOut> heldOut(SearchRunner runner, MirroredProblems problems) {
    List<HeldOut> heldOut = new ArrayList<>();
    try {
      List<ReplayFold.Candidate> first = search(runner, problems.first(), List.of());
      List<ReplayFold.Candidate> second = search(runner, problems.second(), first);
      for (int i = 0; i < Math.min(first.size(), second.size()); i++) {
        heldOut(first.get(i), second.get(i)).ifPresent(heldOut::add);
      }
    } catch (RuntimeException e) {
      // These tables are unusual. The other checks report what a method throws on ordinary ones.
      Interruption.checkNow();
    }
    return heldOut;
  }

  private static Optional<HeldOut> heldOut(
      ReplayFold.Candidate first, ReplayFold.Candidate second) {
    if (first.mayBeTuned()
        || first.fold().train().size() != second.fold().train().size()
        || first.fold().judged().size() != second.fold().judged().size()) {
      return Optional.empty();
    }
    int[] changed = changedRows(first.fold().judged(), second.fold().judged());
    int[] leftOut = changedRows(first.fold().train(), second.fold().train());
    if (changed.length == 0 || leftOut.length == first.fold().train().size()) {
      return Optional.empty();
    }
    double[] firstTargets = first.fold().judged().select(changed).targets().column(0);
    double[] secondTargets = second.fold().judged().select(changed).targets().column(0);
    try {
      return Optional.of(
          new HeldOut(
              predict(first, changed, leftOut),
              predict(second, changed, leftOut),
              Vectors.plus(firstTargets, -1, secondTargets)));
    } catch (InvalidInputException tooFewRows) {
      return Optional.empty();
    }
  }

  /** Returns the candidates that a search has the fold score or, if there are none, its choice. */
  private static List<ReplayFold.Candidate> search(
      SearchRunner runner, ToyProblem problem, List<ReplayFold.Candidate> earlier) {
    Fold fold = problem.fold();
    List<ReplayFold.Candidate> scored = new ArrayList<>();
    Choice chosen =
        runner.method().search(SearchRunner.DEFAULTS).choose(new ReplayFold(fold, earlier, scored));
    return scored.isEmpty()
        ? List.of(new ReplayFold.Candidate(fold, chosen, Optional.empty()))
        : scored;
  }

  private static int[] changedRows(LabeledRows first, LabeledRows second) {
    return IntStream.range(0, first.size())
        .filter(row -> first.targets().get(row, 0) != second.targets().get(row, 0))
        .toArray();
  }

  /** Returns the method's held-out predictions, or else its learner's from the unchanged rows. */
  private static double[] predict(ReplayFold.Candidate candidate, int[] changed, int[] leftOut) {
    if (candidate.predictions().isPresent()) {
      return candidate.predictions().get().selectRows(changed).column(0);
    }
    Fold fold = candidate.fold();
    Fold unchanged = fold.withRows(fold.train().without(leftOut), fold.train().select());
    return candidate
        .choice()
        .learner()
        .apply(unchanged)
        .predict(fold.judged().rows().selectRows(changed))
        .column(0);
  }
}

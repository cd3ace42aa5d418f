package org.covscatter.experiments.internal.search;

import static java.util.Objects.requireNonNull;

import com.grack.nanojson.JsonArray;
import com.grack.nanojson.JsonObject;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.stream.Stream;
import org.covscatter.Matrix;
import org.covscatter.experiments.internal.candidates.Candidate;
import org.covscatter.experiments.internal.candidates.TreeModel;
import org.covscatter.experiments.internal.folds.FoldContext;
import org.covscatter.experiments.internal.folds.HeldOut;
import org.covscatter.experiments.internal.loss.ArgMin;
import org.covscatter.experiments.internal.loss.Losses;
import org.covscatter.experiments.internal.readouts.PathReadout;
import org.covscatter.experiments.spi.Choice;
import org.covscatter.internal.math.Matrices;
import org.covscatter.internal.math.Vectors;
import org.covscatter.internal.settings.ModelJson;
import org.jspecify.annotations.Nullable;

/** The mean of some candidates' predictions. One that is listed again counts again. */
public record Average(List<CandidateScore> members) {
  /**
   * Adds whichever candidate lowers the loss most, so many times. A candidate may be picked again.
   */
  public static Average greedy(List<CandidateScore> scores, int picks) {
    List<CandidateScore> picked = new ArrayList<>();
    double[][] sums = null;
    while (picked.size() < picks) {
      double[][] before = sums;
      // The losses of sums rank as those of means do.
      picked.add(ArgMin.of(scores, score -> Losses.meanFrom(0, plus(before, score))));
      sums = plus(before, picked.get(picked.size() - 1));
    }
    return new Average(picked);
  }

  private static double[][] plus(double @Nullable [][] sums, CandidateScore score) {
    double[][] residuals = score.residuals();
    return sums == null
        ? residuals
        : Matrices.of(residuals.length, column -> Vectors.plus(sums[column], 1, residuals[column]));
  }

  /** Returns each labeled row's loss. */
  public double[] losses() {
    return Losses.byRow(residuals());
  }

  /** Returns it as a method's choice, with each different member's weight. */
  public Choice choice(FoldContext fold) {
    List<Candidate> candidates = candidates();
    JsonArray listed = new JsonArray();
    for (Candidate candidate : new LinkedHashSet<>(candidates)) {
      JsonObject member = candidate.toJson();
      member.put(
          "weight", (double) Collections.frequency(candidates, candidate) / candidates.size());
      listed.add(member);
    }
    return (listed.size() == 1 ? new Average(members.subList(0, 1)) : this)
        .choice(ModelJson.object("members", listed), fold);
  }

  Choice choice(JsonObject settings, FoldContext fold) {
    double[][] residuals = residuals();
    CandidateScore.weightRoots(fold, residuals[0].length)
        .ifPresent(roots -> Stream.of(residuals).forEach(column -> Vectors.divide(column, roots)));
    Matrix targets = fold.judged().targets();
    int first = residuals[0].length - targets.rows();
    Matrix predictions =
        Matrices.of(
            targets.rows(),
            residuals.length,
            row ->
                Vectors.of(
                    residuals.length,
                    output -> targets.get(row, output) + residuals[output][first + row]));
    List<Candidate> candidates = candidates();
    boolean exact =
        candidates.stream().allMatch(candidate -> candidate.readout() instanceof PathReadout);
    return fold.judge(
        settings,
        predictions,
        refit -> TreeModel.fit(candidates, refit),
        exact ? HeldOut.Scheme.LEAVE_ONE_OUT : HeldOut.Scheme.UNKNOWN);
  }

  private List<Candidate> candidates() {
    return members.stream().map(CandidateScore::candidate).toList();
  }

  private double[][] residuals() {
    double[][] sums = null;
    for (CandidateScore member : members) {
      sums = plus(sums, member);
    }
    double[][] total = requireNonNull(sums);
    return Matrices.of(total.length, column -> Vectors.times(1.0 / members.size(), total[column]));
  }
}

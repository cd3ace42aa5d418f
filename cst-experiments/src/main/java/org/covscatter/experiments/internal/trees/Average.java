package org.covscatter.experiments.internal.trees;

import static java.util.Objects.requireNonNull;

import com.grack.nanojson.JsonArray;
import com.grack.nanojson.JsonObject;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.stream.Stream;
import org.covscatter.Matrix;
import org.covscatter.experiments.internal.loss.JudgedLearner;
import org.covscatter.experiments.internal.loss.Least;
import org.covscatter.experiments.internal.loss.Losses;
import org.covscatter.experiments.spi.Choice;
import org.covscatter.experiments.spi.Fold;
import org.covscatter.internal.math.Matrices;
import org.covscatter.internal.math.Vectors;
import org.covscatter.internal.settings.ModelJson;
import org.jspecify.annotations.Nullable;

/** The mean of some tryouts' predictions. One that is listed again counts again. */
public record Average(List<Tryout> members) {
  /**
   * Adds whichever tryout lowers the pooled loss most, so many times. A tryout may be picked again.
   */
  public static Average greedy(List<Tryout> tryouts, int picks) {
    List<Tryout> picked = new ArrayList<>();
    double[][] sums = null;
    while (picked.size() < picks) {
      double[][] before = sums;
      // The losses of sums rank as those of means do.
      picked.add(Least.of(tryouts, tryout -> Losses.meanFrom(0, plus(before, tryout))));
      sums = plus(before, picked.get(picked.size() - 1));
    }
    return new Average(picked);
  }

  private static double[][] plus(double @Nullable [][] sums, Tryout tryout) {
    double[][] own = tryout.residuals();
    return sums == null
        ? own
        : Matrices.of(own.length, column -> Vectors.plus(sums[column], 1, own[column]));
  }

  /** Returns each labeled row's loss. */
  public double[] losses() {
    return Losses.byRow(residuals());
  }

  /** Returns it as a method's choice, with each different member's weight. */
  public Choice choice(Fold fold) {
    List<Candidate> candidates = candidates();
    JsonArray listed = new JsonArray();
    for (Candidate candidate : new LinkedHashSet<>(candidates)) {
      JsonObject member = candidate.toJson();
      member.put(
          "weight", (double) Collections.frequency(candidates, candidate) / candidates.size());
      listed.add(member);
    }
    return (listed.size() == 1 ? new Average(members.subList(0, 1)) : this)
        .judge(ModelJson.object("members", listed), fold);
  }

  Choice judge(JsonObject settings, Fold fold) {
    double[][] residuals = residuals();
    Tryout.weightRoots(fold, residuals[0].length)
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
    return new JudgedLearner(
            other -> TreeModel.fit(candidates, other),
            fold.judged(),
            exact ? JudgedLearner.Scheme.EACH : JudgedLearner.Scheme.UNKNOWN)
        .judge(settings, predictions);
  }

  private List<Candidate> candidates() {
    return members.stream().map(Tryout::candidate).toList();
  }

  private double[][] residuals() {
    double[][] sums = null;
    for (Tryout member : members) {
      sums = plus(sums, member);
    }
    double[][] total = requireNonNull(sums);
    return Matrices.of(total.length, column -> Vectors.times(1.0 / members.size(), total[column]));
  }
}

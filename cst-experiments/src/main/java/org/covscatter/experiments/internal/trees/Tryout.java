package org.covscatter.experiments.internal.trees;

import com.grack.nanojson.JsonArray;
import com.grack.nanojson.JsonObject;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.covscatter.Matrix;
import org.covscatter.experiments.internal.loss.Least;
import org.covscatter.experiments.internal.loss.Losses;
import org.covscatter.experiments.spi.Choice;
import org.covscatter.experiments.spi.Fold;
import org.covscatter.internal.support.Matrices;
import org.covscatter.internal.support.ModelJson;
import org.covscatter.internal.support.Vectors;

/**
 * A candidate's residuals on labeled rows that didn't fit it: each train row without its group,
 * then the validation rows.
 */
public final class Tryout {
  private final Candidate candidate;
  private final int outputs;
  private final double[] residuals;
  private final double pooledLoss;

  Tryout(Candidate candidate, Matrix predictions, Matrix targets) {
    this.candidate = candidate;
    outputs = targets.columns();
    residuals =
        Vectors.of(
            targets.rows() * outputs,
            cell ->
                predictions.get(cell / outputs, cell % outputs)
                    - targets.get(cell / outputs, cell % outputs));
    pooledLoss = Vectors.mean(losses(List.of(this)));
  }

  /** Returns the mean loss over all labeled rows. */
  public double pooledLoss() {
    return pooledLoss;
  }

  /** Returns the mean loss over the fold's judged rows, which come last. */
  public double judgedLoss(Fold fold) {
    double[] losses = losses(List.of(this));
    return Vectors.mean(
        Arrays.copyOfRange(losses, losses.length - fold.judged().size(), losses.length));
  }

  /** Returns each labeled row's loss under the tryouts' mean prediction. */
  public static double[] losses(List<Tryout> averaged) {
    double[] mean = meanResiduals(averaged);
    int outputs = averaged.get(0).outputs;
    return Vectors.of(
        mean.length / outputs, row -> Losses.ofResiduals(mean, row * outputs, outputs));
  }

  /**
   * Keeps, of the tryouts that differ only in their penalty, the one with the least pooled loss.
   */
  public static List<Tryout> bestPenalties(List<Tryout> tryouts) {
    Map<Candidate, Tryout> best = new LinkedHashMap<>();
    for (Tryout tryout : tryouts) {
      if (Double.isFinite(tryout.pooledLoss)) {
        best.merge(
            tryout.candidate.withoutPenalty(),
            tryout,
            (old, next) -> next.pooledLoss < old.pooledLoss ? next : old);
      }
    }
    return List.copyOf(best.values());
  }

  /**
   * Builds an average greedily: adds whichever tryout lowers its pooled loss most, so many times. A
   * tryout may be picked again.
   */
  public static List<Tryout> greedyAverage(List<Tryout> tryouts, int picks) {
    List<Tryout> picked = List.of();
    while (picked.size() < picks) {
      List<Tryout> before = picked;
      picked =
          Least.of(
              tryouts.stream()
                  .map(tryout -> Stream.concat(before.stream(), Stream.of(tryout)).toList())
                  .toList(),
              average -> Vectors.mean(losses(average)));
    }
    return picked;
  }

  /** Returns this tryout as a method's choice. */
  public Choice choice(Fold fold) {
    return judge(candidate.toJson(), List.of(this), fold);
  }

  /** Returns the mean of several tryouts as a method's choice, with each different one's weight. */
  public static Choice average(List<Tryout> averaged, Fold fold) {
    List<Candidate> candidates = averaged.stream().map(tryout -> tryout.candidate).toList();
    List<Candidate> distinct = candidates.stream().distinct().toList();
    JsonArray members = new JsonArray();
    for (Candidate candidate : distinct) {
      JsonObject member = candidate.toJson();
      member.put(
          "weight", (double) Collections.frequency(candidates, candidate) / candidates.size());
      members.add(member);
    }
    return judge(
        ModelJson.object("members", members),
        distinct.size() == 1 ? averaged.subList(0, 1) : averaged,
        fold);
  }

  private static Choice judge(JsonObject settings, List<Tryout> averaged, Fold fold) {
    double[] residuals = meanResiduals(averaged);
    Matrix targets = fold.judged().targets();
    int outputs = targets.columns();
    int first = residuals.length - targets.rows() * outputs;
    Matrix predictions =
        Matrices.of(
            targets.rows(),
            outputs,
            row ->
                Vectors.of(
                    outputs,
                    output ->
                        targets.get(row, output) + residuals[first + row * outputs + output]));
    List<Candidate> candidates = averaged.stream().map(tryout -> tryout.candidate).toList();
    return fold.judge(settings, predictions, other -> TreeModel.fit(candidates, other));
  }

  private static double[] meanResiduals(List<Tryout> averaged) {
    double[] sums = new double[averaged.get(0).residuals.length];
    averaged.forEach(tryout -> Vectors.addScaled(sums, 1, tryout.residuals));
    Arrays.setAll(sums, cell -> sums[cell] / averaged.size());
    return sums;
  }
}

package org.covscatter.theory.internal.claims;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.covscatter.internal.math.Matrices;
import org.covscatter.internal.math.Vectors;
import org.covscatter.internal.probes.Probes;
import org.covscatter.spi.Nonlinearity;
import org.covscatter.theory.Measurement;
import org.covscatter.theory.Trial;
import org.covscatter.theory.internal.measure.Trials;
import org.covscatter.theory.internal.numerics.FlatArrays;
import org.covscatter.theory.internal.plugins.Aggregations;

/** The backend gives ρ and U a part of a larger array, and they must keep to it. */
public final class InRangeClaim extends BuiltInClaim {
  /** Creates the claim. */
  public InRangeClaim() {
    super(
        "in-range",
        Scope.OTHER,
        "A nonlinearity and an aggregation read and write only the range they are given",
        "rho and U on part of a used array = on a new array of their own");
  }

  @Override
  public List<Measurement> check(Trial trial) {
    Random random = trial.random();
    int size = Trials.columns(trial);
    int from = random.nextInt(1, 8);
    double[] array = Vectors.times(trial.sample().scale(), Vectors.normal(from + size + 8, random));

    if (random.nextInt(8) == 0) {
      Arrays.fill(
          array,
          from,
          from + size,
          0); // A filter that is 0 gives such a node, for which a loop may write nothing.
    }
    Nonlinearity rho = trial.nonlinearity();
    double[][] expected = Matrices.of(rho.branches(), branch -> array.clone());
    double[][] actual = Matrices.of(rho.branches(), branch -> array.clone());
    for (int branch = 0; branch < rho.branches(); branch++) {
      for (int i = from; i < from + size; i++) {
        double[] one = {array[i]};
        rho.apply(branch, one, 0, 1);
        expected[branch][i] = one[0];
      }
      rho.apply(branch, actual[branch], from, from + size);
    }

    double[] alone =
        Aggregations.aggregate(trial.aggregation(), Arrays.copyOfRange(array, from, from + size));
    int at = random.nextInt(1, 8);
    double[] wanted =
        Vectors.times(trial.sample().scale(), Vectors.normal(at + alone.length + 8, random));
    double[] features = wanted.clone();
    System.arraycopy(alone, 0, wanted, at, alone.length);
    double[] signal = array.clone();
    Aggregations.bound(trial.aggregation(), size).apply(signal, from, size, features, at);

    String name = "the aggregation " + trial.aggregation().name();
    return List.of(
        same(
            "the nonlinearity " + rho.name() + " on a range, against each entry alone,",
            FlatArrays.flatten(actual),
            FlatArrays.flatten(expected)),
        same(
            name + " on a range that held other values, against an array of its own,",
            features,
            wanted),
        same("the signal after " + name + " has read it", signal, array));
  }

  private static Measurement same(String what, double[] actual, double[] expected) {
    return new Measurement(
        "the relative change of " + what, Probes.difference(actual, expected), 0, Probes.SAME);
  }
}

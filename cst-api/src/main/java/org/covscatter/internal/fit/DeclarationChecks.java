package org.covscatter.internal.fit;

import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import org.covscatter.InvalidInputException;
import org.covscatter.TreePath;
import org.covscatter.internal.probes.Probes;
import org.covscatter.internal.words.ErrorKind;
import org.covscatter.spi.Aggregation;
import org.covscatter.spi.CovarianceEstimator;
import org.covscatter.spi.Nonlinearity;
import org.covscatter.spi.Plugin;
import org.covscatter.spi.PruningPolicy;

/**
 * Tries a plugin's declaration on made-up input before a fit relies on it to skip work. A false one
 * would change the features without a sign. {@code cst verify} tries many more inputs.
 */
final class DeclarationChecks {

  private DeclarationChecks() {}

  /** The backend copies such an aggregation's input, and never calls it. */
  static void checkKeepsSignal(Aggregation aggregation, int columns, int outputs) {
    if (aggregation.keepsSignal()) {
      double[] signal = Probes.signal(columns, new Random(0));
      double[] features = new double[outputs];
      aggregation.apply(signal.clone(), 0, columns, features, 0);
      require(
          Probes.difference(features, signal) <= Probes.SAME,
          aggregation,
          "keepsSignal",
          "its output is not its input");
    }
  }

  /** Energies that are taken from the spectrum never meet the nonlinearity. */
  static void checkKeepsMagnitude(Nonlinearity nonlinearity) {
    require(
        Probes.changeOfMagnitude(nonlinearity, Probes.signal(256, new Random(0))) <= Probes.SAME,
        nonlinearity,
        "keepsMagnitude",
        "it changes a value's size");
  }

  /** Such a policy is not asked which branches to keep. */
  static void checkKeepsAll(PruningPolicy policy, int scales, int layers) {
    Random random = new Random(0);
    for (int layer = 1; policy.keepsAll() && layer < layers; layer++) {
      for (int round = 0; round < 3; round++) {
        checkKeepsAll(policy, Probes.branches(4 * scales, scales, layer, random));
      }
    }
  }

  static void checkKeepsAll(PruningPolicy policy, List<PruningPolicy.Branch> layer) {
    long kept = policy.select(layer).stream().map(PruningPolicy.Branch::path).distinct().count();
    require(kept == layer.size(), policy, "keepsAll", "it drops a branch");
  }

  /** Such a policy is given no real norms. {@code select} asks it again, with others. */
  static void checkIgnoresNorms(
      PruningPolicy policy,
      List<TreePath> selected,
      Function<ToDoubleFunction<TreePath>, List<TreePath>> select) {
    ToDoubleFunction<TreePath> madeUp =
        path ->
            Math.pow(
                10,
                new SplittableRandom(path.scales().hashCode()).nextDouble(-3, 0)
                    - 3 * path.layer());
    require(
        select.apply(madeUp).equals(selected),
        policy,
        "ignoresNorms",
        "its choice changes with them");
  }

  /** An update never calls such an estimator. */
  static void checkKeepsSample(CovarianceEstimator estimator) {
    Probes.Covariance sample = Probes.covariance(6, new Random(0));
    require(
        Probes.difference(
                Probes.fingerprint(estimator.estimate(sample.spectrum(), sample)),
                Probes.fingerprint(sample.spectrum()))
            <= Probes.SAME,
        estimator,
        "keepsSample",
        "it changes the covariance");
  }

  private static void require(boolean honest, Plugin plugin, String declaration, String finding) {
    if (!honest) {
      throw InvalidInputException.of(
          ErrorKind.FALSE_DECLARATION,
          "%s declares %s(), but %s; remove the declaration, or mend the plugin",
          plugin.name(),
          declaration,
          finding);
    }
  }
}

package org.covscatter.theory;

import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import net.jqwik.api.Arbitrary;
import org.covscatter.InvalidInputException;
import org.covscatter.Matrix;
import org.covscatter.internal.settings.Setting;
import org.covscatter.spi.WaveletFamily;
import org.covscatter.theory.internal.plugins.Banks;
import org.covscatter.theory.internal.plugins.PluginSet;

/**
 * Where a family's cases come from: awkward made-up data, or a user's table. A setting that is
 * absent varies from case to case, or with a table has its default.
 *
 * @param subsample the table's rows behind each second covariance
 */
record CaseSource(
    Optional<Matrix> table,
    OptionalInt subsample,
    OptionalInt scales,
    OptionalInt layers,
    Optional<Boolean> standardize) {
  static final CaseSource MADE_UP =
      new CaseSource(
          Optional.empty(),
          OptionalInt.empty(),
          OptionalInt.empty(),
          OptionalInt.empty(),
          Optional.empty());

  private static final int DEFAULT_SUBSAMPLE = 100;

  /** Limits a case's number of signals, so that their deepest layer has about this many values. */
  private static final double MOST_CELLS = 4e6;

  Arbitrary<Trial> trials(WaveletFamily family, PluginSet plugins) {
    List<Integer> accepted = Banks.acceptedScales(family);
    if (scales.isPresent() && !accepted.contains(scales.getAsInt())) {
      throw InvalidInputException.of(
          "%s has no bank of %d scales", family.spec(), scales.getAsInt());
    }
    Arbitrary<Trial> drawn = Generators.trials(family, plugins, table.isEmpty());
    int standard = (int) Setting.SCALES.standard();
    int defaultScales =
        accepted.stream().filter(count -> count >= standard).findFirst().orElse(accepted.get(0));
    return drawn.map(
        trial ->
            table
                .map(rows -> onTable(trial, rows, scales.orElse(defaultScales)))
                .orElseGet(() -> withGivenSettings(trial)));
  }

  /** The rows behind each second covariance: 100 unless set, or half of a smaller table. */
  int subsampleOf(Matrix rows) {
    int count = subsample.orElse(Math.min(DEFAULT_SUBSAMPLE, rows.rows() / 2));
    if (count < 2 || count >= rows.rows()) {
      throw InvalidInputException.of(
          "a subsample needs at least 2 rows, and fewer than the table's %,d, but would have %,d",
          rows.rows(), count);
    }
    return count;
  }

  private Trial withGivenSettings(Trial trial) {
    int count = scales.orElse(trial.tree.scales());
    int depth = layers.orElse(trial.tree.layers());
    Trial.TreeShape tree =
        new Trial.TreeShape(
            count,
            scales.isPresent() && layers.isPresent()
                ? depth
                : Generators.affordableLayers(count * trial.nonlinearity().branches(), depth),
            standardize.orElse(trial.tree.standardize()));
    return new Trial(
        trial.plugins, tree, trial.sample(), trial.perturbation, trial.batchSize, trial.overrides);
  }

  private Trial onTable(Trial trial, Matrix rows, int count) {
    long seed = trial.sample().seed();
    int depth = layers.orElse(2 + (int) (seed % 3));
    double batchSize = MOST_CELLS / (Math.pow(count, depth - 1) * rows.columns());
    return new Trial(
        trial.plugins,
        new Trial.TreeShape(count, depth, standardize.orElse(true)),
        new Sample(rows.rows(), rows.columns(), Sample.Shape.CORRELATED, 1, seed),
        trial.perturbation,
        (int) Math.max(1, Math.min(Generators.LARGE_BATCH, batchSize)),
        new Trial.Overrides(rows, subsampleOf(rows), null, null));
  }
}

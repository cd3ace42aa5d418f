package org.covscatter.internal.fit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.covscatter.InvalidInputException;
import org.covscatter.Matrix;
import org.covscatter.Spectrum;
import org.covscatter.internal.math.Matrices;
import org.covscatter.internal.math.Vectors;
import org.covscatter.internal.messages.Message;
import org.covscatter.internal.messages.UserOption;
import org.covscatter.internal.model.Execution;
import org.covscatter.internal.model.FittedRange;
import org.covscatter.internal.model.FittedState;
import org.covscatter.internal.model.SpectrumKind;
import org.covscatter.internal.model.Standardizer;
import org.covscatter.spi.Backend;

/**
 * Merges a model's moments with those of new rows. Each covariance is a few weighted directions, so
 * their sum is the covariance of a few made-up rows, and nothing N × N is formed for wide data.
 */
public final class MomentsUpdate {
  private final FittedState model;
  private final Execution execution;
  private final int size;

  MomentsUpdate(FittedState model, Execution execution) {
    this.model = model;
    this.execution = execution;
    size = model.columns().size();
  }

  /** Refuses a model that doesn't hold its rows' moments, before its plugins are looked up. */
  public static void requirePossible(FittedState model, double forgetting) {
    if (!(forgetting >= 0 && forgetting <= 1)) {
      throw InvalidInputException.of(
          "the forgetting factor must be from 0 to 1, but is %s", forgetting);
    } else if (model.origins().graph()) {
      throw new InvalidInputException(
          "this model's filters come from a given graph, so it doesn't hold its rows' covariance; fit it again on all rows");
    } else if (model.rows() == 0) {
      throw new InvalidInputException(
          "this model was fitted to a given covariance, so it has no count of rows to weigh the new ones against");
    }
  }

  FitStatistics add(MomentsPass.Totals added, double forgetting) {
    Backend.Moments moments = added.moments();
    double oldWeight = forgetting * model.origins().weight();
    double weight = oldWeight + moments.count();
    double oldShare = oldWeight / weight;
    double newShare = moments.count() / weight;
    double[] oldMeans = model.standardizer().means();
    double[] shift = Vectors.plus(moments.means(), -1, oldMeans);
    double[] oldVariances = oldVariances();
    double[] variances =
        Vectors.of(
            size,
            i ->
                oldShare * oldVariances[i]
                    + newShare * added.variances()[i]
                    + oldShare * newShare * shift[i] * shift[i]);
    Standardizer standardizer =
        Standardizer.of(
            oldWeight == 0 ? moments.means() : Vectors.plus(oldMeans, newShare, shift),
            variances,
            model.settings().standardize());
    double[] divisors = standardizer.divisors();
    double[] oldDivisors = model.standardizer().divisors();
    // A constant column holds only rounding, which a small new divisor would magnify.
    List<double[]> terms =
        directions(
            model.filters().spectrum(),
            oldShare,
            Vectors.of(size, i -> oldVariances[i] == 0 ? 0 : oldDivisors[i] / divisors[i]));
    if (Arrays.stream(added.variances()).anyMatch(variance -> variance > 0)) {
      terms.addAll(
          directions(
              moments.spectrum(divisors, execution.threads()), newShare, Vectors.of(size, i -> 1)));
    }
    terms.add(Vectors.of(size, i -> Math.sqrt(oldShare * newShare) * shift[i] / divisors[i]));
    Spectrum spectrum =
        execution
            .backend()
            .moments(rowsWithCovariance(terms), execution.threads())
            .spectrum(Vectors.of(size, i -> 1), execution.threads());
    return new FitStatistics(
        model.columns(),
        model.rows() + moments.count(),
        weight,
        standardizer,
        spectrum,
        SpectrumKind.COVARIANCE,
        Optional.empty());
  }

  /**
   * Returns each column's variance, with 0 for a constant one, and refuses a spectrum that is of
   * other rows.
   */
  private double[] oldVariances() {
    Spectrum spectrum = model.filters().spectrum();
    double[] diagonal = FittedRange.diagonal(spectrum);
    double[] divisors = model.standardizer().divisors();
    double lost = 10 * Spectrum.ZERO_SHARE * spectrum.variances()[0];
    double[] deviations =
        model
            .standardizer()
            .deviations()
            .orElseGet(() -> Vectors.of(size, i -> Math.sqrt(diagonal[i]) * divisors[i]));
    return Vectors.of(
        size,
        i -> {
          double expected = Math.pow(deviations[i] / divisors[i], 2);
          if (deviations[i] == 1 && diagonal[i] <= Math.min(0.5, lost)) {
            return 0;
          } else if (Math.abs(diagonal[i] - expected) > 1e-6 * expected + lost) {
            throw InvalidInputException.of(
                "this model's covariance is not that of the rows which gave its means%s; fit it again on all rows",
                Message.of(", as after %s", UserOption.NEW_COVARIANCE));
          }
          return deviations[i] * deviations[i];
        });
  }

  /**
   * Returns vectors f whose Σ f·fᵀ is a share of the covariance, with each column multiplied by a
   * factor.
   */
  private static List<double[]> directions(Spectrum spectrum, double share, double[] factors) {
    double[] variances = spectrum.variances();
    List<double[]> directions = new ArrayList<>();
    for (int i = 0; i < spectrum.rank() && share * variances[i] > 0; i++) {
      directions.add(
          Vectors.times(
              Math.sqrt(share * variances[i]),
              Vectors.products(spectrum.eigenvectors().row(i), factors)));
    }
    return directions;
  }

  /** Reflects m vectors f into m + 1 rows with the mean 0, whose covariance is Σ f·fᵀ. */
  private Matrix rowsWithCovariance(List<double[]> terms) {
    int count = terms.size();
    double root = Math.sqrt(count + 1.0);
    double[] sum = new double[size];
    terms.forEach(term -> Vectors.addScaled(sum, 1, term));
    return Matrices.of(
        count + 1,
        size,
        row ->
            row == count
                ? Vectors.times(-1, sum)
                : Vectors.plus(Vectors.times(root, terms.get(row)), (1 - root) / count, sum));
  }
}

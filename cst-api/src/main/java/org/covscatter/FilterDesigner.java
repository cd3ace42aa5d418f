package org.covscatter;

import java.util.Arrays;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.covscatter.spi.CovarianceOperator;
import org.covscatter.spi.FilterBank;

/** Runs the operator and the wavelet family on a spectrum, and checks what they return. */
final class FilterDesigner {
  private static final int EVEN_STEPS = 1000;
  private static final int BULK_STEPS = 100;
  private static final int END_STEPS = 60;

  private final Recipe recipe;
  private final double gamma;
  private final double[] eigenvalues;
  private final FilterBank bank;

  private FilterDesigner(Recipe recipe, Spectrum spectrum) {
    this.recipe = recipe;
    gamma = recipe.wavelets().gamma(recipe.scales());
    if (!(gamma > 0 && Double.isFinite(gamma))) {
      throw InvalidInputException.of(
          "%s gives gamma = %s, but it must be above 0 and finite",
          recipe.wavelets().name(), gamma);
    }
    eigenvalues = operatorEigenvalues(recipe.operator(), spectrum, gamma);
    bank = recipe.wavelets().design(recipe.scales(), eigenvalues.clone());
  }

  static FittedFilters design(Recipe recipe, Spectrum spectrum) {
    FilterDesigner designer = new FilterDesigner(recipe, spectrum);
    return new FittedFilters(
        spectrum,
        designer.gamma,
        designer.eigenvalues,
        designer.responses(),
        designer::curves,
        () -> IntStream.range(0, recipe.scales()).mapToObj(designer::lipschitz).toList());
  }

  private static double[] operatorEigenvalues(
      CovarianceOperator operator, Spectrum spectrum, double gamma) {
    double[] shares = spectrum.shares();
    double[] values = operator.eigenvalues(shares.clone(), gamma).clone();
    if (values.length != shares.length
        || !Arrays.stream(values).allMatch(value -> value >= 0 && value <= gamma)) {
      throw InvalidInputException.of(
          "the operator %s must give %d eigenvalues from 0 to %s",
          operator.name(), shares.length, gamma);
    }
    for (int i = 1; i < values.length; i++) {
      if (shares[i] == shares[i - 1] && values[i] != values[i - 1]) {
        throw InvalidInputException.of(
            "the operator %s gives different eigenvalues for equal variances", operator.name());
      }
    }
    return values;
  }

  private Matrix responses() {
    Matrix.Builder responses = Matrix.builder(recipe.scales(), eigenvalues.length);
    double[] row = new double[eigenvalues.length];
    for (int scale = 0; scale < recipe.scales(); scale++) {
      for (int i = 0; i < row.length; i++) {
        boolean repeated = i > 0 && eigenvalues[i] == eigenvalues[i - 1];
        row[i] = repeated ? row[i - 1] : response(scale, eigenvalues[i]);
      }
      responses.setRow(scale, row, 0);
    }
    return responses.build();
  }

  /** Samples evenly, finely at both ends, and finely where the bulk of the eigenvalues lies. */
  private Matrix curves() {
    double[] sorted = Arrays.stream(eigenvalues).sorted().toArray();
    double low = sorted[sorted.length / 10];
    double high = sorted[sorted.length - 1 - sorted.length / 10];
    DoubleStream.Builder points = DoubleStream.builder();
    for (int step = 0; step <= EVEN_STEPS; step++) {
      points.add(gamma * ((double) step / EVEN_STEPS));
    }
    for (int step = 0; step <= BULK_STEPS; step++) {
      points.add(Math.min(high, low + (high - low) * step / BULK_STEPS));
    }
    for (int step = 1; step <= END_STEPS; step++) {
      double share = Math.pow(10, -1 - 4.0 * step / END_STEPS);
      points.add(gamma * share).add(gamma * (1 - share));
    }
    double[] grid = points.build().sorted().distinct().toArray();
    Matrix.Builder curves = Matrix.builder(1 + recipe.scales(), grid.length).setRow(0, grid, 0);
    for (int scale = 0; scale < recipe.scales(); scale++) {
      for (int point = 0; point < grid.length; point++) {
        curves.set(1 + scale, point, response(scale, grid[point]));
      }
    }
    return curves.build();
  }

  private Optional<Lipschitz> lipschitz(int scale) {
    OptionalDouble claimed = bank.lipschitz(scale);
    double slope =
        claimed.orElseGet(
            () ->
                (1 + Lipschitz.MARGIN)
                    * SlopeSearch.steepest(
                        lambda -> response(scale, lambda), gamma, eigenvalues, height()));
    return Double.isFinite(slope)
        ? Optional.of(new Lipschitz(slope, claimed.isEmpty()))
        : Optional.empty();
  }

  /** The largest response at the ends of the spectrum. */
  private double height() {
    return DoubleStream.of(eigenvalues[0], eigenvalues[eigenvalues.length - 1])
        .flatMap(
            lambda ->
                IntStream.range(0, recipe.scales()).mapToDouble(scale -> response(scale, lambda)))
        .map(Math::abs)
        .max()
        .orElseThrow();
  }

  private double response(int scale, double lambda) {
    double value = bank.response(scale, lambda);
    if (!Limits.isUsable(value)) {
      throw InvalidInputException.of(
          "%s gives h%d(%s) = %s, but a response must be finite, and within ±1e140",
          recipe.wavelets().name(), scale, lambda, value);
    }
    return value;
  }
}

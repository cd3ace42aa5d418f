package org.covscatter.theory.internal.plugins;

import java.util.Optional;
import java.util.stream.IntStream;
import org.covscatter.Spectrum;
import org.covscatter.spi.Aggregation;
import org.covscatter.spi.CovarianceEstimator;
import org.covscatter.spi.CovarianceOperator;
import org.covscatter.spi.GraphEstimator;
import org.covscatter.spi.Nonlinearity;
import org.covscatter.spi.Plugin;
import org.covscatter.spi.WaveletFamily;

/** The premises that several claims share. Each names what a plugin lacks, if anything. */
public final class Premises {
  private static final int MOST_COLUMNS = 20;

  private Premises() {}

  public static Optional<String> nonExpansive(Plugin plugin) {
    return missing(
        plugin instanceof Nonlinearity rho && !rho.isNonExpansive(),
        "a declaration that it is non-expansive");
  }

  public static Optional<String> boundedAggregation(Plugin plugin) {
    return missing(
        plugin instanceof Aggregation aggregation
            && IntStream.rangeClosed(1, MOST_COLUMNS)
                .allMatch(
                    size ->
                        Aggregations.bindsTo(aggregation, size)
                            && Aggregations.bound(aggregation, size).lipschitz(size).isEmpty()),
        "a declared Lipschitz constant");
  }

  public static Optional<String> stableFeatures(Plugin plugin) {
    return nonExpansive(plugin).or(() -> boundedAggregation(plugin));
  }

  public static Optional<String> affineOperator(Plugin plugin) {
    return missing(
        plugin instanceof CovarianceOperator operator && !operator.isAffine(),
        "a declaration that it is affine in the covariance");
  }

  /**
   * Theorem 2 needs an operator that is affine in the covariance, which one on a found graph is
   * not.
   */
  public static Optional<String> noFoundGraph(Plugin plugin) {
    return missing(
        findsGraph(plugin),
        "an estimate that is affine in the covariance, which a graph found in the rows is not");
  }

  /** Tells whether a plugin is an estimator whose graph depends on the rows. */
  public static boolean findsGraph(Plugin plugin) {
    return plugin instanceof GraphEstimator estimator && !estimator.ignoresRows();
  }

  public static Optional<String> fixedKernels(Plugin plugin) {
    return missing(
        plugin instanceof WaveletFamily family
            && !Banks.acceptedScales(family).stream()
                .allMatch(scales -> Banks.isFixed(family, scales)),
        "kernels that stay fixed when the spectrum moves");
  }

  public static Optional<String> missing(boolean lacking, String premise) {
    return lacking ? Optional.of(premise) : Optional.empty();
  }

  /** The same estimator without its declarations, so that a fit has to call it. */
  public static CovarianceEstimator undeclared(CovarianceEstimator estimator) {
    return new CovarianceEstimator() {
      @Override
      public String name() {
        return estimator.name();
      }

      @Override
      public Spectrum estimate(Spectrum sample, Samples samples) {
        return estimator.estimate(sample, samples);
      }
    };
  }
}

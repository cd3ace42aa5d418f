package org.example.released;

import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import org.covscatter.FilterDistance;
import org.covscatter.Matrix;
import org.covscatter.Spectrum;
import org.covscatter.spi.Aggregation;
import org.covscatter.spi.Backend;
import org.covscatter.spi.CovarianceEstimator;
import org.covscatter.spi.CovarianceOperator;
import org.covscatter.spi.FilterBank;
import org.covscatter.spi.Nonlinearity;
import org.covscatter.spi.Plugins;
import org.covscatter.spi.PruningPolicy;
import org.covscatter.spi.Spec;
import org.covscatter.spi.WaveletFamily;
import org.covscatter.theory.Claim;
import org.covscatter.theory.Measurement;
import org.covscatter.theory.Trial;

/**
 * A plugin of each kind that 0.1.0 had. Where a later release gave a built-in plugin of that kind a
 * new name, this one takes the same name, and computes something else.
 */
public final class OldPlugins {
  private OldPlugins() {}

  /** Evenly spaced Gaussian windows. */
  public record Windows(double sharpness) implements WaveletFamily {
    public Windows() {
      this(2);
    }

    @Override
    public String name() {
      return "meyer";
    }

    @Override
    public Spec spec() {
      return Spec.of(name()).with("sharpness", sharpness);
    }

    @Override
    public Windows configure(Spec spec) {
      return new Windows(spec.number("sharpness"));
    }

    @Override
    public FilterBank design(int scales, double[] eigenvalues) {
      return (scale, lambda) -> Math.exp(-sharpness * Math.pow(lambda * (scales - 1) - scale, 2));
    }
  }

  /** The binary logarithm of one plus each share. */
  public static final class Logarithm implements CovarianceOperator {
    @Override
    public String name() {
      return "log";
    }

    @Override
    public double[] eigenvalues(double[] shares, double gamma) {
      return Arrays.stream(shares)
          .map(share -> gamma * Math.min(1, Math.log1p(share) / Math.log(2)))
          .toArray();
    }
  }

  /** Halves what is negative. */
  public static final class Leaky implements Nonlinearity {
    @Override
    public String name() {
      return "leaky";
    }

    @Override
    public void apply(double[] values, int from, int to) {
      for (int i = from; i < to; i++) {
        values[i] = Math.max(values[i], values[i] / 2);
      }
    }

    @Override
    public boolean isNonExpansive() {
      return true;
    }
  }

  /** The greatest entry. */
  public static final class Peak implements Aggregation {
    @Override
    public String name() {
      return "groups";
    }

    @Override
    public List<String> outputs(List<String> columns) {
      return List.of("peak");
    }

    @Override
    public void apply(double[] signal, int from, int length, double[] features, int at) {
      features[at] = Arrays.stream(signal, from, from + length).max().orElseThrow();
    }

    @Override
    public OptionalDouble lipschitz(int columns) {
      return OptionalDouble.of(1);
    }
  }

  /** Adds a share of the first column's variance to every eigenvalue. */
  public static final class Lifted implements CovarianceEstimator {
    @Override
    public String name() {
      return "threshold";
    }

    @Override
    public Spectrum estimate(Spectrum sample, Samples samples) {
      double lift = samples.sum(row -> row[0] * row[0]) / samples.count() / 10;
      return sample.mapVariances(variance -> variance + lift);
    }
  }

  /** Keeps a branch that has over 0.3 of its parent's norm. */
  public static final class Strong implements PruningPolicy {
    @Override
    public String name() {
      return "strong";
    }

    @Override
    public List<Branch> select(List<Branch> layer) {
      return layer.stream().filter(branch -> branch.norm() > 0.3 * branch.parentNorm()).toList();
    }
  }

  /** Passes each call on to the default backend. */
  public static final class Forwarding implements Backend {
    @Override
    public String name() {
      return "indarray";
    }

    @Override
    public Moments moments(Matrix rows, int threads) {
      return standard().moments(rows, threads);
    }

    @Override
    public Spectrum decompose(Matrix covariance, int threads) {
      return standard().decompose(covariance, threads);
    }

    @Override
    public Bank bank(Filters filters) {
      return standard().bank(filters);
    }

    @Override
    public FilterDistance distance(Filters first, Filters second, int threads) {
      return standard().distance(first, second, threads);
    }

    private static Backend standard() {
      return Plugins.resolve(Backend.class, "nd4j");
    }
  }

  /** Holds for diffusion, and fails for Hann. */
  public static final class NoGain implements Claim {
    @Override
    public String name() {
      return "gradient";
    }

    @Override
    public List<Measurement> check(Trial trial) {
      return List.of(new Measurement("B", trial.fit().frameBounds().upper(), 1, trial.rounding()));
    }
  }
}

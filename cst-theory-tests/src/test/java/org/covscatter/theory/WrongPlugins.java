package org.covscatter.theory;

import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.concurrent.ThreadLocalRandom;
import org.covscatter.Spectrum;
import org.covscatter.spi.Aggregation;
import org.covscatter.spi.CovarianceEstimator;
import org.covscatter.spi.CovarianceOperator;
import org.covscatter.spi.Nonlinearity;
import org.covscatter.spi.Plugin;
import org.covscatter.spi.PruningPolicy;

/** Plugins other than families, with one ordinary mistake each. Public, so they can be loaded. */
public final class WrongPlugins {
  private WrongPlugins() {}

  public abstract static class Named implements Plugin {
    @Override
    public String name() {
      return "wrong";
    }
  }

  public static final class Shrinks extends Named implements CovarianceEstimator {
    @Override
    public Spectrum estimate(Spectrum sample, Samples samples) {
      double top = sample.variances()[0];
      return sample.mapVariances(variance -> 0.9 * variance + 0.1 * top);
    }

    @Override
    public boolean keepsSample() {
      return true;
    }
  }

  public static final class Jitters extends Named implements CovarianceEstimator {
    @Override
    public Spectrum estimate(Spectrum sample, Samples samples) {
      double jitter = 1e-9 * sample.variances()[0] * ThreadLocalRandom.current().nextDouble();
      return sample.mapVariances(variance -> variance + jitter);
    }
  }

  public abstract static class PerColumn extends Named implements Aggregation {
    @Override
    public List<String> outputs(List<String> columns) {
      return columns;
    }
  }

  public static final class Squashes extends PerColumn {
    @Override
    public void apply(double[] signal, int from, int length, double[] features, int at) {
      for (int i = 0; i < length; i++) {
        features[at + i] = Math.tanh(signal[from + i]);
      }
    }

    @Override
    public boolean keepsSignal() {
      return true;
    }
  }

  public static final class SortsYetSaysEquivariant extends PerColumn {
    @Override
    public void apply(double[] signal, int from, int length, double[] features, int at) {
      System.arraycopy(signal, from, features, at, length);
      Arrays.sort(features, at, at + length);
    }

    @Override
    public Symmetry symmetry() {
      return Symmetry.EQUIVARIANT;
    }
  }

  public abstract static class Summary extends Named implements Aggregation {
    @Override
    public List<String> outputs(List<String> columns) {
      return List.of("summary");
    }
  }

  public static final class MedianThatSortsItsInput extends Summary {
    @Override
    public void apply(double[] signal, int from, int length, double[] features, int at) {
      Arrays.sort(signal, from, from + length);
      features[at] = signal[from + length / 2];
    }
  }

  public static final class ForgetsItsOffset extends Summary {
    @Override
    public void apply(double[] signal, int from, int length, double[] features, int at) {
      features[at] = Arrays.stream(signal, 0, length).sum();
    }
  }

  /** Its constant is √N/8, which passes 1 only beyond 64 columns. */
  public static final class SteepWhenWide extends Summary {
    @Override
    public void apply(double[] signal, int from, int length, double[] features, int at) {
      features[at] = Arrays.stream(signal, from, from + length).sum() / 8;
    }

    @Override
    public OptionalDouble lipschitz(int columns) {
      return OptionalDouble.of(1);
    }
  }

  public static final class SumsInAField extends Summary {
    private final double[] sum = new double[1];

    @Override
    public void apply(double[] signal, int from, int length, double[] features, int at) {
      sum[0] = 0;
      for (int i = from; i < from + length; i++) {
        sum[0] += signal[i];
      }
      features[at] = sum[0];
    }
  }

  public static final class DropsWeakBranches extends Named implements PruningPolicy {
    @Override
    public List<Branch> select(List<Branch> layer) {
      return layer.stream().filter(branch -> branch.norm() > 0.01 * branch.parentNorm()).toList();
    }

    @Override
    public boolean keepsAll() {
      return true;
    }
  }

  public static final class ThresholdOnSquares extends Named implements PruningPolicy {
    @Override
    public List<Branch> select(List<Branch> layer) {
      return layer.stream()
          .filter(branch -> Math.pow(branch.norm() / branch.parentNorm(), 2) > 0.1)
          .toList();
    }

    @Override
    public OptionalDouble threshold() {
      return OptionalDouble.of(0.1);
    }
  }

  public static final class GentlyCurved extends Named implements CovarianceOperator {
    @Override
    public double[] eigenvalues(double[] shares, double gamma) {
      return Arrays.stream(shares).map(share -> gamma * Math.pow(share, 1.0001)).toArray();
    }

    @Override
    public boolean isAffine() {
      return true;
    }
  }

  /** Steeper than 1 only where |x| is between 3 and 3.01. */
  public static final class BrieflyExpansive extends Named implements Nonlinearity {
    @Override
    public void apply(double[] values, int from, int to) {
      for (int i = from; i < to; i++) {
        double size = Math.abs(values[i]);
        values[i] = size / 2 + Math.max(0, Math.min(0.01, size - 3));
      }
    }

    @Override
    public boolean isNonExpansive() {
      return true;
    }
  }
}

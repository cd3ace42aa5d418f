package org.covscatter.wavelets.classic;

import java.util.OptionalDouble;
import org.covscatter.spi.FilterBank;
import org.covscatter.spi.Spec;
import org.covscatter.spi.WaveletFamily;

/**
 * The family {@code whitening}: evenly spaced Gaussian windows, which tell bands of the spectrum
 * apart, and a last filter that whitens. At an eigenvalue λ the last filter responds with ¼·√(f/(f
 * + 1 − λ)), where f is the parameter {@code floor}. Under the operator {@code inverted}, this
 * gives every direction about the same variance, so that a pattern in only a few columns stands
 * out.
 *
 * <p>The family was designed for this library with {@code cst profile}, for features that summarise
 * whole nodes, as the aggregation {@code summary} gives.
 */
public final class WhiteningWavelets implements WaveletFamily {
  /**
   * The whitening filter moves most with the covariance, so it gets a small share of the features'
   * energy.
   */
  private static final double HEIGHT = 0.25;

  private final double floor;

  /** Creates the family with the floor 0.02. */
  public WhiteningWavelets() {
    this(0.02);
  }

  private WhiteningWavelets(double floor) {
    this.floor = floor;
  }

  @Override
  public String name() {
    return "whitening";
  }

  @Override
  public String description() {
    return "Evenly spaced Gaussian windows and one whitening filter, designed for pooled features";
  }

  @Override
  public boolean yieldsName() {
    return true;
  }

  @Override
  public boolean runsByDefault() {
    return false;
  }

  @Override
  public boolean ignoresSpectrum() {
    return true;
  }

  @Override
  public Spec spec() {
    return Spec.of(name()).with("floor", floor);
  }

  @Override
  public WhiteningWavelets configure(Spec spec) {
    spec.require(
        spec.number("floor") >= 1e-6 && spec.number("floor") <= 1, "floor", "from 1e-6 to 1");
    return new WhiteningWavelets(spec.number("floor"));
  }

  @Override
  public FilterBank design(int scales, double[] eigenvalues) {
    return new Bank(scales - 1, floor);
  }

  private record Bank(int windows, double floor) implements FilterBank {
    @Override
    public double response(int scale, double lambda) {
      double offset = windows * lambda - scale - 0.5;
      return scale == windows
          ? HEIGHT * Math.sqrt(floor / (floor + (1 - lambda)))
          : Math.exp(-2 * offset * offset);
    }

    /** A window is steepest half a spacing from its centre, and the last filter at λ = 1. */
    @Override
    public OptionalDouble lipschitz(int scale) {
      return OptionalDouble.of(
          scale == windows ? HEIGHT / (2 * floor) : 2 * windows * Math.exp(-0.5));
    }
  }
}

package org.covscatter.experiments.spi;

import java.util.SplittableRandom;
import java.util.random.RandomGenerator;

/**
 * A generator whose seed gives the same normal values on every JDK. Those of {@link
 * SplittableRandom} differ now and then between JDK 17 and 25, and all later values with them.
 * Those of {@link java.util.Random} don't, but would slow a profile by a sixth.
 */
final class PortableRandom implements RandomGenerator {
  private final SplittableRandom bits;

  /** The second value of the last pair, or NaN once it is used. */
  private double spare = Double.NaN;

  PortableRandom(long seed) {
    bits = new SplittableRandom(seed).split();
  }

  @Override
  public long nextLong() {
    return bits.nextLong();
  }

  /** Marsaglia's polar method, which turns a random point of the unit disc into two values. */
  @Override
  public double nextGaussian() {
    double value = spare;
    spare = Double.NaN;
    while (Double.isNaN(value)) {
      double x = 2 * nextDouble() - 1;
      double y = 2 * nextDouble() - 1;
      double squaredRadius = x * x + y * y;
      if (squaredRadius > 0 && squaredRadius < 1) {
        double stretch = Math.sqrt(-2 * Math.log(squaredRadius) / squaredRadius);
        value = x * stretch;
        spare = y * stretch;
      }
    }
    return value;
  }

  @Override
  public double nextGaussian(double mean, double deviation) {
    return mean + deviation * nextGaussian();
  }
}

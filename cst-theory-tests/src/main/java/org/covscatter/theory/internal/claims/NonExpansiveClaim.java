package org.covscatter.theory.internal.claims;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import org.covscatter.internal.math.Vectors;
import org.covscatter.internal.probes.Probes;
import org.covscatter.spi.Nonlinearity;
import org.covscatter.spi.Plugin;
import org.covscatter.theory.Measurement;
import org.covscatter.theory.Trial;
import org.covscatter.theory.internal.plugins.Premises;

/**
 * The premise on ρ: it acts entry by entry, ρ(0) = 0, and |ρ(a) − ρ(b)| ≤ |a − b|. If ρ has
 * branches, its value is the vector of them all.
 */
public final class NonExpansiveClaim extends BuiltInClaim {
  private static final int PAIRS = 64;

  /** Creates the claim. */
  public NonExpansiveClaim() {
    super(
        "non-expansive",
        Scope.OTHER,
        "A nonlinearity that declares itself non-expansive is so",
        "rho(0) = 0 and |rho(a) - rho(b)| <= |a - b|");
  }

  @Override
  public Optional<String> missingPremise(Plugin plugin) {
    return Premises.nonExpansive(plugin);
  }

  @Override
  public List<Measurement> check(Trial trial) {
    Nonlinearity rho = trial.nonlinearity();
    Random random = trial.random();
    double[] points = Vectors.times(trial.sample().scale(), Vectors.normal(PAIRS, random));
    double[][] together = Probes.images(rho, points);
    List<Measurement> measurements = new ArrayList<>();
    measurements.add(new Measurement("|rho(0)|", Vectors.norm(at(rho, 0)), 0, Math.ulp(1.0)));
    for (int i = 0; i < PAIRS; i++) {
      double a = points[i];
      double b = a * (1 + random.nextGaussian() * Math.pow(10, -random.nextInt(7)));
      double tolerance = 4 * Math.ulp(1.0) * (1 + Math.abs(a) + Math.abs(b));
      measurements.add(
          new Measurement(
              "|rho("
                  + a
                  + ") - rho("
                  + b
                  + ")|"
                  + (rho.branches() > 1 ? ", over all branches together," : ""),
              Vectors.distance(at(rho, a), at(rho, b)),
              Math.abs(a - b),
              tolerance));
      measurements.add(
          new Measurement(
              "the effect of other entries on rho",
              Vectors.distance(together[i], at(rho, a)),
              0,
              tolerance));
    }
    return measurements;
  }

  private static double[] at(Nonlinearity rho, double value) {
    return Probes.images(rho, new double[] {value})[0];
  }
}

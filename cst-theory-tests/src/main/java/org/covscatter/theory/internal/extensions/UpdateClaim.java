package org.covscatter.theory.internal.extensions;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;
import org.covscatter.Cst;
import org.covscatter.FittedCst;
import org.covscatter.Matrix;
import org.covscatter.Spectrum;
import org.covscatter.spi.CovarianceEstimator;
import org.covscatter.spi.Plugin;
import org.covscatter.theory.Measurement;
import org.covscatter.theory.Trial;
import org.covscatter.theory.internal.claims.BuiltInClaim;
import org.covscatter.theory.internal.measure.Equalities;
import org.covscatter.theory.internal.numerics.Cluster;
import org.covscatter.theory.internal.numerics.Spectra;
import org.covscatter.theory.internal.plugins.Premises;

/**
 * An update has the moments of all the rows, with the old ones weighted by the forgetting factor.
 */
public final class UpdateClaim extends BuiltInClaim {
  /** Creates the claim. */
  public UpdateClaim() {
    super(
        "update",
        Scope.MATRICES,
        "An update gives the moments of all rows, without the old ones",
        "the updated means and covariance = the weighted ones of all rows");
  }

  @Override
  public Optional<String> missingPremise(Plugin plugin) {
    return Premises.missing(
        plugin instanceof CovarianceEstimator estimator && !estimator.keepsSample(),
        "the declaration keepsSample()");
  }

  @Override
  public List<Measurement> check(Trial trial) {
    Random random = trial.random();
    Matrix old = trial.rows();
    Matrix added =
        trial.perturb(
            old.selectRows(random.ints(1 + random.nextInt(old.rows()), 0, old.rows()).toArray()));
    // Counting each old row half is counting each new one twice, which a plain fit can do.
    int copies = 1 + random.nextInt(2);
    Cst cst = trial.builder().layers(1).build();
    FittedCst updated = cst.fit(old).update(Cluster.randomChunks(added, random), 1.0 / copies);
    List<Matrix> all = new ArrayList<>(Collections.nCopies(copies, added));
    all.add(old);
    Matrix rows = Matrix.stack(all);
    FittedCst whole = cst.fit(rows);
    double[] means = whole.columnMeans();
    double[] deviations = whole.columnDeviations();
    // A column whose spread is little more than its mean's rounding has few digits to compare.
    double lost =
        IntStream.range(0, means.length)
            .mapToDouble(i -> 64 * Math.ulp(means[i]) / deviations[i])
            .max()
            .orElseThrow();
    if (lost > 1e-6) {
      return List.of();
    }
    double share = trial.rounding() + lost + 2 * means.length * Spectrum.ZERO_SHARE;
    return List.of(
        Equalities.same(
            "the relative error of the updated signals",
            updated.standardize(rows).toArray(),
            whole.standardize(rows).toArray(),
            share),
        Equalities.same(
            "the relative error of the updated covariance",
            Spectra.compose(updated.spectrum(), updated.spectrum().variances()),
            Spectra.covariance(whole.standardize(rows).toArray()),
            share));
  }
}

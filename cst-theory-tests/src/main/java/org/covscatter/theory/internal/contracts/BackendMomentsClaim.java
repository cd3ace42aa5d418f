package org.covscatter.theory.internal.contracts;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.covscatter.Matrix;
import org.covscatter.internal.math.Matrices;
import org.covscatter.internal.math.Vectors;
import org.covscatter.internal.probes.Probes;
import org.covscatter.internal.words.Text;
import org.covscatter.spi.Backend;
import org.covscatter.theory.Measurement;
import org.covscatter.theory.Sample;
import org.covscatter.theory.Trial;
import org.covscatter.theory.internal.claims.BuiltInClaim;
import org.covscatter.theory.internal.measure.Equalities;
import org.covscatter.theory.internal.measure.Trials;
import org.covscatter.theory.internal.numerics.Cluster;
import org.covscatter.theory.internal.numerics.FlatArrays;
import org.covscatter.theory.internal.numerics.Rounding;
import org.covscatter.theory.internal.numerics.Spectra;
import org.covscatter.theory.internal.plugins.PluginRole;

/** A backend's moments, merged or not, and their spectrum are those of plain arithmetic. */
public final class BackendMomentsClaim extends BuiltInClaim {
  /** Creates the claim. */
  public BackendMomentsClaim() {
    super(
        "backend-moments",
        Scope.OTHER,
        "A backend's moments and spectrum are right, however the rows are cut",
        "its count, means, variances and V diag(w) V' = those of plain arithmetic");
  }

  @Override
  public List<Measurement> check(Trial trial) {
    Random random = trial.random();
    Backend backend = trial.backend();
    Matrix rows = rows(trial, random);
    int threads = 1 + random.nextInt(2);
    String name = "the backend " + backend.name();
    List<Measurement> measurements =
        new ArrayList<>(compare(name, backend.moments(rows, threads), rows, random));
    if (!measurements.stream().allMatch(Measurement::holds)) {
      return measurements;
    }
    List<Matrix> chunks = Cluster.randomChunks(rows, random);
    List<Backend.Moments> parts = new ArrayList<>();
    boolean serialized = Trials.oneIn(8, trial);
    for (Matrix chunk : chunks) {
      Backend.Moments part = backend.moments(chunk, threads);
      parts.add(serialized ? Cluster.serializedCopy(part, "a summary from " + name) : part);
    }
    Backend.Moments first = parts.get(0);
    double[] before = state(first);
    Arrays.fill(first.means(), Double.NaN);
    Arrays.fill(first.variances(), Double.NaN);
    while (parts.size() > 1) {
      Backend.Moments one = parts.remove(random.nextInt(parts.size()));
      parts.add(one.merge(parts.remove(random.nextInt(parts.size())), threads));
    }
    Measurement immutable =
        Equalities.same(
            "the relative change of moments from "
                + name
                + ", once they were merged and their arrays overwritten,",
            state(first),
            before,
            0);
    return immutable.holds()
        ? compare(name + " after merging " + chunks.size() + " chunks", parts.get(0), rows, random)
        : List.of(immutable);
  }

  /** Some cases are wide or long enough for a backend's blocks, and some lie far from 0. */
  private static Matrix rows(Trial trial, Random random) {
    Sample sample = trial.sample();
    boolean large = Trials.oneIn(PluginRole.isBuiltIn(trial.backend()) ? 50 : 10, trial);
    boolean wide = random.nextBoolean();
    Matrix rows =
        new Sample(
                large ? (wide ? 30 : 1100) : Math.min(sample.rows(), 40),
                large && wide ? 270 : Math.min(sample.columns(), 20),
                sample.shape(),
                sample.scale(),
                sample.seed())
            .matrix();
    double offset = random.nextInt(4) == 0 ? 1e5 * sample.scale() : 0;
    return Matrices.map(rows, value -> value + offset);
  }

  private static double[] state(Backend.Moments moments) {
    return FlatArrays.flatten(
        new double[][] {{(double) moments.count()}, moments.means(), moments.variances()});
  }

  private static List<Measurement> compare(
      String name, Backend.Moments moments, Matrix rows, Random random) {
    int size = rows.columns();
    String where = Text.format("%s, on %d x %d,", name, rows.rows(), size);
    double[][] covariance = Spectra.covariance(rows.toArray());
    double[] variances = Vectors.of(size, i -> covariance[i][i]);
    double[] divisors = Vectors.of(size, i -> Math.pow(3, random.nextDouble(-1, 1)));
    double[][] scaled =
        Matrices.of(size, i -> Vectors.of(size, k -> covariance[i][k] / divisors[i] / divisors[k]));
    // Centring loses as many digits as the values are larger than their spread, but not twice as
    // many.
    double magnitude = Math.sqrt(Vectors.mean(Matrices.squaredNorms(rows)));
    double spread = Math.sqrt(Vectors.sum(variances, 0, size));
    double share = Rounding.ofFilter(Math.max(size, 20)) + 256 * Math.ulp(magnitude) / spread;
    List<Measurement> measurements = new ArrayList<>();
    measurements.add(
        Equalities.never(
            moments.count() != rows.rows(), where + " counts " + moments.count() + " rows"));
    measurements.add(
        new Measurement(
            "the error of the means from " + where,
            Vectors.distance(moments.means(), Matrices.columnMeans(rows)),
            0,
            Probes.SAME * magnitude));
    measurements.add(
        Equalities.same(
            "the relative error of the variances from " + where,
            moments.variances(),
            variances,
            share));
    if (measurements.stream().allMatch(Measurement::holds)) {
      measurements.addAll(
          BackendAlgebraClaim.spectrum(
              "spectrum(divisors) from " + where,
              moments.spectrum(divisors, 1),
              scaled,
              9 * share,
              random));
    }
    return measurements;
  }
}

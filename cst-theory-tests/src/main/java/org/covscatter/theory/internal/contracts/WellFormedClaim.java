package org.covscatter.theory.internal.contracts;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.covscatter.InvalidInputException;
import org.covscatter.Matrix;
import org.covscatter.Spectrum;
import org.covscatter.TreePath;
import org.covscatter.internal.math.Vectors;
import org.covscatter.internal.probes.Probes;
import org.covscatter.internal.words.Text;
import org.covscatter.spi.Aggregation;
import org.covscatter.spi.CovarianceEstimator;
import org.covscatter.spi.CovarianceOperator;
import org.covscatter.spi.FilterBank;
import org.covscatter.spi.Nonlinearity;
import org.covscatter.spi.PruningPolicy;
import org.covscatter.spi.WaveletFamily;
import org.covscatter.theory.Measurement;
import org.covscatter.theory.Sample;
import org.covscatter.theory.Trial;
import org.covscatter.theory.internal.claims.BuiltInClaim;
import org.covscatter.theory.internal.measure.Equalities;
import org.covscatter.theory.internal.measure.Trials;
import org.covscatter.theory.internal.numerics.FlatArrays;
import org.covscatter.theory.internal.numerics.Spectra;
import org.covscatter.theory.internal.plugins.Aggregations;
import org.covscatter.theory.internal.plugins.Banks;
import org.covscatter.theory.internal.plugins.PluginRole;
import org.covscatter.theory.internal.plugins.ProbeCalls;

/**
 * Each plugin gives an answer of the promised form, on a few columns or on thousands, and for any
 * γ.
 */
public final class WellFormedClaim extends BuiltInClaim {
  private static final int[] LARGE = {100, 300, 600, 1000, 2000};

  /** An estimator may decompose a matrix, so its large cases are fewer and smaller. */
  private static final int WIDE_ESTIMATE = 300;

  private static final int POINTS = 12;

  /** Creates the claim. */
  public WellFormedClaim() {
    super(
        "well-formed",
        Scope.OTHER,
        "Each plugin's answers have the promised form, at any size",
        "each answer is finite and in its range, for N up to 2,000 and any gamma");
  }

  @Override
  public List<Measurement> check(Trial trial) {
    Random random = trial.random();
    int size =
        Trials.oneIn(5, trial)
            ? LARGE[random.nextInt(LARGE.length)]
            : Math.min(trial.sample().columns(), LARGE[0]);
    double[] shares = Probes.shares(size, random);
    if (size > 2 && random.nextBoolean()) {
      shares[1] = 1; // A repeated variance.
    }
    List<Measurement> measurements = new ArrayList<>();
    for (PluginRole role : Trials.roles(trial)) {
      Optional<String> fault = fault(role, trial, shares, random);
      measurements.add(
          Equalities.never(fault.isPresent(), role + " " + fault.orElse("is malformed")));
      if (fault.isPresent()) {
        break; // The later plugins would be given its malformed output.
      }
    }
    return measurements;
  }

  private static Optional<String> fault(
      PluginRole role, Trial trial, double[] shares, Random random) {
    if (role.kind() == WaveletFamily.class) {
      return family(trial, shares, random);
    } else if (role.kind() == CovarianceOperator.class) {
      return operator(trial.operator(), shares, Trials.randomGamma(trial));
    } else if (role.kind() == Nonlinearity.class) {
      double[] values =
          Vectors.times(trial.sample().scale(), Vectors.normal(shares.length + 1, random));
      values[0] = 0;
      return nonlinearity(trial.nonlinearity(), values);
    } else if (role.kind() == Aggregation.class) {
      return aggregation(trial, shares.length, random);
    } else if (role.kind() == CovarianceEstimator.class) {
      return estimator(trial, random);
    }
    List<PruningPolicy.Branch> layer = ProbeCalls.layer(Math.max(2, shares.length), random);
    Set<TreePath> offered =
        layer.stream().map(PruningPolicy.Branch::path).collect(Collectors.toSet());
    return trial.pruning().select(layer).stream()
        .filter(branch -> !offered.contains(branch.path()))
        .findFirst()
        .map(branch -> "keeps " + branch.path() + ", which is not in the layer,");
  }

  private static Optional<String> family(Trial trial, double[] shares, Random random) {
    int scales = trial.settings().scales();
    double gamma = trial.wavelets().gamma(scales);
    if (!(gamma > 0 && Double.isFinite(gamma))) {
      return Optional.of("gives gamma = " + gamma);
    }
    boolean inverted = random.nextBoolean();
    double[] eigenvalues =
        Vectors.of(shares.length, i -> gamma * (inverted ? 1 - shares[i] : shares[i]));
    FilterBank bank;
    try {
      bank = trial.wavelets().design(scales, eigenvalues.clone());
    } catch (InvalidInputException refused) {
      return Optional.empty();
    }
    String where = " on " + Text.count(shares.length, "column");
    double[] points =
        Vectors.of(
            POINTS,
            point ->
                point < 3 ? gamma * point / 2 : eigenvalues[random.nextInt(eigenvalues.length)]);
    int singlePoint = random.nextInt(POINTS);
    for (int scale = 0; scale < scales; scale++) {
      double[] copy = points.clone();
      double[] values = bank.responses(scale, copy).clone();
      if (values.length != POINTS || !Arrays.equals(copy, points)) {
        return Optional.of(
            "changes the array that responses() is given, or answers with another length");
      }
      for (int point = 0; point < POINTS; point++) {
        if (!Double.isFinite(values[point])) {
          return Optional.of(
              "gives h" + scale + "(" + points[point] + ") = " + values[point] + where);
        }
      }
      double single = bank.response(scale, points[singlePoint]);
      if (!(Math.abs(single - values[singlePoint])
          <= Probes.SAME * Math.max(1, Vectors.norm(values)))) {
        return Optional.of(
            Text.format(
                "gives h%d(%s) = %s alone, but %s among other values of lambda",
                scale, points[singlePoint], single, values[singlePoint]));
      }
      if (!(bank.lipschitz(scale).orElse(0) >= 0)) {
        return Optional.of(
            "declares the slope " + bank.lipschitz(scale).orElse(0) + " for h" + scale + where);
      }
    }
    return bank.frameBounds()
        .filter(
            frame -> !(frame.lower() >= 0 && frame.lower() <= frame.upper() * (1 + Probes.SAME)))
        .map(frame -> "declares " + frame + where);
  }

  private static Optional<String> operator(
      CovarianceOperator operator, double[] shares, double gamma) {
    double[] values = operator.eigenvalues(shares.clone(), gamma);
    if (values.length != shares.length) {
      return Optional.of(
          "gives " + values.length + " eigenvalues for " + shares.length + " shares");
    }
    for (int i = 0; i < values.length; i++) {
      if (!(values[i] >= 0 && values[i] <= gamma)) {
        return Optional.of(
            Text.format(
                "puts the share %s of %s at %s, outside [0, gamma = %s],",
                shares[i], Text.count(shares.length, "column"), values[i], gamma));
      } else if (i > 0 && shares[i] == shares[i - 1] && values[i] != values[i - 1]) {
        return Optional.of("gives different eigenvalues for the equal shares " + shares[i]);
      }
    }
    return Optional.empty();
  }

  private static Optional<String> nonlinearity(Nonlinearity rho, double[] values) {
    double[][] images = Probes.images(rho, values);
    return IntStream.range(0, values.length)
        .boxed()
        .flatMap(
            i ->
                Arrays.stream(images[i])
                    .filter(image -> !Double.isFinite(image))
                    .mapToObj(image -> "gives rho(" + values[i] + ") = " + image))
        .findFirst();
  }

  private static Optional<String> aggregation(Trial trial, int size, Random random) {
    if (!Aggregations.bindsTo(trial.aggregation(), size)) {
      return Optional.empty();
    }
    Aggregation bound = Aggregations.bound(trial.aggregation(), size);
    List<String> names = bound.outputs(Aggregations.defaultNames(size));
    String where = " on " + Text.count(size, "column");
    if (names.isEmpty() || Set.copyOf(names).size() < names.size()) {
      return Optional.of("names no output, or one twice," + where);
    } else if (bound.symmetry() == Aggregation.Symmetry.EQUIVARIANT && names.size() != size) {
      return Optional.of("is declared equivariant, but has " + names.size() + " outputs" + where);
    } else if (!(bound.lipschitz(size).orElse(0) >= 0)) {
      return Optional.of("declares the constant " + bound.lipschitz(size).orElse(0) + where);
    }
    double scale = trial.sample().scale();
    double level = scale * random.nextDouble();
    Map<String, double[]> signals = new LinkedHashMap<>();
    signals.put("a signal", Vectors.times(scale, Vectors.normal(size, random)));
    signals.put("a constant signal", Vectors.of(size, i -> level));
    signals.put("a signal of zeros, as below a dead filter,", new double[size]);
    return signals.entrySet().stream()
        .filter(
            signal ->
                !FlatArrays.areFinite(
                    Aggregations.aggregate(trial.aggregation(), signal.getValue())))
        .map(signal -> "gives NaN or infinity for " + signal.getKey() + where)
        .findFirst();
  }

  private static Optional<String> estimator(Trial trial, Random random) {
    boolean wide = Trials.oneIn(PluginRole.isBuiltIn(trial.estimator()) ? 100 : 10, trial);
    Matrix rows =
        wide
            ? new Sample(
                    random.nextBoolean() ? 20 : WIDE_ESTIMATE + 20,
                    WIDE_ESTIMATE,
                    Sample.Shape.CORRELATED,
                    1,
                    trial.sample().seed())
                .matrix()
            : trial.signals();
    Spectrum estimate =
        Banks.plainRoot(trial.backend())
            .estimator(trial.estimator())
            .standardize(false)
            .build()
            .fit(rows)
            .spectrum();
    return Spectra.orthogonalityError(estimate, random) <= 1e-6
        ? Optional.empty()
        : Optional.of(
            "gives eigenvectors that are not orthonormal on "
                + Text.count(rows.columns(), "column"));
  }
}

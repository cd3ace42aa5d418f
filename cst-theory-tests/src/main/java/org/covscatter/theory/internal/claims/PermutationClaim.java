package org.covscatter.theory.internal.claims;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.covscatter.Cst;
import org.covscatter.FittedCst;
import org.covscatter.Matrix;
import org.covscatter.internal.math.Matrices;
import org.covscatter.internal.math.Vectors;
import org.covscatter.internal.probes.SlopeSearch;
import org.covscatter.spi.Aggregation;
import org.covscatter.spi.CovarianceEstimator;
import org.covscatter.spi.Plugin;
import org.covscatter.theory.Measurement;
import org.covscatter.theory.Trial;
import org.covscatter.theory.internal.measure.Equalities;
import org.covscatter.theory.internal.measure.Kernels;
import org.covscatter.theory.internal.measure.PruningMargins;
import org.covscatter.theory.internal.measure.Trials;
import org.covscatter.theory.internal.numerics.Rounding;
import org.covscatter.theory.internal.numerics.Spectra;
import org.covscatter.theory.internal.plugins.Aggregations;
import org.covscatter.theory.internal.plugins.Premises;

/** Theorem 1: permuting the columns before fitting permutes the features, or changes nothing. */
public final class PermutationClaim extends BuiltInClaim {
  /**
   * A case is skipped if rounding could move its filters by more than this share of the upper frame
   * bound B, or of 1 if B is less.
   */
  private static final double MOST_DRIFT = 1e-3;

  private static final int MOST_ROWS = 40;
  private static final int MOST_COMPARED_COLUMNS = 500;

  /** Creates the claim. */
  public PermutationClaim() {
    super(
        "permutation",
        Scope.OTHER,
        "Theorem 1: the order of the columns doesn't matter",
        "Phi of permuted columns = Phi, permuted alike or unchanged");
  }

  @Override
  public Optional<String> missingPremise(Plugin plugin) {
    return Premises.missing(
            plugin instanceof Aggregation aggregation
                && aggregation.symmetry() == Aggregation.Symmetry.NONE,
            "a declared symmetry")
        .or(
            () ->
                Premises.missing(
                    plugin instanceof CovarianceEstimator estimator
                        && estimator.dependsOnColumnOrder(),
                    "indifference to the order of the columns"));
  }

  @Override
  public List<Measurement> check(Trial trial) {
    Matrix rows = trial.rows();
    int[] order = shuffled(rows.columns(), trial.random());
    Cst cst = trial.builder().build();
    FittedCst plain = cst.fit(rows);
    FittedCst permuted = cst.fit(Matrix.of(rows.selectColumns(order).toArray()));
    double upper = plain.frameBounds().upper();
    double[] variances = relativeVariances(trial, rows);
    double drift =
        drift(plain, permuted, FittedCst::responses, variances, trial.rounding())
            / Math.max(1, upper);
    if (usesEigenvalues(trial, plain)) {
      // Such an aggregation is a filter of its own, and may be far steeper than the bank's.
      drift +=
          drift(
              plain,
              permuted,
              fitted -> aggregationGains(trial, fitted),
              variances,
              trial.rounding());
    }
    if (drift > MOST_DRIFT && isContinuous(Kernels.of(trial, plain), plain.settings().scales())) {
      return List.of(); // Steep kernels magnify rounding, but one that jumps is still tested.
    }
    double error = 2 * trial.rounding() + Math.min(drift, MOST_DRIFT);
    if (!plain.paths().equals(permuted.paths())) {
      return isNearThreshold(trial, plain, error)
          ? List.of()
          : List.of(new Measurement("the number of trees that permuting changed", 1, 0, 0));
    }
    Matrix firstRows =
        rows.selectRows(IntStream.range(0, Math.min(rows.rows(), MOST_ROWS)).toArray());
    Matrix inputs = Matrix.stack(List.of(firstRows, trial.perturb(firstRows)));
    Matrix signals = plain.standardize(inputs);
    Matrix expected = plain.transform(inputs);
    Matrix actual = permuted.transform(Matrix.of(inputs.selectColumns(order).toArray()));
    boolean equivariant = trial.aggregation().symmetry() == Aggregation.Symmetry.EQUIVARIANT;
    OptionalDouble gain = Trials.aggregationGain(trial, plain);
    boolean bounded = gain.isPresent() && trial.nonlinearity().isNonExpansive();
    // If the nonlinearity or the aggregation has no Lipschitz bound, rounding's effect is measured.
    Matrix noisy =
        bounded ? expected : Trials.featuresWithRoundingNoise(trial, plain, signals, error);
    String what = "the features' change under a permutation";
    List<Measurement> measurements = new ArrayList<>();
    for (int row = 0; row < inputs.rows(); row++) {
      double[] features = equivariant ? permuteNodes(expected.row(row), order) : expected.row(row);
      double tolerance =
          gain.orElse(1)
              * Rounding.tree(error, upper, plain.paths(), Vectors.norm(signals.row(row)));
      tolerance +=
          bounded
              ? 0
              : Math.sqrt(error) * Vectors.norm(features)
                  + 4 * Vectors.distance(expected.row(row), noisy.row(row));
      double change = Vectors.distance(features, actual.row(row));
      if (!(change <= tolerance)) {
        return List.of(new Measurement(what + hint(plain, permuted, order), change, 0, tolerance));
      }
      measurements.add(new Measurement(what, change, 0, tolerance));
    }
    return measurements;
  }

  private static boolean isContinuous(Kernels kernels, int scales) {
    return IntStream.range(0, scales)
        .noneMatch(scale -> kernels.jumps(scale, kernels.steepest(scale, SlopeSearch.COARSE)));
  }

  /** Blames the estimator only if its own estimate changed with the order. */
  private static String hint(FittedCst plain, FittedCst permuted, int[] order) {
    Function<FittedCst, Matrix> estimate =
        fitted -> Matrix.of(Spectra.compose(fitted.spectrum(), fitted.spectrum().variances()));
    return order.length > MOST_COMPARED_COLUMNS
            || Equalities.same(
                    "",
                    estimate.apply(plain).selectRows(order).selectColumns(order).toArray(),
                    estimate.apply(permuted).toArray(),
                    1e-6)
                .holds()
        ? ""
        : " (an estimator that needs the order can declare dependsOnColumnOrder)";
  }

  /** Returns the sample covariance's eigenvalues, each divided by the largest. */
  private static double[] relativeVariances(Trial trial, Matrix rows) {
    double[] variances =
        trial.builder().estimator("sample").layers(1).build().fit(rows).spectrum().variances();
    return Vectors.times(1 / variances[0], variances);
  }

  /**
   * Bounds Δ = maxⱼ‖Hⱼ − Ĥⱼ‖₂, the distance between the filters of two fits that differ only by
   * rounding. Between their eigenbases, Hⱼ − Ĥⱼ has the entries (hⱼ(λᵢ) − ĥⱼ(λ̂ₖ))·⟨vᵢ, v̂ₖ⟩. A
   * decomposition with the relative error u leaves |⟨vᵢ, v̂ₖ⟩| at most u over the relative gap of
   * the matrix that was decomposed. That is the sample covariance, whose gap an estimator or an
   * operator may widen; or an estimator's own matrix, whose gap λ shows.
   */
  private static double drift(
      FittedCst first,
      FittedCst second,
      Function<FittedCst, Matrix> responsesOf,
      double[] variances,
      double rounding) {
    Matrix responses = responsesOf.apply(first);
    Matrix secondResponses = responsesOf.apply(second);
    double[] lambdas = first.eigenvalues();
    double[] secondLambdas = second.eigenvalues();
    double largest = 0;
    for (int scale = 0; scale < responses.rows(); scale++) {
      double squares = 0;
      for (int i = 0; i < lambdas.length; i++) {
        for (int k = 0; k < secondLambdas.length; k++) {
          double gap =
              Math.min(
                  Math.abs(variances[i] - variances[k]),
                  Math.abs(lambdas[i] - secondLambdas[k]) / first.gamma());
          double overlap = Math.min(1, rounding / gap);
          squares +=
              Math.pow(overlap * (responses.get(scale, i) - secondResponses.get(scale, k)), 2);
        }
      }
      largest = Math.max(largest, Math.sqrt(squares));
    }
    return largest;
  }

  /** Tells whether the aggregation's output depends on the eigenvalues that it is bound to. */
  private static boolean usesEigenvalues(Trial trial, FittedCst fitted) {
    double[] signal = Vectors.normal(fitted.columnNames().size(), trial.random());
    return !Arrays.equals(
        Aggregations.apply(Aggregations.bound(trial.aggregation(), fitted), signal),
        Aggregations.apply(
            Aggregations.bound(
                trial.aggregation(), fitted, Vectors.of(signal.length, i -> fitted.gamma())),
            signal));
  }

  /** Returns one row, with the norm of the aggregation's output for each eigenvector. */
  private static Matrix aggregationGains(Trial trial, FittedCst fitted) {
    Aggregation bound = Aggregations.bound(trial.aggregation(), fitted);
    int size = fitted.columnNames().size();
    List<double[]> vectors = new ArrayList<>(List.of(fitted.spectrum().eigenvectors().toArray()));
    if (vectors.size() < size) {
      vectors.add(Spectra.orthogonalTo(vectors, trial.random(), size));
    }
    double[] gains =
        vectors.stream()
            .mapToDouble(vector -> Vectors.norm(Aggregations.apply(bound, vector)))
            .toArray();
    return Matrices.of(1, size, row -> Vectors.of(size, i -> gains[Math.min(i, gains.length - 1)]));
  }

  /**
   * Tells whether rounding could have decided if a branch is pruned. That can't be ruled out if the
   * policy declares no threshold, or if the nonlinearity isn't non-expansive.
   */
  private static boolean isNearThreshold(Trial trial, FittedCst fitted, double error) {
    if (trial.pruning().threshold().isEmpty() || !trial.nonlinearity().isNonExpansive()) {
      return true;
    }
    PruningMargins margins = new PruningMargins(fitted, trial.pruning().threshold().getAsDouble());
    return margins.branches().stream()
        .anyMatch(
            child ->
                Math.abs(margins.of(child))
                    <= margins.rounding(child, error, fitted.frameBounds().upper()));
  }

  private static int[] shuffled(int size, Random random) {
    List<Integer> order = new ArrayList<>(IntStream.range(0, size).boxed().toList());
    Collections.shuffle(order, random);
    if (size > 1 && order.get(0) == 0) {
      Collections.swap(order, 0, 1); // Never the identity.
    }
    return order.stream().mapToInt(Integer::intValue).toArray();
  }

  private static double[] permuteNodes(double[] features, int[] order) {
    return Vectors.of(
        features.length, i -> features[i - i % order.length + order[i % order.length]]);
  }
}

package org.covscatter.theory.internal.claims;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.covscatter.Cst;
import org.covscatter.FittedCst;
import org.covscatter.internal.math.Matrices;
import org.covscatter.internal.math.Vectors;
import org.covscatter.spi.FilterBank;
import org.covscatter.spi.Plugin;
import org.covscatter.spi.WaveletFamily;
import org.covscatter.theory.Measurement;
import org.covscatter.theory.Trial;
import org.covscatter.theory.internal.measure.AppliedFilters;
import org.covscatter.theory.internal.measure.Trials;
import org.covscatter.theory.internal.numerics.Spectra;
import org.covscatter.theory.internal.plugins.Banks;

/** Theorem 4: if g has a zero of order Z at 0, g(tS)δ tends to the direction of S^Z δ as t → 0. */
public final class LocalizationLimitClaim extends BuiltInClaim {
  /** Past this order, t^Z underflows before t is small. */
  private static final int HIGHEST_ORDER = 16;

  private static final int DECADES = 18;

  /**
   * The distance from the limit that is allowed. It is of order t, and a kernel that cancels adds
   * ε/t^Z, so for Z = 3 no t need do better than ε^(1/4) = 1.2e-4; a unit atom multiplies that by
   * 2√N.
   */
  private static final double TOLERANCE = 2 * Math.pow(Math.ulp(1.0), 0.25);

  /** Creates the claim. */
  public LocalizationLimitClaim() {
    super(
        "localization-limit",
        Scope.MATRICES,
        "Theorem 4: fine-scale atoms tend to those of a power of the operator",
        "the unit atom of h_j(tS) -> that of S^Z, as t -> 0");
  }

  @Override
  public Optional<String> missingPremise(Plugin plugin) {
    return Banks.lacks(
        plugin,
        LocalizationLimitClaim::hasOrder,
        "a kernel with a declared zero at 0, of order 16 at most");
  }

  private static boolean hasOrder(FilterBank bank, int scale) {
    return bank.zeroOrder(scale).stream().anyMatch(order -> order <= HIGHEST_ORDER);
  }

  @Override
  public List<Measurement> check(Trial trial) {
    AppliedFilters filters = AppliedFilters.of(trial);
    FittedCst fitted = filters.fitted();
    FilterBank bank = Trials.bank(trial, fitted);
    int[] scales =
        IntStream.range(0, filters.scales()).filter(scale -> hasOrder(bank, scale)).toArray();
    double top = Arrays.stream(fitted.eigenvalues()).max().orElseThrow();
    if (scales.length == 0 || top == 0) {
      return List.of();
    }
    int scale = scales[trial.random().nextInt(scales.length)];
    int order = bank.zeroOrder(scale).orElseThrow();
    double[] shares = Vectors.times(1 / top, fitted.eigenvalues());
    double[][] limit = Matrices.power(Spectra.compose(fitted.spectrum(), shares), order);
    int column =
        IntStream.range(0, limit.length)
            .boxed()
            .max(Comparator.comparingDouble(i -> Vectors.norm(limit[i])))
            .orElseThrow();
    DoubleUnaryOperator kernel =
        closestDilation(lambda -> bank.response(scale, lambda), fitted.gamma(), shares, order);
    Cst dilated =
        AppliedFilters.builder(trial)
            .wavelets(new Dilated(kernel, fitted.gamma(), top))
            .scales(2)
            .build();
    double[] atom =
        new AppliedFilters(dilated.fit(trial.signals(), fitted.spectrum()))
            .matrices()
            .get(0)[column];
    return List.of(
        new Measurement(
            "the distance of the finest atom of h" + scale + " from that of S^" + order,
            Vectors.distance(Vectors.unit(atom), Vectors.unit(limit[column])),
            0,
            TOLERANCE * Math.sqrt(shares.length)));
  }

  /** Of s ↦ g(ts)/|g(t)| for ever smaller t, the one nearest to s^Z on the spectrum. */
  private static DoubleUnaryOperator closestDilation(
      DoubleUnaryOperator kernel, double gamma, double[] shares, int order) {
    double[] limit = Vectors.of(shares.length, i -> Math.pow(shares[i], order));
    DoubleUnaryOperator closest = share -> 0;
    double least = Double.POSITIVE_INFINITY;
    for (int decade = 2; decade <= DECADES; decade++) {
      double reach = gamma * Math.pow(10, -decade);
      double height = Math.abs(kernel.applyAsDouble(reach));
      DoubleUnaryOperator dilated = share -> kernel.applyAsDouble(reach * share) / height;
      double distance = Vectors.distance(Arrays.stream(shares).map(dilated).toArray(), limit);
      if (distance < least) {
        least = distance;
        closest = dilated;
      }
    }
    return closest;
  }

  /** A family whose kernels are all this function of λ/top, so that the backend applies it. */
  private record Dilated(DoubleUnaryOperator kernel, double range, double top)
      implements WaveletFamily {
    @Override
    public String name() {
      return "dilated";
    }

    @Override
    public double gamma(int scales) {
      return range;
    }

    @Override
    public FilterBank design(int scales, double[] eigenvalues) {
      return (scale, lambda) -> kernel.applyAsDouble(lambda / top);
    }
  }
}

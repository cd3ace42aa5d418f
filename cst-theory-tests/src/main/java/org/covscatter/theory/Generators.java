package org.covscatter.theory;

import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.Tuple;
import org.covscatter.InvalidInputException;
import org.covscatter.internal.settings.Setting;
import org.covscatter.spi.Aggregation;
import org.covscatter.spi.CovarianceEstimator;
import org.covscatter.spi.CovarianceOperator;
import org.covscatter.spi.Nonlinearity;
import org.covscatter.spi.Plugin;
import org.covscatter.spi.PruningPolicy;
import org.covscatter.spi.Spec;
import org.covscatter.spi.WaveletFamily;
import org.covscatter.theory.internal.plugins.Banks;
import org.covscatter.theory.internal.plugins.PluginSet;
import org.covscatter.theory.internal.plugins.TransformPlugins;

/**
 * Generators of awkward test cases, as jqwik arbitraries, for a {@link Claim} or an ordinary
 * {@code @Property}. A failing case shrinks toward few rows, columns, scales and layers, and toward
 * plain data with values of about 1.
 *
 * <ul>
 *   <li>Columns share a factor, or the covariance's eigenvalues are repeated, are 10⁻¹⁵ to 10⁻³
 *       apart, or fall over 14 orders of magnitude.
 *   <li>Values have constant columns, Cauchy tails or mixed units, and are standardised or not.
 *   <li>Perturbations are 10⁻¹² to 10 times the data's size, and the pruning threshold is from 0 to
 *       1.
 *   <li>The number of scales is any from 2 to 32 that the family accepts, but mostly one of the six
 *       smallest.
 *   <li>Batches have 1, 3 or 200 signals, since the backend treats small and large ones
 *       differently.
 * </ul>
 *
 * <p>The built-in claims change the plugins' parameters in half of their cases. Some also use wider
 * data. One case in eight has 64 to 1,000 columns for {@code in-range} and the claims on what a
 * plugin declares, up to 256 for {@code keeps-sample}, and up to 200 for {@code aggregation-bound}.
 * One case in twelve has 128 to 135 columns for {@code fast-paths}.
 */
public final class Generators {
  private static final int MOST_NODES = 160;
  static final int LARGE_BATCH = 200;

  private Generators() {}

  /**
   * Returns recipes for data of every {@link Sample.Shape}, with 2 to 40 rows, 1 to 20 columns, and
   * magnitudes from 1e-6 to 1e6.
   */
  public static Arbitrary<Sample> samples() {
    return Combinators.combine(
            mostlyFirst(8, IntStream.rangeClosed(1, 20).boxed().toList()),
            mostlyFirst(11, IntStream.rangeClosed(2, 40).boxed().toList()),
            Arbitraries.of(Sample.Shape.class),
            Arbitraries.of(1, 1e-1, 1e1, 1e-3, 1e3, 1e-6, 1e6).map(Number::doubleValue),
            Arbitraries.randomValue(random -> random.nextInt(Integer.MAX_VALUE)))
        .as((columns, rows, shape, scale, seed) -> new Sample(rows, columns, shape, scale, seed));
  }

  /**
   * Returns cases for a family, with every installed plugin of the other kinds, every number of
   * scales that the family accepts, and up to 4 layers.
   */
  public static Arbitrary<Trial> trials(WaveletFamily wavelets) {
    return trials(wavelets, PluginSet.INSTALLED, true);
  }

  /** Returns cases for a family, with these plugins of the other kinds. */
  static Arbitrary<Trial> trials(WaveletFamily wavelets, PluginSet plugins, boolean varyThreshold) {
    Arbitrary<TransformPlugins> pluginChoices =
        Combinators.combine(
                Arbitraries.just(wavelets),
                anyOf(plugins, CovarianceOperator.class),
                anyOf(plugins, Nonlinearity.class),
                anyOf(plugins, Aggregation.class),
                anyOf(plugins, CovarianceEstimator.class),
                Combinators.combine(
                        anyOf(plugins, PruningPolicy.class),
                        Arbitraries.of(0.1, 0.0, 0.01, 0.3, 0.5, 0.7, 1.0))
                    .as((policy, tau) -> varyThreshold ? withThreshold(policy, tau) : policy),
                Arbitraries.just(plugins.backend()))
            .as(TransformPlugins::new);
    return Combinators.combine(
            Arbitraries.frequency(Tuple.of(3, 1), Tuple.of(2, 3), Tuple.of(1, LARGE_BATCH)),
            Arbitraries.frequency(Tuple.of(1, 1), Tuple.of(3, 2), Tuple.of(3, 3), Tuple.of(2, 4)),
            mostlyFirst(6, Banks.acceptedScales(wavelets)),
            samples(),
            pluginChoices,
            // Standardising would undo a spectrum that was made to be awkward.
            Arbitraries.frequency(Tuple.of(2, false), Tuple.of(1, true)),
            Arbitraries.of(1e-1, 1.0, 1e1, 1e-2, 1e-3, 1e-4, 1e-6, 1e-9, 1e-12))
        .as(
            (batchSize, layers, scales, sample, chosen, standardize, perturbation) ->
                new Trial(
                    chosen,
                    new Trial.TreeShape(
                        scales,
                        affordableLayers(scales * chosen.nonlinearity().branches(), layers),
                        standardize),
                    sample,
                    perturbation,
                    batchSize,
                    Trial.Overrides.NONE));
  }

  /** Shrinks toward the default plugin, which a reader knows best. */
  private static <P extends Plugin> Arbitrary<P> anyOf(PluginSet plugins, Class<P> kind) {
    Set<Object> defaults =
        Stream.of(Setting.values()).map(Setting::standard).collect(Collectors.toSet());
    return Arbitraries.of(
        plugins.of(kind).stream()
            .sorted(Comparator.comparing(plugin -> !defaults.contains(plugin.name())))
            .toList());
  }

  /** Draws each of the first {@code count} values 16 times as often as a later one. */
  private static Arbitrary<Integer> mostlyFirst(int count, List<Integer> values) {
    return Arbitraries.frequency(
        IntStream.range(0, values.size())
            .mapToObj(i -> Tuple.of(i < count ? 16 : 1, values.get(i)))
            .toList());
  }

  /**
   * Returns the most layers, up to those given, at which the full tree with so many children of
   * each node is small enough.
   */
  static int affordableLayers(int children, int layers) {
    double nodes = (Math.pow(children, layers) - 1) / (children - 1);
    return nodes <= MOST_NODES || layers <= 2 ? layers : affordableLayers(children, layers - 1);
  }

  /** Varies τ for a policy whose only parameter it is. */
  private static PruningPolicy withThreshold(PruningPolicy policy, double threshold) {
    Spec spec = policy.spec();
    if (policy.threshold().isEmpty() || spec.parameters().size() != 1) {
      return policy;
    }
    String key = spec.parameters().keySet().iterator().next();
    if (!spec.equals(spec.with(key, policy.threshold().getAsDouble()))) {
      return policy;
    }
    try {
      return (PruningPolicy) policy.configure(spec.with(key, threshold));
    } catch (InvalidInputException outOfItsRange) {
      return policy;
    }
  }
}

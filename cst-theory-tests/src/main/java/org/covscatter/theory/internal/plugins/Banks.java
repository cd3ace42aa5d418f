package org.covscatter.theory.internal.plugins;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.BiPredicate;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.covscatter.Cst;
import org.covscatter.InvalidInputException;
import org.covscatter.TreePath;
import org.covscatter.internal.math.Vectors;
import org.covscatter.internal.probes.Probes;
import org.covscatter.spi.Backend;
import org.covscatter.spi.FilterBank;
import org.covscatter.spi.Plugin;
import org.covscatter.spi.WaveletFamily;

/** What can be learnt about a wavelet family by designing banks. */
public final class Banks {
  private static final int EVEN_POINTS = 128;

  /** Spectra as shares of γ, which differ in size, spread and multiplicity. */
  private static final double[][] SPECTRA = {
    {0, 0.2, 0.45, 0.7, 0.9}, {1, 0.3, 0.1, 0.05, 0.02, 0.01, 0.004, 0}, {0.6, 0.6, 0.8}
  };

  /** A family that takes any data and any J, for a fit that only checks its input. */
  public static final WaveletFamily FLAT =
      new WaveletFamily() {
        @Override
        public String name() {
          return "flat";
        }

        @Override
        public FilterBank design(int scales, double[] eigenvalues) {
          return (scale, lambda) -> 1;
        }
      };

  /** A small family that keeps every promise, to stand in for one that is suspected. */
  public static final WaveletFamily PLAIN =
      new WaveletFamily() {
        @Override
        public String name() {
          return "plain";
        }

        @Override
        public FilterBank design(int scales, double[] eigenvalues) {
          return (scale, lambda) -> Math.cos(scale * lambda) / Math.sqrt(scales);
        }
      };

  private Banks() {}

  /** Returns a transform of one layer that uses no plugin under test except the backend. */
  public static Cst.Builder plainRoot(Backend backend) {
    return Cst.builder()
        .wavelets(FLAT)
        .layers(1)
        .backend(backend)
        .measureEnergies(false)
        .threads(1)
        .onWarning(warning -> {});
  }

  /**
   * Returns each J that the family doesn't refuse. A J on which it throws another exception is
   * included, so that a claim reports it.
   */
  public static List<Integer> acceptedScales(WaveletFamily family) {
    return fewestAcceptedScales(family, Integer.MAX_VALUE);
  }

  /** Returns the first {@code count} of {@link #acceptedScales}. */
  public static List<Integer> fewestAcceptedScales(WaveletFamily family, int count) {
    return IntStream.rangeClosed(2, 32)
        .filter(scales -> !refuses(family, scales))
        .limit(count)
        .boxed()
        .toList();
  }

  /** Tells whether the family has no bank of so many scales. */
  public static boolean refuses(WaveletFamily family, int scales) {
    return refusal(family, scales).isPresent();
  }

  /** Returns the family's reason, if it has no bank of so many scales. */
  public static Optional<String> refusal(WaveletFamily family, int scales) {
    try {
      design(family, scales, SPECTRA[0]);
      return Optional.empty();
    } catch (RuntimeException e) {
      return e instanceof InvalidInputException
          ? Optional.of(String.valueOf(e.getMessage()))
          : Optional.empty();
    }
  }

  private static FilterBank design(WaveletFamily family, int scales, double[] shares) {
    return family.design(scales, Vectors.times(family.gamma(scales), shares));
  }

  /**
   * Tells whether a usual bank admits the path that repeats h₀ down to the last of so many layers.
   */
  public static boolean admitsToDepth(WaveletFamily family, int scales, int layers) {
    FilterBank bank = design(family, scales, SPECTRA[0]);
    return IntStream.range(1, layers).allMatch(layer -> bank.admits(TreePath.of(new int[layer])));
  }

  /** A condition on one kernel of a bank. */
  public interface KernelTest {
    boolean test(FilterBank bank, int scale);
  }

  /** Names the premise if the plugin is a family, and none of its kernels declares it. */
  public static Optional<String> lacks(Plugin plugin, KernelTest declares, String premise) {
    if (!(plugin instanceof WaveletFamily family)) {
      return Optional.empty();
    }
    for (int scales : acceptedScales(family)) {
      FilterBank bank = design(family, scales, SPECTRA[0]);
      if (IntStream.range(0, scales).anyMatch(scale -> declares.test(bank, scale))) {
        return Optional.empty();
      }
    }
    return Optional.of(premise);
  }

  /**
   * Returns two kernels of a usual bank that are the same function, and not 0, if there are any.
   */
  public static List<Integer> identicalKernels(WaveletFamily family) {
    List<Integer> accepted = fewestAcceptedScales(family, 3);
    int scales = accepted.isEmpty() ? 0 : accepted.get(accepted.size() - 1);
    for (int scale = 1; scale < scales; scale++) {
      FilterBank bank = design(family, scales, SPECTRA[1]);
      double[] points =
          Vectors.times(
              family.gamma(scales), Vectors.of(EVEN_POINTS + 1, i -> (double) i / EVEN_POINTS));
      IntFunction<double[]> curve = index -> bank.responses(index, points);
      double[] values = curve.apply(scale);
      for (int other = 0; other < scale; other++) {
        if (Vectors.norm(values) > 0
            && Probes.difference(values, curve.apply(other)) <= Probes.SAME) {
          return List.of(other, scale);
        }
      }
    }
    return List.of();
  }

  /** Whether the kernels are the same functions whatever the spectrum. */
  public static boolean isFixed(WaveletFamily family, int scales) {
    double gamma = family.gamma(scales);
    double[] points = Vectors.of(17, point -> gamma * point / 16);
    List<double[]> values =
        Arrays.stream(SPECTRA)
            .map(shares -> Probes.responses(design(family, scales, shares), scales, points))
            .toList();
    return values.stream().allMatch(other -> Arrays.equals(other, values.get(0)));
  }

  /**
   * Returns the same kernels with an infinite declared slope, so that computing certificates skips
   * the slow search for slopes.
   */
  public static WaveletFamily withoutSlopeSearch(WaveletFamily family) {
    return admitting(family, FilterBank::admits);
  }

  /**
   * Returns the family as {@link #withoutSlopeSearch} does, but admitting the paths of this rule.
   */
  public static WaveletFamily admitting(
      WaveletFamily family, BiPredicate<FilterBank, TreePath> rule) {
    return new WaveletFamily() {
      @Override
      public String name() {
        return family.name();
      }

      @Override
      public double gamma(int scales) {
        return family.gamma(scales);
      }

      @Override
      public FilterBank design(int scales, double[] eigenvalues) {
        FilterBank bank = family.design(scales, eigenvalues);
        return new FilterBank() {
          @Override
          public double response(int scale, double lambda) {
            return bank.response(scale, lambda);
          }

          @Override
          public double[] responses(int scale, double[] lambdas) {
            return bank.responses(scale, lambdas);
          }

          @Override
          public OptionalDouble lipschitz(int scale) {
            return OptionalDouble.of(Double.POSITIVE_INFINITY);
          }

          @Override
          public boolean admits(TreePath path) {
            return rule.test(bank, path);
          }
        };
      }
    };
  }

  /** Returns a typical operator's eigenvalues, for a bank of so many scales. */
  public static double[] typicalEigenvalues(WaveletFamily family, int scales) {
    return Vectors.times(family.gamma(scales), SPECTRA[0]);
  }
}

package org.covscatter.theory.internal.measure;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Random;
import java.util.function.BiPredicate;
import java.util.function.IntFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.covscatter.Cst;
import org.covscatter.FittedCst;
import org.covscatter.InvalidInputException;
import org.covscatter.TreePath;
import org.covscatter.internal.math.Vectors;
import org.covscatter.internal.probes.Probes;
import org.covscatter.internal.probes.SlopeSearch;
import org.covscatter.spi.Backend;
import org.covscatter.spi.FilterBank;
import org.covscatter.spi.Plugin;
import org.covscatter.spi.WaveletFamily;
import org.covscatter.theory.Trial;

/** What can be learnt about a wavelet family by designing banks. */
public final class Banks {
  private static final int EVEN_POINTS = 128;
  private static final int DECADES_AT_ZERO = 36;
  private static final int DECADES_AT_TOP = 12;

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

  /**
   * Returns a transform of one layer in which no plugin under test but the backend can go wrong.
   */
  public static Cst.Builder plainRoot(Backend backend) {
    return Cst.builder()
        .wavelets(FLAT)
        .layers(1)
        .backend(backend)
        .measureEnergies(false)
        .threads(1)
        .onWarning(warning -> {});
  }

  /** Returns each J that the family doesn't refuse. One on which it breaks is not refused. */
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

  /** The bank behind a fitted transform. */
  public static FilterBank of(Trial trial, FittedCst fitted) {
    return trial.wavelets().design(fitted.settings().scales(), fitted.eigenvalues());
  }

  /** A question about one kernel of a bank. */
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
   * Names the premise if the plugin is a family with a kernel that is continuous, but so steep that
   * it has no Lipschitz constant, and that declares none.
   */
  public static Optional<String> lacksFiniteSlopes(Plugin plugin) {
    if (plugin instanceof WaveletFamily family) {
      for (int scales : fewestAcceptedScales(family, 3)) {
        Kernels kernels =
            Kernels.on(family, scales, Vectors.times(family.gamma(scales), SPECTRA[0]));
        if (IntStream.range(0, scales).anyMatch(kernels::isVertical)) {
          return Optional.of("kernels with finite slopes");
        }
      }
    }
    return Optional.empty();
  }

  /**
   * Returns two kernels of a usual bank that are the same function, and not 0, if there are any.
   */
  public static List<Integer> twins(WaveletFamily family) {
    List<Integer> accepted = fewestAcceptedScales(family, 3);
    int scales = accepted.isEmpty() ? 0 : accepted.get(accepted.size() - 1);
    for (int scale = 1; scale < scales; scale++) {
      FilterBank bank = design(family, scales, SPECTRA[1]);
      double[] points =
          Vectors.times(
              family.gamma(scales), Vectors.of(EVEN_POINTS + 1, i -> (double) i / EVEN_POINTS));
      IntFunction<double[]> curve = own -> bank.responses(own, points);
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
   * Rising points on [0, γ]: the ends, the eigenvalues, and random ones that crowd at both ends.
   */
  public static double[] grid(FittedCst fitted, Random random) {
    DoubleStream.Builder shares = DoubleStream.builder().add(0).add(0.5).add(1);
    for (int point = 0; point < EVEN_POINTS; point++) {
      shares.add((point + random.nextDouble()) / EVEN_POINTS);
    }
    for (int half = 0; half < 2 * DECADES_AT_ZERO; half++) {
      double share = Math.pow(10, -(half + random.nextDouble()) / 2);
      shares.add(share);
      if (half < 2 * DECADES_AT_TOP) {
        shares.add(1 - share);
      }
    }
    return Vectors.sortedDistinct(
        DoubleStream.concat(
                shares.build().map(share -> share * fitted.gamma()),
                Arrays.stream(fitted.eigenvalues()))
            .toArray());
  }

  /**
   * The usual grid or, in some cases with few scales, also an even one as fine as a full slope
   * search's.
   */
  public static double[] gainGrid(Trial trial, FittedCst fitted) {
    double[] usual = grid(fitted, trial.random());
    if (!oneIn(24, trial) || fitted.settings().scales() > 4) {
      return usual;
    }
    double step = fitted.gamma() / SlopeSearch.FINE;
    double[] all =
        Vectors.of(
            usual.length + SlopeSearch.FINE - 1,
            i -> i < usual.length ? usual[i] : step * (i - usual.length + 1));
    Arrays.sort(all);
    return all;
  }

  /**
   * Returns a γ for an operator: the family's in half of the cases, and else one from 0.01 to 100.
   */
  public static double anyGamma(Trial trial) {
    Random random = new Random(trial.random().nextLong());
    return random.nextBoolean()
        ? trial.wavelets().gamma(trial.settings().scales())
        : Math.pow(10, random.nextDouble(-2, 2));
  }

  /** Picks some cases for a costly check. A case stays picked while it shrinks. */
  public static boolean oneIn(int cases, Trial trial) {
    return trial.sample().seed() % cases == 0;
  }

  /** The same kernels, declaring a slope, for a claim that needs certificates but no slopes. */
  public static WaveletFamily withoutSlopeSearch(WaveletFamily family) {
    return admitting(family, FilterBank::admits);
  }

  /** The same as {@link #withoutSlopeSearch}, with another rule on paths. */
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
}

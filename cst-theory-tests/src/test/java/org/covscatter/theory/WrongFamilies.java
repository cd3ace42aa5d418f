package org.covscatter.theory;

import java.util.Arrays;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicReference;
import org.covscatter.FrameBounds;
import org.covscatter.spi.FilterBank;
import org.covscatter.spi.WaveletFamily;

/** Wavelet families with one ordinary mistake each. Public, so that they can be loaded. */
public final class WrongFamilies {
  private WrongFamilies() {}

  /** A sound bank, for a subclass to spoil. */
  public abstract static class Family implements WaveletFamily {
    @Override
    public String name() {
      return "wrong";
    }

    @Override
    public FilterBank design(int scales, double[] eigenvalues) {
      return (scale, lambda) -> kernel(scales, scale, lambda);
    }

    double kernel(int scales, int scale, double lambda) {
      return bump(scales, scale, lambda);
    }
  }

  static double bump(int scales, int scale, double lambda) {
    double distance = lambda * (scales - 1) - scale;
    return 1 / (1 + distance * distance);
  }

  static double mean(double[] eigenvalues) {
    return Arrays.stream(eigenvalues).average().orElseThrow();
  }

  /** Its kernels are polynomials, but their coefficients follow the spectrum. */
  public static final class ReadsTheSpectrum extends Family {
    @Override
    public FilterBank design(int scales, double[] eigenvalues) {
      double gain = 1 / (1 + mean(eigenvalues));
      return new FilterBank() {
        @Override
        public double response(int scale, double lambda) {
          return gain * Math.pow(lambda, (double) (1L << scale));
        }

        @Override
        public Optional<FrameBounds> frameBounds() {
          return Optional.of(new FrameBounds(0, Math.sqrt(scales)));
        }

        @Override
        public Map<Long, Double> polynomial(int scale) {
          return Map.of(1L << scale, gain);
        }
      };
    }

    @Override
    public boolean ignoresSpectrum() {
      return true;
    }
  }

  /** Half-sine windows that meet at their zeros, with both ends of the range covered. */
  public static final class TouchingWindows extends Family {
    @Override
    double kernel(int scales, int scale, double lambda) {
      double position = (0.1 + 0.77 * lambda) * scales / 1.03 - scale;
      boolean inside = position > 0 && position < 1;
      return inside ? Math.sin(Math.PI * position) : 0;
    }
  }

  public static final class Notched extends Family {
    @Override
    double kernel(int scales, int scale, double lambda) {
      return bump(scales, scale, lambda) * Math.min(1, 5000 * Math.abs(lambda - 0.4321));
    }
  }

  public static final class JumpBehindAConstant extends Family {
    @Override
    public FilterBank design(int scales, double[] eigenvalues) {
      return new FilterBank() {
        @Override
        public double response(int scale, double lambda) {
          return bump(scales, scale, lambda) + (scale == 1 && lambda > 0.618 ? 1e-3 : 0);
        }

        @Override
        public OptionalDouble lipschitz(int scale) {
          return OptionalDouble.of(10.0 * scales);
        }
      };
    }
  }

  public static final class TinyJump extends Family {
    @Override
    double kernel(int scales, int scale, double lambda) {
      return bump(scales, scale, lambda) + (scale == 1 && lambda > 0.618 ? 1e-5 : 0);
    }
  }

  /** An honest family. Its h₁ has a tent 1e-4 wide and 0.5 high: a slope of 10,000. */
  public static class Spiked extends Family {
    @Override
    double kernel(int scales, int scale, double lambda) {
      double tent = Math.max(0, 0.5 - 1e4 * Math.abs(lambda - 0.70707));
      return 1 + (scale == 1 ? tent : lambda);
    }
  }

  public static final class SpikeBehindAConstant extends Spiked {
    @Override
    public FilterBank design(int scales, double[] eigenvalues) {
      return new FilterBank() {
        @Override
        public double response(int scale, double lambda) {
          return kernel(scales, scale, lambda);
        }

        @Override
        public OptionalDouble lipschitz(int scale) {
          return OptionalDouble.of(2);
        }
      };
    }
  }

  /** The last kernel is √(1 − Σh²), where the others' squares reach 1. */
  public static final class CompletedBySubtraction extends Family {
    @Override
    double kernel(int scales, int scale, double lambda) {
      double rest = Math.cos(Math.PI / 2 * lambda * lambda) / Math.sqrt(scales - 1);
      return scale > 0 ? rest : Math.sqrt(Math.max(0, 1 - (scales - 1) * rest * rest));
    }
  }

  public static final class ScalesInAField extends Family {
    private int count;

    @Override
    public FilterBank design(int scales, double[] eigenvalues) {
      count = scales;
      return (scale, lambda) -> bump(count, scale, lambda);
    }
  }

  public static final class CachesItsFirstSpectrum extends Family {
    private final AtomicReference<Double> first = new AtomicReference<>();

    @Override
    public FilterBank design(int scales, double[] eigenvalues) {
      first.compareAndSet(null, mean(eigenvalues));
      double gain = 1 + first.get();
      return (scale, lambda) -> gain * bump(scales, scale, lambda);
    }
  }

  public static final class CachesItsFirstTop extends Family {
    private double top = Double.NaN;

    @Override
    public FilterBank design(int scales, double[] eigenvalues) {
      top = Double.isNaN(top) ? Arrays.stream(eigenvalues).max().orElseThrow() : top;
      return (scale, lambda) -> bump(scales, scale, lambda / (1 + top));
    }
  }

  public static final class CachesInAStaticField extends Family {
    private static final AtomicReference<Double> FIRST = new AtomicReference<>();

    @Override
    public FilterBank design(int scales, double[] eigenvalues) {
      FIRST.compareAndSet(null, mean(eigenvalues));
      double gain = 1 + FIRST.get();
      return (scale, lambda) -> gain * bump(scales, scale, lambda);
    }
  }

  public static final class Drifts extends Family {
    private final AtomicLong calls = new AtomicLong();

    @Override
    public FilterBank design(int scales, double[] eigenvalues) {
      double gain = 1 + 1e-9 * calls.incrementAndGet();
      return (scale, lambda) -> gain * bump(scales, scale, lambda);
    }
  }

  /** Remembers each bank by its J, although the bank reads the spectrum too. */
  public static final class CachesByScales extends Family {
    private final Map<Integer, FilterBank> banks = new ConcurrentHashMap<>();

    @Override
    public FilterBank design(int scales, double[] eigenvalues) {
      double gain = 1 + mean(eigenvalues);
      return banks.computeIfAbsent(
          scales, key -> (scale, lambda) -> gain * bump(scales, scale, lambda));
    }
  }

  public static final class UndefinedAtZero extends Family {
    @Override
    double kernel(int scales, int scale, double lambda) {
      return scale == 0 ? Math.sin(lambda) / lambda : bump(scales, scale, lambda);
    }
  }

  /** Declares a tight frame, and has a peak 1e-4 wide. */
  public static final class PeakAboveItsFrameBound extends Family {
    @Override
    public FilterBank design(int scales, double[] eigenvalues) {
      return new FilterBank() {
        @Override
        public double response(int scale, double lambda) {
          return (1 + Math.max(0, 0.01 - 200 * Math.abs(lambda - 0.3141))) / Math.sqrt(scales);
        }

        @Override
        public Optional<FrameBounds> frameBounds() {
          return Optional.of(new FrameBounds(1, 1));
        }
      };
    }
  }
}

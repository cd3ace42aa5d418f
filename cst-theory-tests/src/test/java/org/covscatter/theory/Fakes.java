package org.covscatter.theory;

import java.util.List;
import java.util.OptionalDouble;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.covscatter.spi.Aggregation;
import org.covscatter.spi.FilterBank;
import org.covscatter.spi.Nonlinearity;
import org.covscatter.spi.Plugin;
import org.covscatter.spi.Plugins;
import org.covscatter.spi.WaveletFamily;

/** Plugins made to order, most of them dishonest. */
final class Fakes {
  private Fakes() {}

  static WaveletFamily installed(String spec) {
    return Plugins.resolve(WaveletFamily.class, spec);
  }

  static Verdict verdict(String claim, Plugin... plugins) {
    Verifier verifier = Verifier.installed().with(List.of(plugins));
    return verifier.run(Plugins.resolve(Claim.class, claim), verifier.families().get(0));
  }

  /** A family with γ = 1 and the same bank for every J and spectrum. */
  static WaveletFamily family(FilterBank bank) {
    return family(scales -> 1, (scales, eigenvalues) -> bank);
  }

  /** An installed family with its banks changed. */
  static WaveletFamily changed(String spec, UnaryOperator<FilterBank> change) {
    WaveletFamily original = installed(spec);
    return family(
        original::gamma,
        (scales, eigenvalues) -> change.apply(original.design(scales, eigenvalues)));
  }

  interface Design {
    FilterBank of(int scales, double[] eigenvalues);
  }

  static WaveletFamily family(IntToDoubleFunction gamma, Design design) {
    return new WaveletFamily() {
      @Override
      public String name() {
        return "fake";
      }

      @Override
      public double gamma(int scales) {
        return gamma.applyAsDouble(scales);
      }

      @Override
      public FilterBank design(int scales, double[] eigenvalues) {
        return design.of(scales, eigenvalues);
      }
    };
  }

  /** The same kernels, declaring nothing until a subclass does. */
  static class Undeclared implements FilterBank {
    private final FilterBank bank;

    Undeclared(FilterBank bank) {
      this.bank = bank;
    }

    @Override
    public double response(int scale, double lambda) {
      return bank.response(scale, lambda);
    }
  }

  record Rho(DoubleUnaryOperator function, boolean isNonExpansive) implements Nonlinearity {
    @Override
    public String name() {
      return "fake-rho";
    }

    @Override
    public void apply(double[] values, int from, int to) {
      for (int i = from; i < to; i++) {
        values[i] = function.applyAsDouble(values[i]);
      }
    }
  }

  /** Σᵢ weight(i)·xᵢ/N, whose constant is declared as a share of the mean's 1/√N. */
  record WeightedMean(IntToDoubleFunction weight, OptionalDouble share, Symmetry symmetry)
      implements Aggregation {
    @Override
    public String name() {
      return "fake-mean";
    }

    @Override
    public List<String> outputs(List<String> columns) {
      return List.of("mean");
    }

    @Override
    public void apply(double[] signal, int from, int length, double[] features, int at) {
      features[at] =
          IntStream.range(0, length)
                  .mapToDouble(i -> weight.applyAsDouble(i) * signal[from + i])
                  .sum()
              / length;
    }

    @Override
    public OptionalDouble lipschitz(int columns) {
      return share.stream().map(value -> value / Math.sqrt(columns)).findFirst();
    }
  }

  record Check(Function<Trial, List<Measurement>> body) implements Claim {
    @Override
    public String name() {
      return "fake-claim";
    }

    @Override
    public List<Measurement> check(Trial trial) {
      return body.apply(trial);
    }
  }
}

package org.covscatter.theory;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.random.RandomGenerator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.covscatter.FeatureScaling;
import org.covscatter.FilterDistance;
import org.covscatter.FittedReadout;
import org.covscatter.Matrix;
import org.covscatter.Predictor;
import org.covscatter.Spectrum;
import org.covscatter.baselines.Ridge;
import org.covscatter.experiments.spi.FittedMethod;
import org.covscatter.experiments.spi.Fold;
import org.covscatter.experiments.spi.LabeledRows;
import org.covscatter.experiments.spi.Method;
import org.covscatter.experiments.spi.PlantedRows;
import org.covscatter.experiments.spi.PlantedTask;
import org.covscatter.experiments.spi.Readout;
import org.covscatter.experiments.spi.SearchSpace;
import org.covscatter.internal.math.Matrices;
import org.covscatter.internal.math.Vectors;
import org.covscatter.internal.settings.Backends;
import org.covscatter.spi.Aggregation;
import org.covscatter.spi.Backend;
import org.covscatter.spi.CovarianceEstimator;
import org.covscatter.spi.CovarianceOperator;
import org.covscatter.spi.FilterBank;
import org.covscatter.spi.MatrixEstimator;
import org.covscatter.spi.Nonlinearity;
import org.covscatter.spi.Plugin;
import org.covscatter.spi.Spec;
import org.covscatter.spi.WaveletFamily;

/**
 * Plugins that each make one ordinary mistake while {@link #MISTAKEN} is set, and are right
 * otherwise.
 */
public final class Twins {
  static final String MISTAKEN = "cst.test.mistaken";

  private Twins() {}

  public abstract static class Twin implements Plugin {
    final boolean wrong = Boolean.getBoolean(MISTAKEN);

    @Override
    public String name() {
      return "twin";
    }
  }

  /** Has the parameter {@code rate}, which is 1 by default. */
  public abstract static class Rated extends Twin {
    double rate = 1;

    @Override
    public Spec spec() {
      return Spec.of(name()).with("rate", rate);
    }

    @Override
    public Plugin configure(Spec spec) {
      spec.require(spec.number("rate") > 0, "rate", "above 0");
      try {
        Rated copy = getClass().getConstructor().newInstance();
        copy.rate = spec.number("rate");
        return copy;
      } catch (ReflectiveOperationException e) {
        throw new LinkageError("a twin needs a public constructor", e);
      }
    }
  }

  public static class Heat extends Rated implements WaveletFamily {
    @Override
    public FilterBank design(int scales, double[] eigenvalues) {
      return (scale, lambda) -> Math.exp(-rate * scale * lambda);
    }
  }

  public static final class DropsItsValue extends Heat {
    @Override
    public Plugin configure(Spec spec) {
      return super.configure(wrong ? spec() : spec);
    }
  }

  public static final class ConfiguresItself extends Heat {
    @Override
    public Plugin configure(Spec spec) {
      if (!wrong) {
        return super.configure(spec);
      }
      rate = spec.number("rate");
      return this;
    }
  }

  public static final class MisreportsItsValue extends Heat {
    @Override
    public Spec spec() {
      return Spec.of(name()).with("rate", wrong ? 1 / rate : rate);
    }
  }

  public static final class RoundsOnlyInItsSpec extends Heat {
    @Override
    public Spec spec() {
      return Spec.of(name()).with("rate", wrong ? Math.ceil(rate) : rate);
    }
  }

  public static final class SlopeOfTheDefault extends Heat {
    @Override
    public FilterBank design(int scales, double[] eigenvalues) {
      FilterBank bank = super.design(scales, eigenvalues);
      return new FilterBank() {
        @Override
        public double response(int scale, double lambda) {
          return bank.response(scale, lambda);
        }

        @Override
        public OptionalDouble lipschitz(int scale) {
          return OptionalDouble.of(scale * (wrong ? 1 : rate));
        }
      };
    }
  }

  public static final class UnderflowsWhenWide extends Twin implements WaveletFamily {
    @Override
    public FilterBank design(int scales, double[] eigenvalues) {
      DoubleStream shifted = Arrays.stream(eigenvalues).map(lambda -> 0.05 + lambda / 10);
      double typical =
          wrong
              ? Math.pow(shifted.reduce(1, (a, b) -> a * b), 1.0 / eigenvalues.length)
              : Math.exp(shifted.map(Math::log).average().orElseThrow());
      return (scale, lambda) -> Math.exp(-scale * lambda / (20 * typical));
    }
  }

  public static final class DerivativeOfTheDefault extends Rated implements Nonlinearity {
    @Override
    public void apply(double[] values, int from, int to) {
      for (int i = from; i < to; i++) {
        values[i] = Math.tanh(rate * values[i]) / rate;
      }
    }

    @Override
    public Optional<DoubleUnaryOperator> derivative() {
      return Optional.of(x -> 1 - Math.pow(Math.tanh((wrong ? 1 : rate) * x), 2));
    }
  }

  public static final class DeclaresForOtherValues extends Rated implements Nonlinearity {
    @Override
    public void apply(double[] values, int from, int to) {
      for (int i = from; i < to; i++) {
        values[i] = (wrong ? 1.5 : 1) / rate * Math.abs(values[i]);
      }
    }

    @Override
    public boolean isNonExpansive() {
      return wrong ? rate > 1 : rate >= 1;
    }
  }

  public static final class RightForGammaOne extends Twin implements CovarianceOperator {
    @Override
    public double[] eigenvalues(double[] shares, double gamma) {
      return Arrays.stream(shares).map(share -> wrong ? 1 - share : gamma * (1 - share)).toArray();
    }
  }

  public static final class AddsIntoItsOutput extends Twin implements Aggregation {
    @Override
    public List<String> outputs(List<String> columns) {
      return List.of("sum");
    }

    @Override
    public void apply(double[] signal, int from, int length, double[] features, int at) {
      features[at] = (wrong ? features[at] : 0) + Arrays.stream(signal, from, from + length).sum();
    }
  }

  public static final class BindsItself extends Twin implements Aggregation {
    private int index;

    @Override
    public Aggregation bind(List<String> columns) {
      BindsItself bound = wrong ? this : new BindsItself();
      bound.index = columns.indexOf(Collections.min(columns));
      return bound;
    }

    @Override
    public List<String> outputs(List<String> columns) {
      return List.of("first");
    }

    @Override
    public void apply(double[] signal, int from, int length, double[] features, int at) {
      features[at] = signal[from + index];
    }
  }

  public static final class AveragesEachChunk extends Twin implements MatrixEstimator {
    @Override
    public Matrix estimate(Samples samples) {
      double kept = wrong ? 0.99 : 1;
      return samples.sumMatrix(
          (row, sum) -> {
            for (int i = 0; i < row.length; i++) {
              for (int k = 0; k < row.length; k++) {
                sum[i][k] = kept * sum[i][k] + row[i] * row[k];
              }
            }
          });
    }
  }

  public static final class RefersToItself extends Twin implements CovarianceEstimator {
    private double size(double[] row) {
      return Vectors.dot(row, row);
    }

    @Override
    public Spectrum estimate(Spectrum sample, Samples samples) {
      double total = wrong ? samples.sum(this::size) : samples.sum(row -> Vectors.dot(row, row));
      return sample.mapVariances(variance -> variance + 0.1 * total / samples.count());
    }
  }

  /** The default backend, with moments that a subclass may spoil. */
  public abstract static class Wrapping extends Twin implements Backend {
    enum Slip {
      NONE,
      VARIANCES,
      DIVISORS,
      MERGE
    }

    private final Slip slip;

    Wrapping(Slip slip) {
      this.slip = wrong ? slip : Slip.NONE;
    }

    @Override
    public Moments moments(Matrix rows, int threads) {
      return new Wrapped(Backends.standard().moments(rows, threads), slip, null);
    }

    @Override
    public Spectrum decompose(Matrix covariance, int threads) {
      return Backends.standard().decompose(covariance, threads);
    }

    @Override
    public Bank bank(Filters filters) {
      return Backends.standard().bank(filters);
    }

    @Override
    public FilterDistance distance(Filters first, Filters second, int threads) {
      return Backends.standard().distance(first, second, threads);
    }

    private record Wrapped(Moments inner, Slip slip, Matrix replacedMeans) implements Moments {
      @Override
      public long count() {
        return inner.count();
      }

      @Override
      public double[] means() {
        return replacedMeans == null ? inner.means() : replacedMeans.row(0);
      }

      @Override
      public double[] variances() {
        return Vectors.times(
            slip == Slip.VARIANCES ? count() / Math.max(1.0, count() - 1.0) : 1, inner.variances());
      }

      @Override
      public Moments merge(Moments other, int threads) {
        double[] unweighted = Vectors.times(0.5, Vectors.plus(means(), 1, other.means()));
        return new Wrapped(
            inner.merge(((Wrapped) other).inner, threads),
            slip,
            slip == Slip.MERGE ? Matrix.of(new double[][] {unweighted}) : null);
      }

      @Override
      public Spectrum spectrum(double[] divisors, int threads) {
        return inner.spectrum(
            slip == Slip.DIVISORS ? Vectors.of(divisors.length, i -> 1) : divisors, threads);
      }
    }
  }

  public static final class SampleVariances extends Wrapping {
    public SampleVariances() {
      super(Slip.VARIANCES);
    }
  }

  public static final class ForgetsTheDivisors extends Wrapping {
    public ForgetsTheDivisors() {
      super(Slip.DIVISORS);
    }
  }

  public static final class MergesUnweighted extends Wrapping {
    public MergesUnweighted() {
      super(Slip.MERGE);
    }
  }

  /** Ridge regression, fitted in a way that a subclass may spoil. */
  public abstract static class Line extends Twin implements Method {
    static FittedReadout ridge(LabeledRows train, double alpha) {
      return Ridge.of(alpha).fit(train.rows(), train.targets(), 1);
    }

    @Override
    public Search search(SearchSpace space) {
      return fold -> fold.validate(Map.of(), part -> fit(fold, part));
    }

    abstract FittedMethod fit(Fold whole, Fold part);
  }

  public static final class CarriesItsModel extends Line {
    private FittedReadout last;

    @Override
    FittedMethod fit(Fold whole, Fold part) {
      FittedReadout current = ridge(part.train(), 1);
      FittedReadout earlier =
          wrong
                  && last != null
                  && last.intercepts().length == current.intercepts().length
                  && last.weights().columns() == current.weights().columns()
              ? last
              : current;
      last = current;
      return rows -> Matrices.mean(List.of(current.predict(rows), earlier.predict(rows)));
    }
  }

  public static final class FitsTheWholeFold extends Line {
    @Override
    FittedMethod fit(Fold whole, Fold part) {
      return ridge((wrong ? whole : part).train(), 1)::predict;
    }
  }

  public static final class ReportsItsTrainError extends Twin implements Method {
    @Override
    public Search search(SearchSpace space) {
      Function<Fold, FittedMethod> learner = part -> Line.ridge(part.train(), 1)::predict;
      return fold ->
          wrong
              ? fold.judge(Map.of(), learner.apply(fold).predict(fold.judged().rows()), learner)
              : fold.validate(Map.of(), learner);
    }
  }

  public static final class CentresItsTestRows extends Line {
    @Override
    FittedMethod fit(Fold whole, Fold part) {
      LabeledRows train = part.train();
      double[] means = Matrices.columnMeans(train.rows());
      FittedReadout line = Ridge.of(1).fit(Matrices.minus(train.rows(), means), train.targets(), 1);
      return rows -> line.predict(Matrices.minus(rows, wrong ? Matrices.columnMeans(rows) : means));
    }
  }

  public static final class SavesAnotherModel extends Line {
    @Override
    public boolean isSavable() {
      return true;
    }

    @Override
    FittedMethod fit(Fold whole, Fold part) {
      FittedReadout line = ridge(part.train(), 1);
      return new FittedMethod() {
        @Override
        public Matrix predict(Matrix rows) {
          return line.predict(rows);
        }

        @Override
        public List<Predictor.Member> members() {
          return List.of(
              new Predictor.Member(
                  part.base(wrong), FeatureScaling.NONE, line, Predictor.Link.IDENTITY));
        }
      };
    }
  }

  public static final class ScoresDistances extends Line {
    @Override
    FittedMethod fit(Fold whole, Fold part) {
      FittedReadout line = ridge(part.train(), 1);
      boolean flipped = wrong && part.train().targets().columns() > 1;
      return rows -> Matrices.map(line.predict(rows), score -> flipped ? 1 - score : score);
    }
  }

  public static final class ReadsItsSettingLate extends Twin implements Method {
    @Override
    public List<String> settings() {
      return List.of("alpha");
    }

    @Override
    public Search search(SearchSpace space) {
      double early = wrong ? 0 : space.numbers("alpha", "1").get(0);
      return fold ->
          fold.validate(
              Map.of(),
              part ->
                  Line.ridge(part.train(), wrong ? space.numbers("alpha", "1").get(0) : early)
                      ::predict);
    }
  }

  public static final class LeavesOutOnlyTheRow extends Twin implements Readout {
    @Override
    public Fitted fit(Map<String, Object> candidate, LabeledRows train, int threads) {
      double[] means = Matrices.columnMeans(train.targets());
      return features -> Matrices.of(features.rows(), means.length, row -> means);
    }

    @Override
    public List<Matrix> heldOut(
        List<Map<String, Object>> candidates, LabeledRows train, Matrix validation, int threads) {
      List<Matrix> rows = new ArrayList<>();
      for (int row = 0; row < train.size(); row++) {
        int current = row;
        int[] out =
            IntStream.range(0, train.size())
                .filter(
                    other ->
                        wrong
                            ? other == current
                            : train.groups().get(other).equals(train.groups().get(current)))
                .toArray();
        rows.add(fit(Map.of(), train.without(out), 1).predict(train.rows().selectRows(row)));
      }
      rows.add(fit(Map.of(), train, 1).predict(validation));
      return List.of(Matrix.stack(rows));
    }
  }

  public static final class IgnoresTheWeights extends Twin implements Readout {
    @Override
    public boolean usesWeights() {
      return true;
    }

    @Override
    public Fitted fit(Map<String, Object> candidate, LabeledRows train, int threads) {
      double[] weights = wrong ? Vectors.of(train.size(), row -> 1) : train.weights();
      double[] means =
          Vectors.of(
              train.targets().columns(),
              i -> Vectors.dot(weights, train.targets().column(i)) / train.size());
      return features -> Matrices.of(features.rows(), means.length, row -> means);
    }
  }

  public static final class DrawsItsOwnDirection extends Twin implements PlantedTask {
    @Override
    public PlantedRows sample(int rows, RandomGenerator random) {
      double[] direction = wrong ? random.doubles(4, -2, 2).toArray() : new double[] {2, -1, 0, 1};
      Matrix values =
          Matrices.of(
              rows, 4, row -> Vectors.of(4, i -> random.nextGaussian() + row % 2 * direction[i]));
      return new PlantedRows(
          values,
          IntStream.range(0, rows).mapToObj(row -> row % 2 == 0 ? "a" : "b").toList(),
          List.of());
    }
  }
}

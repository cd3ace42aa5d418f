package org.example.third;

import java.util.Arrays;
import java.util.List;
import org.covscatter.Cst;
import org.covscatter.Matrix;
import org.covscatter.TreePath;
import org.covscatter.experiments.spi.Method;
import org.covscatter.experiments.spi.SearchSpace;
import org.covscatter.spi.Aggregation;
import org.covscatter.spi.Backend;
import org.covscatter.spi.FilterBank;
import org.covscatter.spi.MatrixEstimator;
import org.covscatter.spi.Nonlinearity;
import org.covscatter.spi.WaveletFamily;
import org.jspecify.annotations.Nullable;

/** A user's plugins on the interfaces of release 0.3.0, under names that 0.4.0 gave to its own. */
public final class ThirdPlugins {
  private ThirdPlugins() {}

  /** Falling exponentials, of which the first has no children. */
  public static final class HeatBands implements WaveletFamily {
    @Override
    public String name() {
      return "heat-bands";
    }

    @Override
    public FilterBank design(int scales, double[] eigenvalues) {
      return new FilterBank() {
        @Override
        public double response(int scale, double lambda) {
          return Math.exp(-scale * lambda);
        }

        @Override
        public boolean admits(TreePath path) {
          return path.layer() == 1 || path.scales().get(0) > 0;
        }
      };
    }
  }

  /** Halves the negative values. */
  public static final class Split implements Nonlinearity {
    @Override
    public String name() {
      return "split";
    }

    @Override
    public void apply(double[] values, int from, int to) {
      for (int i = from; i < to; i++) {
        values[i] = Math.max(values[i], values[i] / 2);
      }
    }
  }

  /** Keeps the largest value after the last filter. */
  public record Windows(Backend.@Nullable Filters filters) implements Aggregation {
    public Windows() {
      this(null);
    }

    @Override
    public String name() {
      return "windows";
    }

    @Override
    public Aggregation bindFilters(Backend.Filters fitted) {
      return new Windows(fitted);
    }

    @Override
    public List<String> outputs(List<String> columns) {
      return List.of("peak");
    }

    @Override
    public void apply(double[] signal, int from, int length, double[] features, int at) {
      double[] filtered = filters.apply(3, Arrays.copyOfRange(signal, from, from + length));
      features[at] = Arrays.stream(filtered).max().orElseThrow();
    }
  }

  /** Cubes each entry of the covariance. */
  public static final class Neighbours implements MatrixEstimator {
    @Override
    public String name() {
      return "neighbours";
    }

    @Override
    public Matrix estimate(Samples samples) {
      double[][] entries = samples.covariance().toArray();
      for (double[] row : entries) {
        Arrays.setAll(row, i -> Math.pow(row[i], 3));
      }
      return Matrix.of(entries);
    }
  }

  /** Chooses between two trees, through the fold. */
  public static final class Local implements Method {
    @Override
    public String name() {
      return "local";
    }

    @Override
    public Search search(SearchSpace space) {
      return fold ->
          fold.chooseAmong(
              List.of(
                  Cst.builder().wavelets("heat-bands").layers(2).build().settings(),
                  Cst.builder().wavelets("hann").layers(3).build().settings()),
              space);
    }
  }
}

package org.covscatter;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.covscatter.internal.math.Matrices;
import org.covscatter.internal.math.Vectors;
import org.covscatter.spi.Backend;
import org.covscatter.spi.FilterBank;
import org.covscatter.spi.WaveletFamily;
import org.ejml.simple.SimpleMatrix;
import org.ejml.simple.SimpleSVD;

/** Just enough of a backend to test this module, which the real ones depend on. */
public final class PlainBackend implements Backend {
  /** The tests' wavelet family: overlapping bumps along [0, 10]. */
  public static final class Bumps implements WaveletFamily {
    @Override
    public String name() {
      return "bumps";
    }

    @Override
    public double gamma(int scales) {
      return 10;
    }

    @Override
    public FilterBank design(int scales, double[] eigenvalues) {
      return (scale, lambda) -> Math.exp(-Math.pow(lambda / 10 * (scales - 1) - scale, 2));
    }
  }

  @Override
  public String name() {
    return "plain";
  }

  @Override
  public Moments moments(Matrix rows, int threads) {
    return new AllRows(rows);
  }

  @Override
  public Spectrum decompose(Matrix covariance, int threads) {
    throw new UnsupportedOperationException();
  }

  @Override
  public FilterDistance distance(Filters first, Filters second, int threads) {
    throw new UnsupportedOperationException();
  }

  @Override
  public Bank bank(Filters filters) {
    return (paths, rho) ->
        (batch, threads, precision) -> {
          Sink sink = batch.sink(0);
          for (int row = 0; row < batch.rows(); row++) {
            double[] root = new double[filters.spectrum().dimension()];
            batch.read(row, root, 0);
            Map<TreePath, double[]> nodes = new HashMap<>(Map.of(TreePath.ROOT, root));
            for (TreePath path : paths) {
              if (path.layer() > 0) {
                double[] child =
                    filters.apply(path.scales().get(path.layer() - 1), nodes.get(path.parent()));
                rho.apply(child, 0, child.length);
                nodes.put(path, child);
              }
              sink.accept(nodes.size() - 1, 1, row, nodes.get(path), 0);
            }
          }
        };
  }

  private record AllRows(Matrix rows) implements Moments {
    @Override
    public long count() {
      return rows.rows();
    }

    @Override
    public double[] means() {
      return Vectors.of(rows.columns(), column -> Vectors.mean(rows.column(column)));
    }

    @Override
    public double[] variances() {
      return Vectors.of(
          rows.columns(), column -> Math.pow(Vectors.deviation(rows.column(column)), 2));
    }

    @Override
    public Moments merge(Moments other, int threads) {
      return new AllRows(Matrix.stack(List.of(rows, ((AllRows) other).rows)));
    }

    @Override
    public Spectrum spectrum(double[] divisors, int threads) {
      double[] means = means();
      double[][] signals =
          Matrices.of(
              rows.rows(),
              row -> Vectors.of(means.length, i -> (rows.get(row, i) - means[i]) / divisors[i]));
      SimpleSVD<SimpleMatrix> svd = new SimpleMatrix(signals).svd(true);
      return Spectrum.of(
          Matrix.of(svd.getV().transpose().toArray2()),
          Vectors.of(svd.getV().getNumCols(), i -> Math.pow(svd.getSingleValue(i), 2) / count()),
          0);
    }
  }
}

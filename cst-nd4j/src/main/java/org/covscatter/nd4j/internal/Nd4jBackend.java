package org.covscatter.nd4j.internal;

import org.covscatter.FilterDistance;
import org.covscatter.Matrix;
import org.covscatter.Spectrum;
import org.covscatter.blas.internal.RowProducts;
import org.covscatter.nd4j.internal.bank.BankDistance;
import org.covscatter.nd4j.internal.bank.SpectralBank;
import org.covscatter.nd4j.internal.moments.ColumnMoments;
import org.covscatter.nd4j.internal.moments.Decomposition;
import org.covscatter.nd4j.internal.tree.TunedBank;
import org.covscatter.spi.Backend;

/** The default backend. Creating it loads no native library; the first computation does. */
public final class Nd4jBackend implements Backend {
  @Override
  public String name() {
    return "nd4j";
  }

  @Override
  public String description() {
    return "The default, tuned for speed: it calls ND4J's OpenBLAS directly";
  }

  @Override
  public Moments moments(Matrix rows, int threads) {
    return ColumnMoments.of(rows, threads);
  }

  @Override
  public Spectrum decompose(Matrix covariance, int threads) {
    return Decomposition.ofCovariance(covariance.columns(), covariance::row, threads);
  }

  @Override
  public Bank bank(Filters filters) {
    return new TunedBank(new SpectralBank(filters.spectrum(), filters.responses()));
  }

  @Override
  public FilterDistance distance(Filters first, Filters second, int threads) {
    return BankDistance.between(first, second, threads);
  }

  @Override
  public Matrix rowProducts(Matrix a, Matrix b, int threads) {
    return RowProducts.of(a, b, threads);
  }
}

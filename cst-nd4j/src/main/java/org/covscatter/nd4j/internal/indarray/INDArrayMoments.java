package org.covscatter.nd4j.internal.indarray;

import static org.covscatter.nd4j.INDArrays.toINDArray;
import static org.covscatter.nd4j.INDArrays.toMatrix;

import org.covscatter.InvalidInputException;
import org.covscatter.Matrix;
import org.covscatter.Spectrum;
import org.covscatter.blas.internal.Lapack;
import org.covscatter.internal.math.Vectors;
import org.covscatter.nd4j.internal.moments.Decomposition;
import org.covscatter.spi.Backend;
import org.nd4j.linalg.api.ndarray.INDArray;
import org.nd4j.linalg.eigen.Eigen;
import org.nd4j.linalg.factory.Nd4j;

/**
 * From rows to the spectrum of their covariance.
 *
 * @param count T, the number of rows
 * @param mean the mean row
 * @param scatter Σ(x − mean)(x − mean)ᵀ over the rows x, which is T times their covariance
 */
record INDArrayMoments(long count, Matrix mean, Matrix scatter) implements Backend.Moments {
  static INDArrayMoments of(Matrix rows) {
    if (rows.columns() > Lapack.LARGEST_DECOMPOSITION) {
      throw InvalidInputException.of(
          "the backend indarray needs an N x N matrix, so it takes at most %,d columns; use nd4j",
          Lapack.LARGEST_DECOMPOSITION);
    }
    // Measuring from the first row keeps a constant column exactly constant.
    INDArray first = toINDArray(rows.selectRows(0));
    INDArray shifted = toINDArray(rows).sub(first);
    INDArray offset = shifted.mean(true, 0);
    INDArray centred = shifted.sub(offset);
    return new INDArrayMoments(
        rows.rows(), toMatrix(first.add(offset)), toMatrix(centred.transpose().mmul(centred)));
  }

  /** The formula of Chan, Golub and LeVeque (1979). */
  @Override
  public Backend.Moments merge(Backend.Moments moments, int threads) {
    INDArrayMoments other = (INDArrayMoments) moments;
    double share = (double) other.count / (count + other.count);
    INDArray shift = toINDArray(other.mean).sub(toINDArray(mean));
    INDArray between = shift.transpose().mmul(shift).mul(count * share);
    return new INDArrayMoments(
        count + other.count,
        toMatrix(toINDArray(mean).add(shift.mul(share))),
        toMatrix(toINDArray(scatter).add(toINDArray(other.scatter)).add(between)));
  }

  @Override
  public double[] means() {
    return mean.row(0);
  }

  @Override
  public double[] variances() {
    return Vectors.of(scatter.rows(), i -> scatter.get(i, i) / count);
  }

  @Override
  public Spectrum spectrum(double[] divisors, int threads) {
    INDArray units = Nd4j.createFromArray(new double[][] {divisors});
    return decompose(toINDArray(scatter).div((double) count).div(units).div(units.transpose()));
  }

  /** Finds V and w with C = V·diag(w)·Vᵀ. */
  static Spectrum decompose(INDArray covariance) {
    INDArray vectors =
        covariance.dup('f'); // ND4J overwrites it with an eigenvector in each column.
    double[] rising = Eigen.symmetricGeneralizedEigenvalues(vectors).toDoubleVector();
    return Decomposition.ofRisingEigenvalues(rising, toMatrix(vectors.transpose())::row);
  }
}

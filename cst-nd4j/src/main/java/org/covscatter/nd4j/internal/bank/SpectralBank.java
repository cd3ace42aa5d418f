package org.covscatter.nd4j.internal.bank;

import java.io.Serializable;
import java.util.List;
import java.util.Optional;
import org.covscatter.Matrix;
import org.covscatter.Spectrum;
import org.covscatter.blas.internal.Blas;
import org.covscatter.blas.internal.BlasThreads;
import org.covscatter.blas.internal.NativeArray;
import org.covscatter.blas.internal.Scratch;
import org.covscatter.internal.math.Vectors;
import org.covscatter.spi.Backend;

/** Filters given by their responses in the eigenbasis. */
public record SpectralBank(Spectrum spectrum, Matrix responses) implements Serializable {
  public int scales() {
    return responses.rows();
  }

  /** Plans the scales whose bits are set in {@code used}. */
  public BankPlan plan(int used) {
    return BankPlan.of(new Backend.Filters(spectrum, responses), used);
  }

  public Matrix eigenvectors() {
    return spectrum.eigenvectors();
  }

  public Optional<GramBasis> gramBasis() {
    return GramBasis.of(spectrum);
  }

  /** Forms dense filters side by side: row i holds row i of each in turn. */
  public double[][] stack(List<BankPlan.Product> dense, int threads) {
    int size = spectrum.dimension();
    double[][] bank = new double[size][dense.size() * size];
    BlasThreads bound = BlasThreads.limit(threads, Math.pow(size, 3));
    try (bound;
        Scratch scratch = new Scratch()) {
      NativeArray vectors = scratch.copyOf(eigenvectors());
      NativeArray weighted = scratch.array(size, size);
      NativeArray filter = scratch.array(size, size);
      double[] vector = new double[size];
      for (int slot = 0; slot < dense.size(); slot++) {
        FilterShape shape = FilterShape.of(responses.row(dense.get(slot).scale()), spectrum.rank());
        double[] weights = shape.weights();
        for (int i = 0; i < weights.length; i++) {
          eigenvectors().copyRow(shape.from() + i, vector, 0);
          Vectors.scale(vector, 0, size, weights[i]);
          weighted.put((long) i * size, vector, 0, size);
        }
        Blas.multiply(
            size,
            size,
            shape.rank(),
            vectors.at((long) shape.from() * size, size).transpose(),
            weighted.at(0, size),
            0,
            filter.at(0, size));
        for (int row = 0; row < size; row++) {
          filter.get((long) row * size, bank[row], slot * size, size);
          bank[row][slot * size + row] += shape.constant();
        }
      }
    }
    return bank;
  }
}

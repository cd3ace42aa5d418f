package org.covscatter.nd4j.internal;

import org.covscatter.Matrix;

/** Forms the plan's dense filters side by side: row i holds row i of each in turn. */
final class DenseBank {
  private DenseBank() {}

  static double[][] form(BankPlan plan, Matrix eigenvectors, int threads) {
    if (plan.dense().isEmpty()) {
      return new double[0][];
    }
    int size = plan.size();
    double[][] bank = new double[size][plan.dense().size() * size];
    BlasThreads bound = BlasThreads.limit(threads, Math.pow(size, 3));
    try (bound;
        Scratch scratch = new Scratch()) {
      NativeArray vectors = scratch.copyOf(eigenvectors);
      NativeArray weighted = scratch.array(size, size);
      NativeArray filter = scratch.array(size, size);
      double[] vector = new double[size];
      for (int slot = 0; slot < plan.dense().size(); slot++) {
        FilterShape shape = plan.dense().get(slot).shape();
        double[] weights = shape.weights();
        for (int i = 0; i < weights.length; i++) {
          eigenvectors.copyRow(shape.from() + i, vector, 0);
          Signals.scale(vector, 0, size, weights[i]);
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

package org.covscatter.nd4j.internal.bank;

import java.nio.DoubleBuffer;
import java.util.List;
import java.util.Map;
import java.util.WeakHashMap;
import org.covscatter.Spectrum;
import org.covscatter.blas.internal.Blas;
import org.covscatter.blas.internal.BlasThreads;
import org.covscatter.blas.internal.NativeArray;
import org.covscatter.blas.internal.Scratch;
import org.covscatter.internal.math.Vectors;
import org.covscatter.internal.threads.Lazy;

/**
 * Forms filters as dense matrices. That costs as much as applying them to N signals, so the last
 * ones of each spectrum are kept: trees that differ only in depth or in their aggregation then
 * share them.
 */
public final class DenseFilters {
  /**
   * Keyed by identity. An entry doesn't refer to its spectrum once it is computed, and so goes when
   * that does.
   */
  private static final Map<Spectrum, Entry> LAST = new WeakHashMap<>();

  private record Entry(List<DoubleBuffer> responses, Lazy<double[][]> matrices) {}

  private DenseFilters() {}

  /**
   * Returns the filters side by side: row i holds row i of each in turn. The caller must not change
   * them.
   */
  public static double[][] of(SpectralBank bank, List<BankPlan.Product> dense, int threads) {
    Spectrum spectrum = bank.spectrum();
    List<DoubleBuffer> responses =
        dense.stream()
            .map(filter -> DoubleBuffer.wrap(bank.responses().row(filter.scale())))
            .toList();
    Entry entry;
    synchronized (LAST) {
      entry = LAST.get(spectrum);
      if (entry == null || !entry.responses().equals(responses)) {
        entry = new Entry(responses, new Lazy<>(() -> form(spectrum, responses, threads)));
        LAST.put(spectrum, entry);
      }
    }
    try {
      return entry.matrices().get();
    } catch (RuntimeException | Error e) {
      synchronized (LAST) {
        LAST.remove(spectrum);
      }
      throw e;
    }
  }

  private static double[][] form(Spectrum spectrum, List<DoubleBuffer> responses, int threads) {
    int size = spectrum.dimension();
    double[][] bank = new double[size][responses.size() * size];
    BlasThreads bound = BlasThreads.limit(threads, Math.pow(size, 3));
    try (bound;
        Scratch scratch = new Scratch()) {
      NativeArray weighted = scratch.array(size, size);
      NativeArray lower = scratch.array(size, size);
      for (int slot = 0; slot < responses.size(); slot++) {
        FilterShape shape = FilterShape.of(responses.get(slot).array(), spectrum.rank());
        sumOuterProducts(spectrum, shape, weighted, lower);
        int offset = slot * size;
        for (int row = 0; row < size; row++) {
          lower.get((long) row * size, bank[row], offset, row + 1);
          for (int column = 0; column < row; column++) {
            bank[column][offset + row] = bank[row][offset + column];
          }
          bank[row][offset + row] += shape.constant();
        }
      }
    }
    return bank;
  }

  /**
   * Writes the lower triangle of Σ wᵢvᵢvᵢᵀ. The terms of each sign are a matrix times its own
   * transpose, which is half the work of a general product.
   */
  private static void sumOuterProducts(
      Spectrum spectrum, FilterShape shape, NativeArray weighted, NativeArray lower) {
    int size = spectrum.dimension();
    double[] weights = shape.weights();
    double[] vector = new double[size];
    double kept = 0;
    for (int sign : new int[] {1, -1}) {
      int terms = 0;
      for (int i = 0; i < weights.length; i++) {
        if (sign * weights[i] > 0) {
          spectrum.eigenvectors().copyRow(shape.from() + i, vector, 0);
          Vectors.scale(vector, 0, size, Math.sqrt(sign * weights[i]));
          weighted.put((long) terms++ * size, vector, 0, size);
        }
      }
      if (terms > 0) {
        Blas.gram(size, terms, sign, weighted.at(0, size).transpose(), kept, lower);
        kept = 1;
      }
    }
  }
}

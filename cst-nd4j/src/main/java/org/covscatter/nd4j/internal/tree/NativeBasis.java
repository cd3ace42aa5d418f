package org.covscatter.nd4j.internal.tree;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import org.covscatter.Matrix;
import org.covscatter.blas.internal.Blas;
import org.covscatter.blas.internal.NativeArray;
import org.covscatter.blas.internal.Scratch;
import org.covscatter.internal.threads.Workers;
import org.covscatter.nd4j.internal.bank.BankPlan;
import org.covscatter.nd4j.internal.bank.GramBasis;
import org.covscatter.nd4j.internal.bank.SpectralBank;
import org.jspecify.annotations.Nullable;

/**
 * The eigenvectors that a plan uses, in native memory for one call: as they are, or as a {@link
 * GramBasis}'s two factors.
 */
final class NativeBasis {
  private final int size;

  /** The eigenvectors that are held, in order. */
  private final int[] held;

  /** A row for each of them: itself, or its weights on the fitted rows. */
  private final NativeArray rows;

  private final int width;
  private final @Nullable NativeArray fittedRows;

  NativeBasis(BankPlan plan, SpectralBank source, Scratch scratch, int workers) {
    size = plan.size();
    held =
        IntStream.concat(
                plan.projections().stream()
                    .flatMapToInt(
                        projection -> IntStream.range(projection.from(), projection.to())),
                plan.mixture().stream()
                    .flatMapToInt(
                        mixture ->
                            IntStream.range(mixture.remainder().from(), mixture.remainder().to())))
            .sorted()
            .distinct()
            .toArray();
    Optional<GramBasis> factors = source.gramBasis();
    Matrix matrix = factors.map(GramBasis::weights).orElseGet(source::eigenvectors);
    width = matrix.columns();
    rows = scratch.array(held.length, width);
    if (factors.isPresent()) {
      fittedRows = scratch.array(width, size);
      factors.get().signals().putInto(fittedRows, workers);
    } else {
      fittedRows = null;
    }
    int copiers = factors.isPresent() ? 1 : workers;
    Workers.run(
        copiers,
        part -> {
          NativeArray target = rows.shared();
          double[] values = new double[width];
          for (int i = part * held.length / copiers; i < (part + 1) * held.length / copiers; i++) {
            matrix.copyRow(held[i], values, 0);
            target.put((long) i * width, values, 0, width);
          }
        });
  }

  /** Returns the room that one worker needs between the two factors, for so many signals. */
  NativeArray newWorkspace(int signals, Scratch scratch) {
    return scratch.array(signals, fittedRows == null ? 0 : width);
  }

  /** Writes the signals' coordinates on the eigenvectors {@code from} to {@code to − 1}. */
  void project(
      Blas.Operand signals,
      int count,
      int from,
      int to,
      NativeArray coordinates,
      NativeArray workspace) {
    Blas.Operand input = signals;
    if (fittedRows != null) {
      input = workspace.at(0, width);
      Blas.multiply(count, width, size, signals, fittedRows.at(0, size).transpose(), 0, input);
    }
    Blas.multiply(
        count,
        to - from,
        width,
        input,
        rowsFrom(from).transpose(),
        0,
        coordinates.at(0, to - from));
  }

  /** Sets each signal to β times itself, plus those eigenvectors times its coordinates. */
  void expand(
      NativeArray coordinates,
      int count,
      int from,
      int to,
      double beta,
      NativeArray signals,
      NativeArray workspace) {
    Blas.Operand given = coordinates.at(0, to - from);
    if (fittedRows == null) {
      Blas.multiply(count, size, to - from, given, rowsFrom(from), beta, signals.at(0, size));
    } else {
      Blas.multiply(count, width, to - from, given, rowsFrom(from), 0, workspace.at(0, width));
      Blas.multiply(
          count,
          size,
          width,
          workspace.at(0, width),
          fittedRows.at(0, size),
          beta,
          signals.at(0, size));
    }
  }

  /** Returns one eigenvector. */
  double[] vector(int index, Scratch scratch) {
    double[] stored = rows.get(rowsFrom(index).offset(), width);
    if (fittedRows == null) {
      return stored;
    }
    // A matrix product would first repack all of the fitted rows.
    NativeArray vector = scratch.array(1, size);
    vector.put(0, new double[size], 0, size);
    for (int row = 0; row < width; row++) {
      Blas.addScaled(size, stored[row], fittedRows.at((long) row * size, size), vector.at(0, size));
    }
    return vector.get(0, size);
  }

  private Blas.Operand rowsFrom(int eigenvector) {
    return rows.at((long) Arrays.binarySearch(held, eigenvector) * width, width);
  }
}

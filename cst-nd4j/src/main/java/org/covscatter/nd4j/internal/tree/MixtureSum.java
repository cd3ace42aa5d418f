package org.covscatter.nd4j.internal.tree;

import org.covscatter.blas.internal.Blas;
import org.covscatter.blas.internal.NativeArray;
import org.covscatter.blas.internal.Scratch;
import org.covscatter.internal.math.Vectors;
import org.covscatter.nd4j.internal.bank.BankPlan;
import org.covscatter.nd4j.internal.bank.FilterShape;
import org.covscatter.nd4j.internal.bank.Mixture;

/** Adds up a plan's {@link Mixture} for one worker's stack of signals. */
final class MixtureSum {
  private final Mixture mixture;
  private final int size;
  private final int rank;
  private final NativeArray vectors;
  private final NativeArray weighted;
  private final NativeArray coordinates;
  private final NativeArray sum;

  MixtureSum(Mixture mixture, NativeBasis basis, int size, int stack, Scratch scratch) {
    this.mixture = mixture;
    FilterShape remainder = mixture.remainder();
    this.size = size;
    // With no eigenvector, one of zeros lets the same product apply the constant.
    rank = Math.max(1, remainder.rank());
    vectors = scratch.array(rank, size);
    weighted = scratch.array(rank, size);
    for (int i = 0; i < rank; i++) {
      double[] vector =
          remainder.rank() == 0 ? new double[size] : basis.vector(remainder.from() + i, scratch);
      vectors.put((long) i * size, vector, 0, size);
      Vectors.scale(vector, 0, size, remainder.rank() == 0 ? 0 : remainder.weights()[i]);
      weighted.put((long) i * size, vector, 0, size);
    }
    coordinates = scratch.array(stack, rank);
    sum = scratch.array(stack, size);
  }

  BankPlan.Product product() {
    return mixture.product();
  }

  /** Starts the sum with the remainder's part. */
  void start(Blas.Operand input, int signals) {
    Blas.multiply(
        signals, rank, size, input, vectors.at(0, size).transpose(), 0, coordinates.at(0, rank));
    sum.copyFrom(input.array(), input.offset(), (long) signals * size);
    Blas.multiply(
        signals,
        size,
        rank,
        coordinates.at(0, rank),
        weighted.at(0, size),
        mixture.remainder().constant(),
        result());
  }

  /** Adds a computed filter's part. Its signals lie end to end. */
  void add(BankPlan.Product source, NativeArray filtered, int signals) {
    if (mixture.weightOf(source) != 0) {
      Blas.addScaled(signals * size, mixture.weightOf(source), filtered.at(0, size), result());
    }
  }

  Blas.Operand result() {
    return sum.at(0, size);
  }
}

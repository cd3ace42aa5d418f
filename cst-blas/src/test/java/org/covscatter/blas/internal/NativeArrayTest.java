package org.covscatter.blas.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.abort;

import java.util.Arrays;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.covscatter.InvalidInputException;
import org.covscatter.Precision;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class NativeArrayTest {
  @Property
  void windowsOfAnySizeShowTheSameCells(
      @ForAll Precision precision,
      @ForAll @IntRange(max = 11) int windowBits,
      @ForAll @IntRange(max = 100) int at,
      @ForAll @IntRange(min = 1, max = 3000) int count) {
    double[] values = IntStream.rangeClosed(1, count).asDoubleStream().toArray();
    try (Scratch scratch = new Scratch(precision)) {
      NativeArray whole = scratch.array(1, at + count);
      NativeArray windowed = new NativeArray(whole.address(0), at + count, precision, windowBits);
      windowed.put(at, values, 0, count);
      assertThat(whole.get(at, count)).isEqualTo(values);

      NativeArray copy =
          new NativeArray(scratch.array(1, count).address(0), count, precision, windowBits);
      copy.copyFrom(windowed, at, count);
      assertThat(copy.get(0, count)).isEqualTo(values);
    }
  }

  /** The system gives a page only when it is touched, so this needs little real memory. */
  @ParameterizedTest
  @EnumSource
  void everyRowOfTheLargestCovarianceCanBeReachedFromJavaAndFromBlas(Precision precision) {
    int size = Lapack.LARGEST_DECOMPOSITION;
    try (Scratch scratch = new Scratch(precision)) {
      NativeArray matrix = reserve(scratch, size);
      for (int row = 0; row < size; row += 3) {
        matrix.put((row + 1L) * size - 2, new double[] {row, 1}, 0, 2);
      }
      int rows = (size + 2) / 3;
      NativeArray weights = scratch.array(2, 1);
      weights.put(0, new double[] {2, 5}, 0, 2);
      NativeArray product = scratch.array(rows, 1);
      Blas.multiply(
          rows, 1, 2, matrix.at(size - 2, 3 * size), weights.at(0, 1), 0, product.at(0, 1));

      double[] expected = new double[rows];
      Arrays.setAll(expected, i -> 2 * (3 * i) + 5);
      assertThat(product.get(0, rows)).isEqualTo(expected);
    }
  }

  /** LAPACK's manual gives dsyevd's workspace as 1 + 6N + 2N² cells. */
  @Test
  void aDecompositionIsRefusedBeforeItsWorkspaceOverflows() {
    long size = Lapack.LARGEST_DECOMPOSITION;
    assertThat(1 + 6 * size + 2 * size * size).isLessThan(Integer.MAX_VALUE);
    try (Scratch scratch = new Scratch()) {
      assertThatThrownBy(() -> Lapack.eigen((int) size + 1, scratch.array(1, 1), false))
          .isInstanceOf(InvalidInputException.class)
          .hasMessageContaining("32,001 rows, past the limit of 32,000");
    }
  }

  private static NativeArray reserve(Scratch scratch, int size) {
    try {
      return scratch.array(size, size);
    } catch (OutOfMemoryError e) {
      return abort("this machine won't reserve 8 GB of addresses");
    }
  }
}

package org.covscatter.bench.internal;

import org.covscatter.blas.internal.Blas;
import org.covscatter.blas.internal.BlasThreads;
import org.covscatter.blas.internal.Scratch;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;

/**
 * Times one large matrix product: its rate is the machine's peak, which the other times are
 * compared with.
 */
@State(Scope.Benchmark)
@SuppressWarnings("NullAway.Init") // JMH sets the fields.
public class GemmBenchmark {
  static final int SIZE = 1500;

  @Param("1")
  int threads;

  private final Scratch scratch = new Scratch();
  private Blas.Operand factor;
  private Blas.Operand product;

  /** Fills the operands. */
  @Setup
  public void prepare() {
    factor = scratch.copyOf(Workload.sample(SIZE, SIZE)).at(0, SIZE);
    product = scratch.array(SIZE, SIZE).at(0, SIZE);
  }

  /** Frees the operands. */
  @TearDown
  public void release() {
    scratch.close();
  }

  /** Multiplies. */
  @Benchmark
  public void multiply() {
    BlasThreads bound = BlasThreads.limit(threads, Math.pow(SIZE, 3));
    try (bound) {
      Blas.multiply(SIZE, SIZE, SIZE, factor, factor, 0, product);
    }
  }
}

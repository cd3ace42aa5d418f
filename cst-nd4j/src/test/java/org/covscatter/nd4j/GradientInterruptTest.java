package org.covscatter.nd4j;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.DoubleUnaryOperator;
import org.covscatter.Cst;
import org.covscatter.FittedCst;
import org.covscatter.Matrix;
import org.covscatter.internal.math.Matrices;
import org.covscatter.internal.math.Vectors;
import org.covscatter.spi.FilterBank;
import org.covscatter.spi.Nonlinearity;
import org.covscatter.spi.WaveletFamily;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

class GradientInterruptTest {
  /** Each slice takes a while, so that the whole gradient would outlast the time limit. */
  @Test
  @Timeout(60)
  void aLongGradientEndsWhenItsCallerIsInterrupted() {
    Thread caller = Thread.currentThread();
    AtomicBoolean slow = new AtomicBoolean();
    Set<String> threads = ConcurrentHashMap.newKeySet();
    Nonlinearity sleepy =
        new Nonlinearity() {
          @Override
          public String name() {
            return "sleepy";
          }

          @Override
          public void apply(double[] values, int from, int to) {
            if (slow.get()) {
              threads.add(Thread.currentThread().getName());
              caller.interrupt();
              for (long end = System.nanoTime() + 50_000_000; System.nanoTime() < end; ) {
                Thread.onSpinWait();
              }
            }
          }

          @Override
          public Optional<DoubleUnaryOperator> derivative() {
            return Optional.of(value -> 1);
          }
        };
    Random random = new Random(0);
    Matrix rows = Matrices.of(256_000, 2, row -> Vectors.normal(2, random));
    FittedCst cst =
        Cst.builder()
            .wavelets(
                new WaveletFamily() {
                  @Override
                  public String name() {
                    return "heat";
                  }

                  @Override
                  public FilterBank design(int scales, double[] eigenvalues) {
                    return (scale, lambda) -> Math.exp(-scale * lambda);
                  }
                })
            .nonlinearity(sleepy)
            .aggregation("mean")
            .measureEnergies(false)
            .build()
            .fit(rows);
    Matrix weights = Matrices.of(rows.rows(), 5, row -> new double[] {1, 1, 1, 1, 1});
    cst.gradient(rows.selectRows(0), weights.selectRows(0));
    slow.set(true);
    try {
      assertThatThrownBy(() -> cst.gradient(rows, weights))
          .isInstanceOf(CancellationException.class);
    } finally {
      assertThat(Thread.interrupted()).isTrue();
    }
    assertThat(threads).noneMatch(name -> name.contains("commonPool"));
  }
}

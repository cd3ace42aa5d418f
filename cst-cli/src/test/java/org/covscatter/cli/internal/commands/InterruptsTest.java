package org.covscatter.cli.internal.commands;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Arrays;
import java.util.Collections;
import java.util.Random;
import java.util.concurrent.CancellationException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import org.covscatter.Cst;
import org.covscatter.FittedCst;
import org.covscatter.Matrix;
import org.covscatter.experiments.Study;
import org.covscatter.internal.math.Matrices;
import org.covscatter.internal.math.Vectors;
import org.covscatter.spi.Nonlinearity;
import org.covscatter.theory.Verifier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Each of these calls would take minutes or more. */
class InterruptsTest {
  private static void interrupt(Runnable work) throws Exception {
    FutureTask<Boolean> stillInterrupted =
        new FutureTask<>(
            () -> {
              assertThatThrownBy(work::run).isInstanceOf(CancellationException.class);
              return Thread.interrupted();
            });
    Thread caller = new Thread(stillInterrupted);
    caller.setDaemon(true);
    caller.start();
    caller.join(700);
    caller.interrupt();
    assertThat(stillInterrupted.get(2, TimeUnit.MINUTES)).isTrue();
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2})
  void aStudyGivesControlBackAndItsThreadsEnd(int threads) throws Exception {
    interrupt(() -> Study.builder().splits(2000).threads(threads).build().evaluate());
    for (Thread thread : Thread.getAllStackTraces().keySet()) {
      if (thread.getName().equals("cst-study")) {
        thread.join(120_000);
        assertThat(thread.isAlive()).isFalse();
      }
    }
  }

  @Test
  void aVerificationGivesControlBackWithNoVerdict() throws Exception {
    interrupt(() -> Verifier.installed().tries(1_000_000).run());
  }

  @Test
  void aLongTransformGivesControlBack() throws Exception {
    Random random = new Random(1);
    Matrix rows = Matrices.of(3000, 2, row -> Vectors.normal(2, random));
    Nonlinearity slow =
        new Nonlinearity() {
          @Override
          public String name() {
            return "slow";
          }

          @Override
          public void apply(double[] values, int from, int to) {
            long end = System.nanoTime() + (Arrays.stream(values, from, to).count() * 20_000);
            while (System.nanoTime() < end) {
              Thread.onSpinWait();
            }
          }
        };
    FittedCst cst =
        Cst.builder()
            .nonlinearity(slow)
            .aggregation("mean")
            .measureEnergies(false)
            .build()
            .fit(rows);
    interrupt(() -> cst.transform(Matrix.stack(Collections.nCopies(300, rows))));
  }
}

package org.covscatter.internal.threads;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.concurrent.CancellationException;
import java.util.concurrent.locks.LockSupport;
import java.util.function.IntConsumer;
import org.junit.jupiter.api.Test;

class InterruptionTest {
  /** The caller's own share ends at once. The other worker's would take half a minute. */
  @Test
  void aWorkerStopsAlthoughItsInterruptedCallerIsAlreadyWaitingForIt() {
    Interruption interruption = new Interruption();
    IntConsumer job =
        worker -> {
          for (int step = 0; step < 30_000 * worker; step++) {
            interruption.check();
            LockSupport.parkNanos(1_000_000);
          }
        };
    Thread.currentThread().interrupt();
    try {
      assertThatThrownBy(() -> Workers.run(2, job)).isInstanceOf(CancellationException.class);
    } finally {
      assertThat(Thread.interrupted()).isTrue();
    }
  }
}

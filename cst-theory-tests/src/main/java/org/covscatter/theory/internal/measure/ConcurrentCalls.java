package org.covscatter.theory.internal.measure;

import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Phaser;
import java.util.function.Function;
import java.util.function.Supplier;
import org.covscatter.theory.Measurement;

/** Looks for a data race: two threads call one plugin at once, each with another input. */
public final class ConcurrentCalls {
  private static final long NANOSECONDS = 1_000_000;

  private ConcurrentCalls() {}

  /**
   * Returns the relative difference of an output from the one that a single thread got.
   *
   * @param first starts a call, whose outputs are then read {@code calls} times
   * @param share what rounding may change
   */
  public static Measurement of(
      String what,
      Supplier<Supplier<double[]>> first,
      Supplier<Supplier<double[]>> second,
      int calls,
      double share) {
    Phaser ready = new Phaser(2);
    Function<Supplier<Supplier<double[]>>, Supplier<Measurement>> prepare =
        call -> {
          double[] expected = call.get().get();
          return () -> {
            ready.arriveAndAwaitAdvance();
            return repeat(what + " while another thread calls it", call, expected, calls, share);
          };
        };
    Supplier<Measurement> onThisThread = prepare.apply(first);
    CompletableFuture<Measurement> onOtherThread =
        CompletableFuture.supplyAsync(prepare.apply(second), job -> new Thread(job).start());
    Measurement here = onThisThread.get();
    Measurement there = onOtherThread.join();
    return here.holds() ? there : here;
  }

  private static Measurement repeat(
      String what, Supplier<Supplier<double[]>> call, double[] expected, int calls, double share) {
    long start = System.nanoTime();
    try {
      do {
        Supplier<double[]> started = call.get();
        for (int i = 0; i < calls; i++) {
          Measurement change = Equalities.same(what, started.get(), expected, share);
          if (!change.holds()) {
            return change;
          }
        }
      } while (System.nanoTime() - start < NANOSECONDS);
    } catch (RuntimeException e) {
      return new Measurement(what + ", where it throws " + e + ",", 1, 0, share);
    }
    return new Measurement(what, 0, 0, share);
  }
}

package org.covscatter.theory.internal.measure;

import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Phaser;
import java.util.function.Function;
import java.util.function.Supplier;
import org.covscatter.theory.Measurement;

/** Two threads that each repeat a question of their own, at the same time. */
public final class Race {
  private static final long NANOSECONDS = 1_000_000;

  private Race() {}

  /**
   * Returns the relative change of an answer from the one that was given alone.
   *
   * @param first starts a question, whose answer is then asked for {@code calls} times
   * @param share what rounding may change
   */
  public static Measurement of(
      String what,
      Supplier<Supplier<double[]>> first,
      Supplier<Supplier<double[]>> second,
      int calls,
      double share) {
    Phaser ready = new Phaser(2);
    Function<Supplier<Supplier<double[]>>, Supplier<Measurement>> runner =
        question -> {
          double[] alone = question.get().get();
          return () -> {
            ready.arriveAndAwaitAdvance();
            return repeat(what + " while another thread calls it", question, alone, calls, share);
          };
        };
    Supplier<Measurement> ours = runner.apply(first);
    CompletableFuture<Measurement> theirs =
        CompletableFuture.supplyAsync(runner.apply(second), job -> new Thread(job).start());
    Measurement own = ours.get();
    Measurement other = theirs.join();
    return own.holds() ? other : own;
  }

  private static Measurement repeat(
      String what, Supplier<Supplier<double[]>> question, double[] alone, int calls, double share) {
    long start = System.nanoTime();
    try {
      do {
        Supplier<double[]> asked = question.get();
        for (int call = 0; call < calls; call++) {
          Measurement change = Equalities.same(what, asked.get(), alone, share);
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

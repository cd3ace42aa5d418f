package org.covscatter.experiments.internal.scheduling;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Phaser;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

class WorkerPoolTest {
  @Test
  void nestedMapsGiveTheirResultsInOrderOnAtMostThePoolsThreads() {
    WorkerPool pool = new WorkerPool(3);
    AtomicInteger working = new AtomicInteger();
    AtomicInteger most = new AtomicInteger();
    IntFunction<Integer> leaf =
        number -> {
          most.accumulateAndGet(working.incrementAndGet(), Math::max);
          LockSupport.parkNanos(number % 3 * 200_000L);
          working.decrementAndGet();
          return number;
        };
    List<List<Integer>> results =
        pool.run(
            () -> pool.map(20, outer -> pool.map(10, inner -> leaf.apply(10 * outer + inner))));
    assertThat(results.stream().flatMap(List::stream))
        .isEqualTo(IntStream.range(0, 200).boxed().toList());
    assertThat(most.get()).isLessThanOrEqualTo(3);
  }

  /** The inner items end only if two threads run them at once. */
  @Test
  @Timeout(60)
  void aThreadThatWaitsLetsAnotherHelpWithTheLastItem() {
    WorkerPool pool = new WorkerPool(2);
    Phaser outer = new Phaser(2);
    Phaser inner = new Phaser(2);
    List<List<Integer>> results =
        pool.run(
            () ->
                pool.map(
                    2,
                    item -> {
                      outer.arriveAndAwaitAdvance();
                      return item == 0
                          ? List.of()
                          : pool.map(2, index -> inner.arriveAndAwaitAdvance());
                    }));
    assertThat(results).containsExactly(List.of(), List.of(1, 1));
  }

  @Test
  void noItemStartsAfterAFailure() {
    WorkerPool pool = new WorkerPool(1);
    List<Integer> started = new ArrayList<>();
    IllegalStateException fault = new IllegalStateException();
    assertThatThrownBy(
            () ->
                pool.run(
                    () ->
                        pool.map(
                            5,
                            index -> {
                              started.add(index);
                              if (index == 1) {
                                throw fault;
                              }
                              return index;
                            })))
        .isSameAs(fault);
    assertThat(started).containsExactly(0, 1);
  }
}

package org.covscatter.nd4j;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.IntStream;
import org.covscatter.Cst;
import org.covscatter.FittedCst;
import org.covscatter.Matrix;
import org.covscatter.blas.internal.BlasThreads;
import org.covscatter.blas.internal.openblas.OpenBlas;
import org.covscatter.spi.Nonlinearity;
import org.covscatter.spi.Plugins;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SharingTest {
  private final Matrix rows = Fixtures.correlated(400, 62, 1);

  @ParameterizedTest
  @ValueSource(strings = {"diffusion", "hann", "monic"})
  void aRowHasTheSameFeaturesInAnyBatchAndThread(String family) throws Exception {
    Cst cst = Cst.builder().wavelets(family).layers(3).build();
    Matrix expected = cst.fit(rows).transform(rows);
    FittedCst shared = cst.fit(rows);
    int blasThreads = OpenBlas.get().openblas_get_num_threads();
    List<Callable<Matrix>> jobs = new ArrayList<>();
    for (int height : new int[] {1, 2, 3, 17, 64, 199, 399, 400}) {
      jobs.add(
          () ->
              Matrix.stack(Fixtures.chunks(rows, height).stream().map(shared::transform).toList()));
    }
    ExecutorService threads = Executors.newFixedThreadPool(8);
    try {
      for (Future<Matrix> features : threads.invokeAll(jobs)) {
        Fixtures.assertClose(features.get(), expected, 1e-12);
      }
    } finally {
      threads.shutdown();
    }
    assertThat(OpenBlas.get().openblas_get_num_threads()).isEqualTo(blasThreads);
  }

  @Test
  void theLastCallerRestoresTheBlasThreads() {
    int original = OpenBlas.get().openblas_get_num_threads();
    BlasThreads first = BlasThreads.single();
    BlasThreads second = BlasThreads.single();
    first.close();
    assertThat(OpenBlas.get().openblas_get_num_threads()).isOne();
    second.close();
    assertThat(OpenBlas.get().openblas_get_num_threads()).isEqualTo(original);
  }

  @Test
  void pluginsGetWholeRunsOfOnlyTheKeptNodesOnTheAllowedThreads() {
    Set<Thread> threads = ConcurrentHashMap.newKeySet();
    AtomicLong calls = new AtomicLong();
    AtomicLong values = new AtomicLong();
    Nonlinearity abs = Plugins.resolve(Nonlinearity.class, "abs");
    Nonlinearity counting =
        new Nonlinearity() {
          @Override
          public String name() {
            return "counting";
          }

          @Override
          public void apply(double[] cells, int from, int to) {
            threads.add(Thread.currentThread());
            calls.incrementAndGet();
            values.addAndGet(to - from);
            abs.apply(cells, from, to);
          }
        };
    FittedCst cst =
        Cst.builder()
            .nonlinearity(counting)
            .layers(4)
            .pruning("energy")
            .threads(1)
            .build()
            .fit(rows);
    cst.transform(rows);
    calls.set(0);
    values.set(0);
    cst.transform(rows);
    assertThat(cst.paths()).hasSizeLessThan(40);
    assertThat(values).hasValue((cst.paths().size() - 1L) * 400 * 62);
    assertThat(values.get() / calls.get()).isGreaterThan(500);
    assertThat(threads).containsExactly(Thread.currentThread());
  }

  /**
   * The heap is fixed and touched in advance, so any growth is native. A leak of the smallest
   * scratch array, 2 KB a transform or 30 KB a fit, would pass the allowance.
   */
  @Test
  void residentMemoryStaysFlat() throws Exception {
    assumeTrue(Files.exists(Path.of("/proc/self/status")), "resident memory is read from /proc");
    Cst cst = Cst.builder().wavelets("diffusion").build();
    FittedCst fitted = cst.fit(rows);
    Matrix batch = rows.selectRows(IntStream.range(0, 14).toArray());
    Matrix few = rows.selectRows(IntStream.range(0, 70).toArray());
    long[] resident = new long[11];
    for (int round = 0; round < resident.length; round++) {
      for (int fit = 0; fit < 100; fit++) {
        cst.fit(fit % 2 == 0 ? few : batch);
        for (int transform = 0; transform < 100; transform++) {
          fitted.transform(batch);
        }
      }
      resident[round] = residentKilobytes();
    }
    assertThat(resident[10] - resident[0]).as(Arrays.toString(resident)).isLessThan(25_000);
  }

  private static long residentKilobytes() throws IOException {
    return Files.readAllLines(Path.of("/proc/self/status")).stream()
        .filter(line -> line.startsWith("VmRSS"))
        .mapToLong(line -> Long.parseLong(line.replaceAll("\\D", "")))
        .sum();
  }
}

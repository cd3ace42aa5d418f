package org.covscatter.nd4j;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.sun.jna.NativeLibrary;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import org.bytedeco.javacpp.Loader;
import org.covscatter.Cst;
import org.covscatter.FittedCst;
import org.covscatter.InvalidInputException;
import org.covscatter.Matrix;
import org.covscatter.blas.internal.Blas;
import org.covscatter.blas.internal.BlasThreads;
import org.covscatter.blas.internal.Scratch;
import org.covscatter.spi.Backend;
import org.covscatter.spi.Plugins;

/** A program for a new JVM, in which nothing native is loaded yet. Its arguments are its steps. */
final class FirstUse {
  /** JNA closes a library that nothing refers to. */
  private static final List<NativeLibrary> KEPT = new ArrayList<>();

  private FirstUse() {}

  public static void main(String[] steps) throws Exception {
    for (String step : steps) {
      switch (step) {
        case "fit" -> fit(300, 200);
        case "system-blas" -> useSystemBlas();
        case "report-failure" -> reportFailure();
        case "interrupted" -> fitWhileInterrupted();
        case "javacpp-is-busy" -> fitWhileJavaCppIsLoading();
        case "race" -> atOnce(8, () -> fit(5, 40));
        case "indarray" -> useIndArrayOrSayWhyNot();
        case "crowd" -> crowd();
        case "exit-while-busy" -> exitWhileBusy();
        case "exit-in-one-large-call" -> exitInOneLargeCall();
        default -> throw new IllegalArgumentException(step);
      }
    }
  }

  /** The variances of standardised columns sum to their number. */
  private static FittedCst fit(int rows, int columns) {
    FittedCst cst = Cst.builder().build().fit(Fixtures.correlated(rows, columns, 1));
    assertThat(Arrays.stream(cst.spectrum().variances()).sum()).isCloseTo(columns, within(1e-9));
    return cst;
  }

  /** Loads it for all to see, as Spark does, and multiplies two matrices of ones. */
  private static void useSystemBlas() {
    int size = 200;
    double[] ones = new double[size * size];
    Arrays.fill(ones, 1);
    double[] product = new double[size * size];
    NativeLibrary blas = NativeLibrary.getInstance("libblas.so.3");
    blas.getFunction("cblas_dgemm")
        .invokeVoid(
            new Object[] {
              101, 111, 111, size, size, size, 1.0, ones, size, ones, size, 0.0, product, size
            });
    assertThat(product).containsOnly(size);
    KEPT.add(blas);
  }

  private static void reportFailure() {
    try {
      fit(10, 3);
    } catch (LinkageError e) {
      System.out.println(e.getMessage());
    }
  }

  private static void useIndArrayOrSayWhyNot() {
    try {
      Cst.builder().backend("indarray").build().fit(Fixtures.correlated(10, 3, 1));
    } catch (InvalidInputException e) {
      System.out.println(e.getMessage());
    }
  }

  private static void fitWhileInterrupted() {
    Thread.currentThread().interrupt();
    fit(10, 3);
    assertThat(Thread.interrupted()).isTrue();
  }

  /** A thread that loads a library through JavaCPP holds this lock, and may be waiting for us. */
  @SuppressWarnings("LockOnNonEnclosingClassLiteral")
  private static void fitWhileJavaCppIsLoading() throws Exception {
    synchronized (Loader.class) {
      atOnce(1, () -> fit(5, 40));
    }
  }

  /** Each call lasts several time slices, so that most threads are inside OpenBLAS at once. */
  private static void crowd() throws Exception {
    Matrix rows = Fixtures.correlated(512, 300, 1);
    var backend = Plugins.resolve(Backend.class, "nd4j");
    double[] variances = backend.moments(rows, 1).variances();
    try (var scratch = new Scratch()) {
      var factor = scratch.copyOf(Fixtures.correlated(700, 700, 1)).at(0, 700);
      var bound = BlasThreads.single();
      try (bound) {
        atOnce(
            400,
            () -> {
              try (var own = new Scratch()) {
                Blas.multiply(700, 700, 700, factor, factor, 0, own.array(700, 700).at(0, 700));
              }
              return assertThat(backend.moments(rows, 2).variances())
                  .containsExactly(variances, within(1e-6));
            });
      }
    }
  }

  private static void exitWhileBusy() throws Exception {
    CountDownLatch busy = new CountDownLatch(3);
    Matrix rows = Fixtures.correlated(600, 600, 1);
    for (int i = 0; i < 3; i++) {
      new Thread(
              () -> {
                while (true) {
                  Cst.builder().build().fit(rows);
                  busy.countDown();
                }
              })
          .start();
    }
    busy.await();
    Thread.sleep(40);
    System.exit(0);
  }

  /** OpenBLAS's own threads are then at work, which its destructor would wait for. */
  private static void exitInOneLargeCall() throws Exception {
    Scratch scratch = new Scratch();
    var factor = scratch.copyOf(Fixtures.correlated(2000, 2000, 1)).at(0, 2000);
    var product = scratch.array(2000, 2000).at(0, 2000);
    new Thread(
            () -> {
              while (true) {
                Blas.multiply(2000, 2000, 2000, factor, factor, 0, product);
              }
            })
        .start();
    Thread.sleep(300);
    System.exit(0);
  }

  private static void atOnce(int threads, Callable<Object> job) throws Exception {
    CountDownLatch ready = new CountDownLatch(threads);
    Callable<Object> together =
        () -> {
          ready.countDown();
          ready.await();
          return job.call();
        };
    ExecutorService pool = Executors.newFixedThreadPool(threads);
    try {
      for (Future<Object> result :
          pool.invokeAll(Collections.nCopies(threads, together), 3, TimeUnit.MINUTES)) {
        result.get();
      }
    } finally {
      pool.shutdownNow();
    }
  }
}

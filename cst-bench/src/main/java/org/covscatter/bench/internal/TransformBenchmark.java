package org.covscatter.bench.internal;

import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.covscatter.Cst;
import org.covscatter.FittedCst;
import org.covscatter.Matrix;
import org.covscatter.Precision;
import org.covscatter.Settings;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** Times any workload. {@link Harness} sets the parameters. */
@State(Scope.Benchmark)
@SuppressWarnings("NullAway.Init") // JMH sets the fields.
public class TransformBenchmark {
  @Param("1000")
  int rows;

  @Param("1000")
  int fitRows;

  @Param("68")
  int features;

  @Param("hann")
  String wavelets;

  @Param("4")
  int scales;

  @Param("2")
  int layers;

  @Param("inverted")
  String operator;

  @Param("abs")
  String nonlinearity;

  @Param("identity")
  String aggregation;

  @Param("none")
  String pruning;

  @Param("sample")
  String estimator;

  @Param("true")
  boolean standardize;

  @Param("1")
  int threads;

  @Param("FLOAT64")
  Precision precision;

  @Param("")
  String plugins;

  private Cst cst;
  private FittedCst fitted;
  private Matrix fitData;
  private Matrix data;

  /** Loads the plugins, makes the data, and fits. */
  @Setup
  public void prepare() throws IOException {
    List<URL> urls = new ArrayList<>();
    for (String path : plugins.lines().toList()) {
      urls.add(Path.of(path).toUri().toURL());
    }
    Thread.currentThread()
        .setContextClassLoader(
            new URLClassLoader(urls.toArray(URL[]::new), getClass().getClassLoader()));
    Settings settings =
        new Settings(
            wavelets,
            scales,
            layers,
            operator,
            nonlinearity,
            aggregation,
            pruning,
            estimator,
            standardize);
    cst =
        Cst.builder()
            .settings(settings)
            .threads(threads)
            .precision(precision)
            .onWarning(warning -> {})
            .build();
    fitData = Workload.sample(fitRows, features);
    data = rows == fitRows ? fitData : Workload.sample(rows, features);
    fitted = cst.fit(fitData);
  }

  /** Transforms the rows. */
  @Benchmark
  public Matrix transform() {
    return fitted.transform(data);
  }

  /** Fits, and transforms the rows. */
  @Benchmark
  public Matrix fitAndTransform() {
    return cst.fit(fitData).transform(data);
  }
}

package org.covscatter.bench.internal;

import com.grack.nanojson.JsonObject;
import com.grack.nanojson.JsonParser;
import com.grack.nanojson.JsonParserException;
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
import org.covscatter.internal.settings.Setting;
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

  /** The settings, as JSON. */
  @Param("{}")
  String settings;

  @Param("nd4j")
  String backend;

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
  private double[] buffer = {};

  /** Loads the plugins, makes the data, and fits. */
  @Setup
  public void prepare() throws IOException, JsonParserException {
    List<URL> urls = new ArrayList<>();
    for (String path : plugins.lines().toList()) {
      urls.add(Path.of(path).toUri().toURL());
    }
    Thread.currentThread()
        .setContextClassLoader(
            new URLClassLoader(urls.toArray(URL[]::new), getClass().getClassLoader()));
    JsonObject given = JsonParser.object().from(settings);
    cst =
        Cst.builder()
            .settings(
                Setting.collect(setting -> given.getOrDefault(setting.key(), setting.standard())))
            .backend(backend)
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

  /** Fits. */
  @Benchmark
  public FittedCst fit() {
    return cst.fit(fitData);
  }

  /** Transforms the rows into an array, which the first call allocates. */
  @Benchmark
  public double[] transformInto() {
    if (buffer.length == 0) {
      buffer = new double[Math.multiplyExact(rows, fitted.featureNames().size())];
    }
    fitted.transformInto(data, buffer);
    return buffer;
  }
}

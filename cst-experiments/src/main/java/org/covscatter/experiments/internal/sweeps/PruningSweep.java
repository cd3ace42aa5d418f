package org.covscatter.experiments.internal.sweeps;

import com.grack.nanojson.JsonObject;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.covscatter.Matrix;
import org.covscatter.experiments.internal.folds.FittedChoice;
import org.covscatter.experiments.internal.folds.PreparedSplit;
import org.covscatter.experiments.spi.FittedMethod;

/**
 * Raises the threshold τ of energy pruning, under the settings that were chosen without pruning.
 */
record PruningSweep(Metric error) implements Sweep {
  private static final int TIMINGS = 3;

  @Override
  public String description() {
    return "Settings are chosen without pruning. The tree is then pruned at each threshold, and the readout fitted again. "
        + "The time is the best of three transforms of the test rows.";
  }

  @Override
  public Metric axis() {
    return new Metric("tau", "threshold τ", false);
  }

  @Override
  public List<Double> points() {
    return IntStream.rangeClosed(0, 10).mapToObj(tenths -> tenths / 10.0).toList();
  }

  @Override
  public List<Metric> metrics() {
    return List.of(
        error,
        new Metric("milliseconds", "transform time, ms", true),
        new Metric("features", "features", true));
  }

  @Override
  public List<Trace> follow(FittedChoice fitted) {
    PreparedSplit run = fitted.split();
    FittedMethod model = fitted.model();
    List<List<Double>> values = new ArrayList<>();
    for (double tau : points()) {
      values.add(
          model
              .pruned("energy:tau=" + tau, run.fold())
              .map(pruned -> measure(pruned, run))
              .orElseGet(() -> values.isEmpty() ? measure(model, run) : values.get(0)));
    }
    return List.of(new Trace(fitted.method(), new JsonObject(fitted.choice().settings()), values));
  }

  private static List<Double> measure(FittedMethod model, PreparedSplit run) {
    double features = 0;
    double fastest = Double.POSITIVE_INFINITY;
    for (int timing = 0; timing < TIMINGS; timing++) {
      long start = System.nanoTime();
      features = model.embed(run.test().rows()).stream().mapToInt(Matrix::columns).sum();
      fastest = Math.min(fastest, (System.nanoTime() - start) / 1e6);
    }
    return List.of(run.score(model), fastest, features);
  }
}

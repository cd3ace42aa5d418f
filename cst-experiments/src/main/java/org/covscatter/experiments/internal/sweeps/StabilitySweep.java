package org.covscatter.experiments.internal.sweeps;

import com.grack.nanojson.JsonObject;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.covscatter.Matrix;
import org.covscatter.experiments.internal.folds.FittedChoice;
import org.covscatter.experiments.internal.folds.PreparedSplit;
import org.covscatter.experiments.internal.protocol.Dataset;
import org.covscatter.experiments.internal.protocol.Split;
import org.covscatter.experiments.spi.FittedMethod;
import org.covscatter.internal.sampling.RowSampler;

/** Estimates the covariance again from ever fewer rows, under a fixed standardiser and readout. */
record StabilitySweep(Metric error, List<Double> points) implements Sweep {
  static Sweep on(Dataset data, List<Split> splits) {
    int rows = splits.stream().mapToInt(split -> split.fit().size()).min().orElseThrow();
    return new StabilitySweep(
        Sweep.error(data), Sweep.counts(rows, 3, rows, 0.02, 0.05, 0.1, 0.2, 0.35, 0.5, 0.75, 1));
  }

  @Override
  public String description() {
    return "Each method is fitted once. Its covariance is then estimated again from fewer of the fit rows. "
        + "The embedding MSE is the mean squared change of the test rows' features.";
  }

  @Override
  public Metric axis() {
    return new Metric("rows", "rows behind the covariance", true);
  }

  @Override
  public List<Metric> metrics() {
    return List.of(error, new Metric("embeddingMse", "embedding MSE", true));
  }

  @Override
  public List<Trace> follow(FittedChoice fitted) {
    PreparedSplit run = fitted.split();
    FittedMethod model = fitted.model();
    List<Matrix> before = model.embed(run.test().rows());
    Matrix fit = run.fold().fit();
    int[] order = RowSampler.of(fit.rows()).shuffled(run.fold().seed());
    List<List<Double>> plain = new ArrayList<>();
    List<List<Double>> aligned = new ArrayList<>();
    for (double count : points) {
      int[] rows = Arrays.stream(order).limit((long) count).sorted().toArray();
      Matrix fewer = fit.selectRows(rows);
      boolean all = rows.length == fit.rows();
      plain.add(measure(all ? model : model.withCovarianceOf(fewer), before, run));
      model
          .alignedWithCovarianceOf(fewer)
          .ifPresent(changed -> aligned.add(measure(all ? model : changed, before, run)));
    }
    Trace trace = new Trace(fitted.method(), new JsonObject(fitted.choice().settings()), plain);
    return aligned.isEmpty()
        ? List.of(trace)
        : List.of(
            trace,
            new Trace(
                fitted.method() + " (aligned)",
                new JsonObject(fitted.choice().settings()),
                aligned));
  }

  private static List<Double> measure(FittedMethod model, List<Matrix> before, PreparedSplit run) {
    List<Matrix> after = model.embed(run.test().rows());
    double sum = 0;
    double cells = 0;
    for (int part = 0; part < before.size(); part++) {
      for (int row = 0; row < before.get(part).rows(); row++) {
        double[] old = before.get(part).row(row);
        double[] changed = after.get(part).row(row);
        for (int i = 0; i < old.length; i++) {
          sum += (changed[i] - old[i]) * (changed[i] - old[i]);
        }
        cells += old.length;
      }
    }
    return List.of(run.score(model), sum / Math.max(1, cells));
  }
}

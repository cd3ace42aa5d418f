package org.covscatter.experiments.internal.sweeps;

import com.grack.nanojson.JsonObject;
import java.util.Arrays;
import java.util.List;
import org.covscatter.experiments.internal.folds.FittedChoice;
import org.covscatter.experiments.internal.folds.SplitRunner;
import org.covscatter.experiments.internal.protocol.Dataset;

/** One of the paper's experiments: something varies along an axis, and some figures follow it. */
public interface Sweep {
  /** Returns the error that a data set is scored by. */
  static Metric error(Dataset data) {
    return new Metric(data.metric().key(), "test " + data.metric().label(), false);
  }

  /** A quantity, by its JSON key and in words, and whether it is plotted on a logarithmic axis. */
  record Metric(String key, String label, boolean log) {}

  /** One curve on one split: for each point on the axis, a value for each metric. */
  record Trace(String name, JsonObject chosen, List<List<Double>> values) {}

  String description();

  Metric axis();

  List<Double> points();

  List<Metric> metrics();

  /** Returns the method's curve, and any that are drawn beside it. */
  List<Trace> follow(FittedChoice fitted);

  /** Returns the runner whose models it follows. */
  default SplitRunner starting(SplitRunner runner) {
    return runner;
  }

  /** Turns shares of a total into distinct, rising counts from {@code fewest} to {@code most}. */
  static List<Double> counts(int total, int fewest, int most, double... shares) {
    return Arrays.stream(shares)
        .map(share -> Math.min(most, Math.max(fewest, Math.rint(share * total))))
        .distinct()
        .boxed()
        .toList();
  }
}

package org.covscatter.experiments.internal.sweeps;

import static java.util.Objects.requireNonNull;

import com.grack.nanojson.JsonObject;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.covscatter.Note;
import org.covscatter.experiments.internal.folds.RunResults;
import org.covscatter.experiments.internal.folds.SplitRunner;
import org.covscatter.experiments.internal.render.Captions;
import org.covscatter.experiments.spi.Method;
import org.covscatter.internal.math.Vectors;
import org.covscatter.internal.settings.ModelJson;
import org.covscatter.internal.words.Text;
import org.covscatter.report.internal.LinePlot;
import org.covscatter.report.internal.Svg;
import org.covscatter.report.internal.TextGrid;

/** One sweep's result on one data set: for each curve, one trace for each split. */
public record Curves(
    Sweep sweep,
    Map<String, List<Sweep.Trace>> traces,
    Map<String, String> colours,
    Map<String, Note> failures,
    List<Note> notes) {
  static Curves of(Sweep sweep, SplitRunner runner, Map<String, Method.Search> methods) {
    RunResults<List<Sweep.Trace>> outcome = sweep.starting(runner).run(methods, sweep::follow);
    Map<String, List<Sweep.Trace>> traces = new LinkedHashMap<>();
    Map<String, String> colours = new HashMap<>();
    List<String> names = List.copyOf(methods.keySet());
    outcome
        .results()
        .forEach(
            (method, splits) ->
                splits.stream()
                    .flatMap(List::stream)
                    .forEach(
                        trace -> {
                          traces
                              .computeIfAbsent(trace.name(), name -> new ArrayList<>())
                              .add(trace);
                          colours.put(trace.name(), Svg.colour(names.indexOf(method)));
                        }));
    return new Curves(sweep, traces, colours, outcome.failures(), outcome.notes());
  }

  /**
   * Tabulates one metric's mean over splits, with a row for each curve and a column for each point.
   */
  TextGrid table(int metric) {
    Stream<String> points = sweep.points().stream().map(Text::number);
    TextGrid grid =
        new TextGrid(Stream.concat(Stream.of(sweep.axis().key()), points).toArray(String[]::new));
    traces.forEach(
        (name, splits) -> {
          Stream<String> cells =
              values(splits, metric).stream().map(values -> brief(Vectors.mean(values)));
          grid.add(Stream.concat(Stream.of(name), cells).toArray(String[]::new));
        });
    return grid;
  }

  Svg plot(int metric) {
    Sweep.Metric shown = sweep.metrics().get(metric);
    LinePlot plot = new LinePlot(sweep.axis().label(), shown.label());
    if (sweep.axis().log()) {
      plot.logX();
    }
    if (shown.log()) {
      plot.logY();
    }
    double[] x = sweep.points().stream().mapToDouble(point -> point).toArray();
    Set<String> used = new HashSet<>();
    traces.forEach(
        (name, splits) -> {
          List<double[]> values = values(splits, metric);
          double[] y =
              values.stream()
                  .mapToDouble(Vectors::mean)
                  .map(mean -> shown.log() && mean <= 0 ? Double.NaN : mean)
                  .toArray();
          double[] low = new double[x.length];
          double[] high = new double[x.length];
          for (int i = 0; i < x.length; i++) {
            double deviation = Vectors.deviation(values.get(i));
            low[i] = Math.max(y[i] - deviation, Arrays.stream(values.get(i)).min().orElseThrow());
            low[i] = shown.log() ? Math.max(low[i], y[i] / 10) : low[i];
            high[i] = Math.min(y[i] + deviation, Arrays.stream(values.get(i)).max().orElseThrow());
          }
          // A curve that accompanies a method has its colour, and is dashed.
          String colour = requireNonNull(colours.get(name));
          LinePlot.Stroke stroke =
              used.add(colour) ? LinePlot.Stroke.MARKED : LinePlot.Stroke.DASHED;
          if (Arrays.stream(y).anyMatch(Double::isFinite)) {
            plot.add(name, colour, stroke, x, y).band(low, high);
          }
        });
    return plot.draw();
  }

  TextGrid choices() {
    TextGrid grid = new TextGrid("method", "chosen most often");
    traces.forEach(
        (name, splits) ->
            grid.add(
                name,
                Captions.mostChosen(
                    name.split(" \\(", 2)[0], splits.stream().map(Sweep.Trace::chosen).toList())));
    return grid;
  }

  JsonObject toJson() {
    JsonObject methods = new JsonObject();
    traces.forEach(
        (name, splits) -> {
          JsonObject curve = new JsonObject();
          for (int metric = 0; metric < sweep.metrics().size(); metric++) {
            List<double[]> values = values(splits, metric);
            curve.put(
                sweep.metrics().get(metric).key(),
                ModelJson.object(
                    "mean", values.stream().map(Vectors::mean).toList(),
                    "std", values.stream().map(Vectors::deviation).toList(),
                    "splits", values));
          }
          curve.put("chosen", splits.stream().map(Sweep.Trace::chosen).toList());
          methods.put(name, curve);
        });
    return ModelJson.object(
        "axis", sweep.axis().key(), "points", sweep.points(), "methods", methods);
  }

  /** Returns, for each point on the axis, the metric's value on each split. */
  List<double[]> values(List<Sweep.Trace> splits, int metric) {
    return IntStream.range(0, sweep.points().size())
        .mapToObj(
            point ->
                splits.stream()
                    .mapToDouble(trace -> trace.values().get(point).get(metric))
                    .toArray())
        .toList();
  }

  static String brief(double value) {
    return value == 0 || (value >= 100 && value < 1e6)
        ? Text.format("%.0f", value)
        : Text.format("%.3g", value);
  }
}

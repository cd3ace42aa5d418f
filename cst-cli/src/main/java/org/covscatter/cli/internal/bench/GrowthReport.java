package org.covscatter.cli.internal.bench;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.covscatter.bench.internal.Timings;
import org.covscatter.bench.internal.Workload;
import org.covscatter.report.internal.Flags;
import org.covscatter.report.internal.LinePlot;
import org.covscatter.report.internal.Page;
import org.covscatter.report.internal.Svg;

/** The results as a page, with a plot of the time against each size that was swept. */
public final class GrowthReport {
  private enum Size {
    ROWS,
    FEATURES,
    LAYERS;

    int of(Timings result) {
      Workload workload = result.workload();
      return switch (this) {
        case ROWS -> workload.rows();
        case FEATURES -> workload.features();
        case LAYERS -> workload.settings().layers();
      };
    }

    String word() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  private GrowthReport() {}

  public static Page of(BenchResults results) {
    Page page =
        new Page("Benchmarks")
            .notes(results.notes(), Flags.WORDING)
            .table(results.table())
            .paragraph(String.join(" ", results.remarks()));
    for (Size size : Size.values()) {
      Map<String, List<Timings>> series = new LinkedHashMap<>();
      for (Timings result : results.measurements()) {
        series
            .computeIfAbsent(label(results, result, size), label -> new ArrayList<>())
            .add(result);
      }
      series.values().removeIf(points -> points.stream().mapToInt(size::of).distinct().count() < 2);
      if (!series.isEmpty()) {
        series.values().forEach(points -> points.sort(Comparator.comparingInt(size::of)));
        page.heading("Growth with the " + size.word())
            .figure(
                "growth with the " + size.word(),
                plot(series, size),
                "The median time, in a band from the fastest round to the slowest. A dashed line is NumPy's.");
      }
    }
    return page;
  }

  /** Describes all that stays fixed along a series. */
  private static String label(BenchResults results, Timings result, Size swept) {
    return result.workload().name()
        + ": "
        + results.describe(result, swept != Size.LAYERS)
        + Stream.of(Size.ROWS, Size.FEATURES)
            .filter(size -> size != swept)
            .map(size -> ", " + size.of(result) + " " + size.word())
            .collect(Collectors.joining());
  }

  private static Svg plot(Map<String, List<Timings>> series, Size size) {
    LinePlot plot = new LinePlot(size.word(), "milliseconds").logY();
    plot = size == Size.LAYERS ? plot.wholeX() : plot.logX();
    int index = 0;
    for (Map.Entry<String, List<Timings>> entry : series.entrySet()) {
      List<Timings> points = entry.getValue();
      double[] x = points.stream().mapToDouble(size::of).toArray();
      String colour = Svg.colour(index++);
      plot.add(
              entry.getKey(),
              colour,
              LinePlot.Stroke.MARKED,
              x,
              milliseconds(points, point -> Timings.median(point.seconds())))
          .band(
              milliseconds(points, point -> Collections.min(point.seconds())),
              milliseconds(points, point -> Collections.max(point.seconds())));
      if (!points.get(0).peerSeconds().isEmpty()) {
        plot.add(
            "",
            colour,
            LinePlot.Stroke.DASHED,
            x,
            milliseconds(points, point -> Timings.median(point.peerSeconds())));
      }
    }
    return plot.draw();
  }

  private static double[] milliseconds(List<Timings> points, ToDoubleFunction<Timings> seconds) {
    return points.stream().mapToDouble(point -> 1000 * seconds.applyAsDouble(point)).toArray();
  }
}

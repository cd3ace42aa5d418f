package org.covscatter.experiments.internal.scores;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.ToDoubleFunction;
import org.covscatter.Matrix;
import org.covscatter.internal.math.Matrices;
import org.covscatter.internal.math.Vectors;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.IntColumn;
import tech.tablesaw.api.StringColumn;
import tech.tablesaw.api.Table;
import tech.tablesaw.columns.Column;

/** An evaluation as Tablesaw tables. Each call makes a new one, since a table can be changed. */
public record ResultTables(Scores scores, String idName) {
  /** Returns a row for each method, split and metric. */
  public Table results() {
    StringColumn methods = StringColumn.create("method");
    IntColumn splits = IntColumn.create("split");
    StringColumn metrics = StringColumn.create("metric");
    DoubleColumn values = DoubleColumn.create("value");
    for (String method : scores.methods()) {
      scores
          .metrics(method)
          .forEach(
              (metric, bySplit) -> {
                for (int split = 0; split < bySplit.length; split++) {
                  methods.append(method);
                  splits.append(split);
                  metrics.append(metric);
                  values.append(bySplit[split]);
                }
              });
    }
    return Table.create("results", methods, splits, metrics, values);
  }

  /**
   * Returns a row for each method: its results over the splits, and its difference from the
   * reference.
   */
  public Table summary() {
    List<String> methods = scores.methods();
    Table summary = Table.create("summary", StringColumn.create("method", methods));
    List<String> metrics = List.copyOf(scores.metrics(scores.reference()).keySet());
    for (String metric : metrics) {
      boolean main = metric.equals(metrics.get(0));
      summary.addColumns(
          column(main ? "mean" : metric, method -> scores.mean(method, metric)),
          column(
              main ? "std" : metric + "Std",
              method -> Vectors.deviation(requireNonNull(scores.metrics(method).get(metric)))));
    }
    summary.insertColumn(
        1, StringColumn.create("metric", Collections.nCopies(methods.size(), metrics.get(0))));
    return summary.addColumns(
        column("pooled", scores::pooled),
        StringColumn.create("against", Collections.nCopies(methods.size(), scores.reference())),
        column("difference", scores::difference),
        column("low", method -> scores.significance(method).low()),
        column("high", method -> scores.significance(method).high()),
        column("p", method -> scores.significance(method).p()),
        IntColumn.create("wins", methods.stream().mapToInt(method -> (int) scores.wins(method))),
        IntColumn.create("splits", methods.stream().mapToInt(method -> scores.splits().size())));
  }

  /** Returns a row for each test prediction. Rows without IDs are numbered from 1. */
  public Table predictions() {
    List<String> ids = scores.data().grouping().ids();
    List<String> classes = scores.data().classes();
    StringColumn names =
        StringColumn.create(
            ids.isEmpty()
                ? "row"
                : idName.matches("(?i)method|split|target|prediction|score_.*|") ? "id" : idName);
    StringColumn methods = StringColumn.create("method");
    IntColumn splits = IntColumn.create("split");
    DoubleColumn targets = DoubleColumn.create("target");
    DoubleColumn predictions = DoubleColumn.create("prediction");
    List<DoubleColumn> classScores = scoreColumns(classes);
    for (String method : scores.methods()) {
      for (int split = 0; split < scores.splits().size(); split++) {
        List<Integer> rows = scores.splits().get(split).test();
        Matrix predicted = scores.results(method).get(split).predictions();
        double[] truth = scores.truth(split);
        for (int index = 0; index < rows.size(); index++) {
          names.append(
              ids.isEmpty() ? Integer.toString(rows.get(index) + 1) : ids.get(rows.get(index)));
          methods.append(method);
          splits.append(split);
          targets.append(truth[index]);
          predictions.append(
              classes.isEmpty() ? predicted.get(index, 0) : Matrices.largestIn(predicted, index));
          for (int label = 0; label < classes.size(); label++) {
            classScores.get(label).append(predicted.get(index, label));
          }
        }
      }
    }
    return Table.create(
            "predictions",
            names,
            methods,
            splits,
            named(targets, classes),
            named(predictions, classes))
        .addColumns(classScores.toArray(DoubleColumn[]::new));
  }

  /**
   * A table's names ignore letter case, so a class that differs from an earlier one only in that
   * gets a mark.
   */
  private static List<DoubleColumn> scoreColumns(List<String> classes) {
    Set<String> taken = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);
    List<DoubleColumn> columns = new ArrayList<>();
    for (String name : classes) {
      StringBuilder unique = new StringBuilder("score_" + name.strip());
      while (!taken.add(unique.toString())) {
        unique.append('_');
      }
      columns.add(DoubleColumn.create(unique.toString()));
    }
    return columns;
  }

  /** Turns indices of classes into their names, if there are classes. */
  private static Column<?> named(DoubleColumn indices, List<String> classes) {
    return classes.isEmpty()
        ? indices
        : StringColumn.create(
            indices.name(),
            Arrays.stream(indices.asDoubleArray()).mapToObj(index -> classes.get((int) index)));
  }

  private DoubleColumn column(String name, ToDoubleFunction<String> value) {
    return DoubleColumn.create(name, scores.methods().stream().mapToDouble(value));
  }
}

package org.covscatter.cli.internal.demo;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.covscatter.Cst;
import org.covscatter.FittedCst;
import org.covscatter.experiments.Evaluation;
import org.covscatter.experiments.Study;
import org.covscatter.internal.words.Text;
import org.covscatter.report.internal.GraphFigure;
import tech.tablesaw.api.Row;

/**
 * What the demo measures on one table: how well each method predicts, and how far features drift.
 *
 * @param description what the table holds, and whose it is
 * @param scores each method's result, by its name
 * @param graph the columns' neighbours, as {@code local} finds them from all the rows
 */
public record TableFindings(
    ExampleTable table,
    String description,
    Map<String, Score> scores,
    GraphFigure graph,
    FeatureDrift drift) {
  static final String WITH_SCATTERING = "local";

  /** The reference. {@link #WITH_SCATTERING} averages it with some scattering transforms. */
  static final String WITHOUT_SCATTERING = "krr";

  static final int SPLITS = 10;
  private static final List<String> METHODS =
      List.of("ridge", "pca", WITHOUT_SCATTERING, WITH_SCATTERING);

  /** An error rate, and its paired difference from the reference's with a 95% interval. */
  public record Score(double error, double difference, double low, double high) {}

  /** Runs the comparison, and measures the drift of these wavelet families and of PCA. */
  public static TableFindings measure(
      ExampleTable table,
      Study.Builder study,
      Supplier<Cst.Builder> transform,
      List<String> families)
      throws IOException {
    ExampleTable.Rows rows = table.read();
    Evaluation evaluation =
        study
            .classes(rows.features(), rows.classes())
            .methods(METHODS.toArray(String[]::new))
            .against(WITHOUT_SCATTERING)
            .splits(SPLITS)
            .build()
            .evaluate();
    Map<String, Score> scores = new LinkedHashMap<>();
    for (Row row : evaluation.summary()) {
      scores.put(
          row.getString("method"),
          new Score(
              row.getDouble("mean"),
              row.getDouble("difference"),
              row.getDouble("low"),
              row.getDouble("high")));
    }
    FittedCst neighbours =
        transform.get().estimator("neighbours").standardize(false).build().fit(rows.features());
    return new TableFindings(
        table,
        table.describe(rows),
        scores,
        new GraphFigure(neighbours.graph().orElseThrow()),
        FeatureDrift.measure(rows.features(), transform.get(), families));
  }

  Score score(String method) {
    return requireNonNull(scores.get(method));
  }

  /** The command that repeats the comparison. */
  String command() {
    return Text.format(
        "cst evaluate examples/%s --target %s \\\n    --methods %s --against %s",
        table.file(), table.target(), String.join(",", METHODS), WITHOUT_SCATTERING);
  }

  /** Says in one sentence whether scattering helps. */
  String conclusion() {
    Score with = score(WITH_SCATTERING);
    return Text.format(
        "On the %s, scattering %s: local misclassifies %.1f%% of the rows, and kernel ridge regression %.1f%%.",
        table.label(),
        with.high() < 0
            ? "clearly helps"
            : with.low() > 0 ? "clearly hurts" : "adds nothing that can be told from noise",
        100 * with.error(),
        100 * score(WITHOUT_SCATTERING).error());
  }
}

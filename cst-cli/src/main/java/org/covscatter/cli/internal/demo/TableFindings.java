package org.covscatter.cli.internal.demo;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.covscatter.Cst;
import org.covscatter.experiments.Evaluation;
import org.covscatter.experiments.Study;
import org.covscatter.internal.words.Text;
import tech.tablesaw.api.Row;

/**
 * What the demo measures on one table: how well each method predicts, and how far features drift.
 *
 * @param description what the table holds, and whose it is
 * @param scores each method's result, by its name
 */
public record TableFindings(
    ExampleTable table, String description, Map<String, Score> scores, FeatureDrift drift) {
  static final String KERNEL_RIDGE = "krr";
  static final String WITH_SCATTERING = "ensemble";

  /** The reference. It differs from {@link #WITH_SCATTERING} in nothing but the scattering. */
  static final String WITHOUT_SCATTERING = "ensemble:layers=1";

  static final int SPLITS = 10;
  private static final List<String> METHODS =
      List.of("ridge", "pca", KERNEL_RIDGE, WITHOUT_SCATTERING, WITH_SCATTERING);

  /** An error rate, and its paired difference from the reference's with a 95% interval. */
  public record Score(double error, double difference, double low, double high) {}

  /** Runs the comparison, and measures the drift of these wavelet families and of PCA. */
  public static TableFindings measure(
      ExampleTable table, Study.Builder study, Cst.Builder transform, List<String> families)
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
    return new TableFindings(
        table,
        table.describe(rows),
        scores,
        FeatureDrift.measure(rows.features(), transform, families));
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
        "On the %s, scattering %s: %.1f%% of rows are misclassified with it, %.1f%% without it, and %.1f%% by kernel ridge regression.",
        table.label(),
        with.high() < 0
            ? "clearly helps"
            : with.low() > 0 ? "clearly hurts" : "adds nothing that can be told from noise",
        100 * with.error(),
        100 * score(WITHOUT_SCATTERING).error(),
        100 * score(KERNEL_RIDGE).error());
  }
}

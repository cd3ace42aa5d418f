package org.covscatter.experiments;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.grack.nanojson.JsonObject;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.covscatter.Matrix;
import org.covscatter.Note;
import org.covscatter.experiments.internal.loss.ClassScores;
import org.covscatter.experiments.internal.notes.StudyNote;
import org.covscatter.experiments.internal.protocol.Dataset;
import org.covscatter.experiments.spi.LabeledRows;
import org.covscatter.internal.math.Matrices;
import org.covscatter.internal.math.Vectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.Table;

/** Each metric, computed again from the predictions by its definition. */
class MetricsTest {
  private static final int ROWS = 60;
  private static final Dataset DATA = Cohorts.adults(ROWS, 4, 20, 80, 5);
  private static final List<String> CLASSES =
      Arrays.stream(DATA.targets(DATA.allRows()))
          .mapToObj(age -> age > 65 ? "old" : "young")
          .toList();

  /** Folds of both classes, of one row, of one class, and of very unequal size. */
  private static Study.Builder folded(Study.Builder study, String folds) {
    IntFunction<String> group =
        folds.equals("pure")
            ? row -> CLASSES.get(row) + row % 3
            : row -> row < 45 ? "large" : "small" + row / 2;
    return (folds.matches("\\d+")
            ? study.folds(Integer.parseInt(folds))
            : study.groups(IntStream.range(0, ROWS).mapToObj(group).toList()).foldsByGroup())
        .methods("ridge");
  }

  private static double definition(String metric, Table rows) {
    List<Integer> all = IntStream.range(0, rows.rowCount()).boxed().toList();
    if (metric.matches("mae|rmse")) {
      double power = metric.equals("mae") ? 1 : 2;
      return Math.pow(
          all.stream()
              .mapToDouble(
                  row ->
                      Math.pow(
                          Math.abs(
                              rows.doubleColumn("target").get(row)
                                  - rows.doubleColumn("prediction").get(row)),
                          power))
              .average()
              .orElseThrow(),
          1 / power);
    }
    List<Integer> old =
        all.stream().filter(row -> rows.getString(row, "target").equals("old")).toList();
    List<Integer> young = all.stream().filter(row -> !old.contains(row)).toList();
    ToDoubleFunction<List<Integer>> missed =
        some ->
            some.stream()
                    .filter(
                        row ->
                            !rows.getString(row, "target")
                                .equals(rows.getString(row, "prediction")))
                    .count()
                / (double) some.size();
    DoubleColumn score = rows.doubleColumn("score_young");
    return switch (metric) {
      case "error" -> missed.applyAsDouble(all);
      case "balanced-error" -> (missed.applyAsDouble(old) + missed.applyAsDouble(young)) / 2;
      default ->
          young.stream()
              .flatMapToDouble(
                  one ->
                      old.stream()
                          .mapToDouble(
                              other -> (1 + Math.signum(score.get(one) - score.get(other))) / 2))
              .average()
              .orElse(Double.NaN);
    };
  }

  static Stream<Arguments> cases() {
    return Stream.of("mae", "rmse", "error", "balanced-error", "auc")
        .flatMap(
            metric ->
                Stream.of("3", "60", "pure", "unequal").map(folds -> Arguments.of(metric, folds)));
  }

  @ParameterizedTest
  @MethodSource("cases")
  void eachFoldAndAllTogetherFollowTheDefinition(String metric, String folds) {
    Study.Builder study =
        metric.matches("mae|rmse")
            ? Cohorts.study(DATA)
            : Study.builder().classes(DATA.features(), CLASSES);
    Evaluation evaluation = folded(study, folds).metric(metric).build().evaluate();
    Table rows = evaluation.predictions();
    double[] scores = evaluation.scores("ridge");
    double[] expected =
        Vectors.of(
            scores.length,
            split -> definition(metric, rows.where(rows.intColumn("split").isEqualTo(split))));
    for (int split = 0; split < scores.length; split++) {
      assertThat(scores[split]).isCloseTo(expected[split], within(1e-12));
    }
    JsonObject json = Cohorts.json(evaluation).getObject("methods").getObject("ridge");
    assertThat(json.getDouble("pooled")).isCloseTo(definition(metric, rows), within(1e-12));
    assertThat(json.getDouble("mean"))
        .isCloseTo(
            Double.isNaN(Vectors.mean(expected))
                ? definition(metric, rows)
                : Vectors.mean(expected),
            within(1e-12));
    if (json.has("overall")) {
      assertThat(json.getObject("overall").getDouble("balancedAccuracy"))
          .isCloseTo(1 - definition("balanced-error", rows), within(1e-12));
      assertThat(json.getObject("overall").getDouble("auc"))
          .isCloseTo(definition("auc", rows), within(1e-12));
    }
  }

  @Test
  void theRocCurveStepsThroughATieDiagonally() {
    Matrix scores = Matrix.of(new double[][] {{0, 3}, {0, 2}, {0, 2}, {0, 1}});
    Matrix targets = Matrix.of(new double[][] {{0, 1}, {0, 1}, {1, 0}, {1, 0}});
    assertThat(new ClassScores(scores, targets).roc())
        .isDeepEqualTo(new double[][] {{0, 0, 0.5, 1}, {0, 0.5, 1, 1}});
  }

  @Test
  void aRowOfAClassCountsTheRowsOverTheClassesAndItsOwnRows() {
    Matrix targets = Matrix.of(new double[][] {{1, 0, 0}, {1, 0, 0}, {1, 0, 0}, {0, 0, 1}});
    assertThat(new LabeledRows(targets, targets, List.of(0, 1, 2, 3), true).weights())
        .containsExactly(4.0 / 6, 4.0 / 6, 4.0 / 6, 2);
  }

  /** Unweighted, a class of one row in twelve that overlaps the other is hardly ever named. */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "ridge",
        "krr",
        "pca:components=2",
        "kpca:components=10",
        "mlp:layers=1",
        "vnn:layers=1,width=4,order=1",
        "hann:scales=4,layers=2",
        "auto",
        "ensemble",
        "ridge:scaling=log"
      })
  void classWeightsMakeEachMethodFindARareClass(String method) {
    Random random = new Random(1);
    Matrix rows =
        Matrices.of(360, 2, row -> Vectors.minus(Vectors.normal(2, random), row % 12 == 0 ? 1 : 0));
    List<String> classes =
        IntStream.range(0, 360).mapToObj(row -> row % 12 == 0 ? "rare" : "common").toList();
    Evaluation weighted =
        Study.builder()
            .classes(rows, classes)
            .methods(method)
            .folds(3)
            .metric("balanced-error")
            .classWeight("balanced")
            .build()
            .evaluate();
    // The Bayes rule has Φ(−√2/2) = 0.24, and always naming the common class 0.5.
    assertThat(Cohorts.mean(weighted, method)).isLessThan(0.36);
    assertThat(weighted.detailedNotes())
        .extracting(Note::kind)
        .doesNotContain(StudyNote.WEIGHTS_IGNORED);
  }

  @Test
  void aMetricOrWeightsThatDoNotSuitTheTargetAreRefused() {
    assertThatThrownBy(() -> Cohorts.small().metric("auc").build().evaluate())
        .hasMessageContaining("is for classes");
    assertThatThrownBy(() -> Cohorts.small().classWeight("balanced").build().train("y"))
        .hasMessageContaining("the target is a number");
    assertThatThrownBy(
            () ->
                Study.builder().classes(DATA.features(), CLASSES).metric("rmse").build().evaluate())
        .hasMessageContaining("is for a number");
    assertThatThrownBy(() -> Study.builder().metric("f1"))
        .hasMessageContaining("unknown metric 'f1'");
  }

  @Test
  void theTextPointsToFoldsWhereThePapersSplitsFindNoDifference() {
    String hint = "folds(10), finds more";
    assertThat(Cohorts.small().methods("hann").build().evaluate().toText()).contains(hint);
    assertThat(Cohorts.small().methods("hann").folds(3).build().evaluate().toText())
        .doesNotContain(hint);
  }
}

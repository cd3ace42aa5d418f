package org.covscatter.experiments;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.covscatter.Matrix;
import org.covscatter.Predictor;
import org.covscatter.internal.math.Matrices;
import org.covscatter.internal.math.Vectors;
import org.junit.jupiter.api.Test;

class TestSetTest {
  private static final String METHODS = "ridge,krr,pooling,mlp:layers=1,alpha=1,epochs=20";

  private static Matrix rows(int count, long seed) {
    Random random = new Random(seed);
    return Matrices.of(count, 8, row -> Vectors.times(1 + row % 2, Vectors.normal(8, random)));
  }

  private static List<String> labels(int count) {
    return IntStream.range(0, count).mapToObj(row -> row % 2 == 0 ? "quiet" : "loud").toList();
  }

  private static Study.Builder study() {
    return Study.builder()
        .classes(rows(40, 0), labels(40))
        .methods(METHODS)
        .search("scales", "4")
        .search("layers", "2");
  }

  @Test
  void theTestRowsChangeNoChoiceAndNoOtherRowsPrediction() {
    Evaluation first = study().testClasses(rows(20, 1), labels(20)).build().evaluate();
    List<String> changed = new ArrayList<>(labels(11).subList(1, 11));
    changed.addAll(Collections.nCopies(5, "a class that sorts first"));
    Matrix others =
        Matrix.stack(List.of(rows(10, 1), Matrices.map(rows(5, 2), value -> 100 * value)));
    Evaluation second = study().testClasses(others, changed).build().evaluate();
    for (String method : first.methods()) {
      Function<Evaluation, Object> chosen =
          run -> Cohorts.json(run).getObject("methods").getObject(method).get("chosen");
      assertThat(chosen.apply(second)).isEqualTo(chosen.apply(first));
      Function<Evaluation, double[]> scores =
          run ->
              run.predictions()
                  .where(run.predictions().stringColumn("method").isEqualTo(method))
                  .first(10)
                  .doubleColumn("score_loud")
                  .asDoubleArray();
      assertThat(scores.apply(second)).containsExactly(scores.apply(first), within(1e-9));
    }
    assertThat(second.predictions().stringColumn("prediction").asSet())
        .containsOnly("quiet", "loud");
  }

  @Test
  void theScoreIsThatOfTheTrainedModel() {
    Predictor model = study().methods("pooling").build().train("kind").predictor();
    double error =
        Study.builder()
            .model("model", model)
            .classes(rows(50, 1), labels(50))
            .build()
            .evaluate()
            .scores("model")[0];
    assertThat(
            study()
                .methods("pooling")
                .testClasses(rows(50, 1), labels(50))
                .build()
                .evaluate()
                .scores("pooling"))
        .containsExactly(error);
  }

  @Test
  void oneSplitShowsNoSpreadAndSaysWhereItsIntervalComesFrom() {
    Evaluation run = study().methods("krr").testClasses(rows(50, 1), labels(50)).build().evaluate();
    assertThat(run.toText())
        .doesNotContain("±", "Nadeau")
        .contains("from the test rows", "McNemar", "40 train and 50 test rows");
    assertThat(run.summary().doubleColumn("p").get(1)).isBetween(0.0, 1.0);
  }

  @Test
  void testColumnsAreFoundByName() {
    List<String> names = List.of("a", "b", "c", "d", "e", "f", "g", "h");
    Study.Builder named =
        study().methods("krr").classes(rows(40, 0).withColumnNames(names), labels(40));
    Matrix test = rows(20, 1).withColumnNames(names);
    assertThat(
            named
                .testClasses(test.selectColumns(7, 6, 5, 4, 3, 2, 1, 0), labels(20))
                .build()
                .evaluate()
                .predictions()
                .print())
        .isEqualTo(named.testClasses(test, labels(20)).build().evaluate().predictions().print());
  }

  @Test
  void testRowsThatDoNotSuitTheStudyAreRefused() {
    assertThatThrownBy(() -> study().testClasses(rows(4, 1).selectColumns(0, 1), labels(4)).build())
        .hasMessageContaining("8 columns");
    assertThatThrownBy(() -> study().testData(rows(4, 1), new double[4]).build())
        .hasMessageContaining("have numbers");
    assertThatThrownBy(() -> study().testClasses(rows(2, 1), List.of("1", "2")).build())
        .hasMessageContaining("none of the train rows' classes");
    assertThatThrownBy(() -> study().testClasses(rows(4, 1), labels(4)).folds(3).build())
        .hasMessageContaining("the one split");
  }
}

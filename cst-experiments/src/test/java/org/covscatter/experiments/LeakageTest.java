package org.covscatter.experiments;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.covscatter.Matrix;
import org.covscatter.experiments.internal.folds.PreparedSplit;
import org.covscatter.experiments.internal.methods.Methods;
import org.covscatter.experiments.internal.protocol.Dataset;
import org.covscatter.experiments.internal.protocol.Grouping;
import org.covscatter.experiments.internal.protocol.Protocol;
import org.covscatter.experiments.internal.protocol.Split;
import org.covscatter.experiments.spi.Choice;
import org.covscatter.experiments.spi.SearchSpace;
import org.covscatter.internal.math.Matrices;
import org.covscatter.internal.math.Vectors;
import org.covscatter.internal.sampling.RowSampler;
import org.covscatter.internal.settings.SpecLists;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class LeakageTest {
  private static final Dataset DATA = Cohorts.adults(300, 8, 20, 80, 2);

  static Stream<Arguments> protocols() {
    return Stream.of(false, true)
        .flatMap(
            classes ->
                Stream.of(
                    Arguments.of(Protocol.random(1), classes, false),
                    Arguments.of(Protocol.random(1), classes, true),
                    Arguments.of(Protocol.folds(3), classes, false),
                    Arguments.of(Protocol.eachGroup(), classes, true)));
  }

  @ParameterizedTest
  @MethodSource("protocols")
  void testRowsAndUnlabeledTargetsChangeNoFittedValueAndNoChoice(
      Protocol protocol, boolean classes, boolean grouped) {
    double[][] rows = Arrays.copyOf(DATA.features().toArray(), 120);
    double[] targets = Arrays.copyOf(DATA.targets(DATA.allRows()), 120);
    // Gaps in every role: their fill must not depend on the test rows either.
    IntStream.range(0, 40).forEach(gap -> rows[3 * gap][gap % 8] = Double.NaN);
    List<String> sites =
        grouped ? IntStream.range(0, 120).mapToObj(row -> "site" + row % 20).toList() : List.of();
    Supplier<Dataset> current =
        () ->
            (classes
                    ? Dataset.ofClasses(
                        Matrix.of(rows),
                        Arrays.stream(targets)
                            .mapToObj(age -> age < 40 ? "young" : age < 60 ? "middle" : "old")
                            .toList())
                    : new Dataset(Matrix.of(rows), targets))
                .with(Grouping.of(120, List.of(), sites));
    Split split = protocol.split(current.get(), 0).all().get(0);
    PreparedSplit before = Cohorts.prepare(current.get(), split);
    for (int row : split.test()) {
      Arrays.setAll(rows[row], column -> 3 * rows[row][column] + column);
      targets[row] = -row;
    }
    split.unlabeled().forEach(row -> targets[row] = -1);
    PreparedSplit after = Cohorts.prepare(current.get(), split);
    assertThat(after.test().rows().row(0)).isNotEqualTo(before.test().rows().row(0));

    SearchSpace grid = new SearchSpace(Map.of("scales", List.of("4")), true);
    Methods.create(SpecLists.split(List.of(Cohorts.ALL)), grid)
        .forEach(
            (name, method) -> {
              Choice first = method.choose(before.fold());
              Choice second = method.choose(after.fold());
              assertThat(second.settings()).as(name).isEqualTo(first.settings());
              assertThat(second.loss()).as(name).isEqualTo(first.loss());
              assertThat(second.learner().apply(after.fold()).predict(DATA.features()).toArray())
                  .as(name)
                  .isDeepEqualTo(
                      first.learner().apply(before.fold()).predict(DATA.features()).toArray());
            });
  }

  /** Each subject has ten nearly equal scans, and a target that is noise. */
  @Test
  void aSubjectsOtherScansDoNotGiveAwayItsTarget() {
    Random random = new Random(4);
    Matrix subjects = Cohorts.adults(40, 8, 20, 80, 5).features();
    Matrix scans =
        Matrices.of(
            400, 8, row -> Vectors.plus(subjects.row(row % 40), 0.002, Vectors.normal(8, random)));
    double[] noise = Vectors.normal(40, random);
    Study.Builder study =
        Study.builder()
            .data(scans, Vectors.of(400, row -> noise[row % 40]))
            .methods("mean,hann,auto,krr")
            .search("scales", "4");
    Evaluation leaking = study.folds(5).build().evaluate();
    assertThat(Cohorts.mean(leaking, "krr")).isLessThan(0.2 * Cohorts.mean(leaking, "mean"));
    study.ids("subject", IntStream.range(0, 400).mapToObj(row -> "s" + row % 40).toList());
    for (Evaluation fair : List.of(study.build().evaluate(), study.splits(10).build().evaluate())) {
      assertThat(fair.notes()).anyMatch(note -> note.contains("400 rows in 40 groups"));
      for (String method : fair.methods()) {
        assertThat(Cohorts.mean(fair, method))
            .as(method)
            .isGreaterThan(0.9 * Cohorts.mean(fair, "mean"));
      }
    }
    assertThat(study.methods("auto").build().train("noise").error())
        .isGreaterThan(0.8 * Cohorts.mean(leaking, "mean"));
  }

  @Test
  void aGapGetsTheMeanOfTheFitRowsAlone() {
    Matrix rows = Matrix.of(new double[][] {{1}, {Double.NaN}, {5}, {100}, {Double.NaN}, {1000}});
    Split split = new Split(List.of(0), List.of(1, 2), List.of(3), List.of(4, 5));
    PreparedSplit run = Cohorts.prepare(new Dataset(rows, new double[6]), split);
    assertThat(run.fold().train().rows().column(0)).containsExactly(3, 5);
    assertThat(run.test().rows().column(0)).containsExactly(3, 1000);
  }

  @Test
  void withShuffledTargetsNoMethodClearlyBeatsTheMean() {
    double[] shuffled =
        DATA.targets(
            Arrays.stream(RowSampler.of(DATA.allRows().size()).shuffled(3)).boxed().toList());
    Evaluation evaluation =
        Study.builder()
            .data(DATA.features(), shuffled)
            .methods(Cohorts.ALL)
            .search("scales", "4")
            .build()
            .evaluate();
    assertThat(evaluation.methods()).hasSize(15);
    for (String method : evaluation.methods()) {
      assertThat(Cohorts.mean(evaluation, method))
          .as(method)
          .isGreaterThan(0.97 * Cohorts.mean(evaluation, "mean"));
    }
  }
}

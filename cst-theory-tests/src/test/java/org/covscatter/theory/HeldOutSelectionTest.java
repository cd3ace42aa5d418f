package org.covscatter.theory;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.covscatter.FittedReadout;
import org.covscatter.Matrix;
import org.covscatter.baselines.Ridge;
import org.covscatter.experiments.spi.Choice;
import org.covscatter.experiments.spi.FittedMethod;
import org.covscatter.experiments.spi.Fold;
import org.covscatter.experiments.spi.LabeledRows;
import org.covscatter.experiments.spi.Method;
import org.covscatter.experiments.spi.SearchSpace;
import org.covscatter.internal.math.Matrices;
import org.covscatter.internal.math.Vectors;
import org.covscatter.spi.Plugins;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Columns must be chosen by the targets inside the learner, and in no other place. */
class HeldOutSelectionTest {
  private static double[] correlations(LabeledRows rows) {
    double[] target = centred(rows.targets().column(0));
    return Vectors.of(
        rows.rows().columns(),
        column -> Math.abs(Vectors.dot(centred(rows.rows().column(column)), target)));
  }

  private static double[] centred(double[] values) {
    double mean = Vectors.mean(values);
    return Vectors.unit(Vectors.of(values.length, i -> values[i] - mean));
  }

  private static int[] top(int count, double[] scores) {
    return IntStream.range(0, scores.length)
        .boxed()
        .sorted(Comparator.comparingDouble(column -> -scores[column]))
        .limit(count)
        .mapToInt(column -> column)
        .toArray();
  }

  private static Function<Fold, FittedMethod> ridge(double alpha, UnaryOperator<Matrix> features) {
    return part -> {
      FittedReadout line =
          Ridge.of(alpha).fit(features.apply(part.train().rows()), part.train().targets(), 1);
      return rows -> line.predict(features.apply(rows));
    };
  }

  private static Function<Fold, FittedMethod> ridgeOn(int... columns) {
    return ridge(1, rows -> rows.selectColumns(columns));
  }

  private static UnaryOperator<Matrix> select(String step, LabeledRows train) {
    double[] scores = correlations(train);
    int[] columns =
        switch (step) {
          case "best" -> top(1, scores);
          case "best 40" -> top(40, scores);
          case "above 0.2" ->
              top(Math.max(1, (int) Arrays.stream(scores).filter(r -> r > 0.2).count()), scores);
          default -> new int[0];
        };
    return columns.length > 0
        ? rows -> rows.selectColumns(columns)
        : rows ->
            Matrices.of(rows.rows(), 1, row -> new double[] {Vectors.dot(scores, rows.row(row))});
  }

  /** Leaves out one group at a time, without the fold's help. */
  private static Matrix crossPredict(Fold fold, Function<Fold, FittedMethod> learner) {
    LabeledRows train = fold.train();
    if (fold.validation().size() > 0) {
      return learner.apply(fold).predict(fold.validation().rows());
    }
    Map<Integer, FittedMethod> models = new HashMap<>();
    for (int group : Set.copyOf(train.groups())) {
      int[] rest =
          IntStream.range(0, train.size())
              .filter(row -> train.groups().get(row) != group)
              .toArray();
      models.put(group, learner.apply(fold.withRows(train.select(rest), fold.validation())));
    }
    return Matrices.of(
        train.size(),
        train.targets().columns(),
        row -> models.get(train.groups().get(row)).predict(train.rows().selectRows(row)).row(0));
  }

  private static Choice score(String way, Fold fold, Function<Fold, FittedMethod> learner) {
    return switch (way) {
      case "judge" -> fold.judge(Map.of(), crossPredict(fold, learner), learner);
      case "withRows" -> fold.withRows(fold.train(), fold.validation()).validate(Map.of(), learner);
      case "among others" ->
          Choice.best(
              List.of(
                  fold.validate(Map.of("all", true), ridge(1, rows -> rows)),
                  fold.validate(Map.of("all", false), learner)));
      default -> fold.validate(Map.of(), learner);
    };
  }

  private static Verdict heldOut(Method.Search search) {
    Method method =
        new Method() {
          @Override
          public String name() {
            return "mine";
          }

          @Override
          public Search search(SearchSpace space) {
            return search;
          }
        };
    return Verifier.installed()
        .with(List.of(method, Plugins.resolve(Claim.class, "held-out")))
        .seed(Long.getLong("cst.theory.seed", 1))
        .run()
        .get(0);
  }

  @ParameterizedTest
  @CsvSource({
    "best, validate",
    "best, judge",
    "best, withRows",
    "best, among others",
    "best 40, validate",
    "above 0.2, validate",
    "weighted sum, validate"
  })
  void aSelectionFailsOutsideTheLearnerAndHoldsInsideIt(String step, String way) {
    assertThat(heldOut(fold -> score(way, fold, ridge(1, select(step, fold.train())))).failure())
        .hasValueSatisfying(text -> assertThat(text).contains("selects or weights columns"));
    assertHolds(fold -> score(way, fold, part -> ridge(1, select(step, part.train())).apply(part)));
  }

  private static void assertHolds(Method.Search search) {
    Verdict verdict = heldOut(search);
    assertThat(verdict.status()).as("%s", verdict).isEqualTo(Verdict.Status.HOLDS);
  }

  @Test
  void aColumnMayBeASettingThatIsValidatedInAnyOrder() {
    assertHolds(
        fold ->
            Choice.best(
                Arrays.stream(top(Integer.MAX_VALUE, correlations(fold.train())))
                    .mapToObj(column -> fold.validate(Map.of("column", column), ridgeOn(column)))
                    .toList()));
  }

  @Test
  void aSearchMayGoOnFromItsBestScore() {
    assertHolds(
        fold -> {
          Choice best =
              Choice.best(
                  IntStream.range(0, 3)
                      .mapToObj(column -> fold.validate(Map.of("column", column), ridgeOn(column)))
                      .toList());
          int column = (Integer) best.settings().get("column");
          return fold.validate(best.settings(), ridge(0.1, rows -> rows.selectColumns(column)));
        });
  }

  @Test
  void aColumnMayBePickedWithoutTheTargets() {
    assertHolds(
        fold -> {
          Matrix rows = fold.fit();
          double[] spreads = Vectors.of(rows.columns(), i -> Vectors.deviation(rows.column(i)));
          return fold.validate(Map.of(), ridgeOn(top(1, spreads)));
        });
  }

  @Test
  void aPenaltyMayBeScaledToTheLargestCorrelation() {
    assertHolds(
        fold -> {
          double largest = Arrays.stream(correlations(fold.train())).max().orElseThrow();
          return fold.validate(Map.of(), ridge(100 * largest, rows -> rows));
        });
  }
}

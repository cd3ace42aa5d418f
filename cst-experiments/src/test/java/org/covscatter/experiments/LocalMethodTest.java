package org.covscatter.experiments;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.covscatter.FittedCst;
import org.covscatter.InvalidInputException;
import org.covscatter.Matrix;
import org.covscatter.Note;
import org.covscatter.Predictor;
import org.covscatter.Settings;
import org.covscatter.experiments.internal.notes.StudyNote;
import org.covscatter.internal.math.Matrices;
import org.covscatter.internal.math.Vectors;
import org.covscatter.internal.sampling.RowSampler;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class LocalMethodTest {
  @TempDir Path folder;

  /** Random walks, in which the second class has a bump at a random column. */
  private static Matrix curves(int rows, int columns, long seed) {
    Random random = new Random(seed);
    return Matrices.of(
        rows,
        columns,
        row -> {
          double[] walk = Vectors.times(0.2, Vectors.normal(columns, random));
          Arrays.parallelPrefix(walk, Double::sum);
          walk[random.nextInt(columns)] += 1.5 * (row % 2);
          return walk;
        });
  }

  /** Independent columns, of which the second class is louder. */
  private static Matrix noise(int rows, int columns, long seed) {
    Random random = new Random(seed);
    return Matrices.of(
        rows, columns, row -> Vectors.times(1 + 0.2 * (row % 2), Vectors.normal(columns, random)));
  }

  private static List<String> classes(int rows) {
    return IntStream.range(0, rows).mapToObj(row -> "k" + row % 2).toList();
  }

  private static Study.Builder study(Matrix rows) {
    return Study.builder().classes(rows, classes(rows.rows())).methods("local").against("local");
  }

  private static double error(Predictor predictor, Matrix rows) {
    List<String> predicted = predictor.classify(rows);
    return IntStream.range(0, rows.rows())
            .filter(row -> !predicted.get(row).equals("k" + row % 2))
            .count()
        / (double) rows.rows();
  }

  private static void assertSameScores(Matrix first, Matrix second) {
    assertThat(Matrices.frobenius(Matrices.minus(first.toArray(), second.toArray())))
        .isLessThan(1e-6);
  }

  @ParameterizedTest
  @CsvSource({"local, local", "local:estimator=chain, chain"})
  void itsTestErrorIsNumPys(String method, String key) {
    double[] targets = LocalPluginsTest.numbers(LocalPluginsTest.GOLDEN.getArray("targets"));
    int[] train = IntStream.range(0, 36).toArray();
    int[] test = IntStream.range(36, 48).toArray();
    Evaluation evaluation =
        Study.builder()
            .data(LocalPluginsTest.ROWS.selectRows(train), Vectors.select(targets, train))
            .testData(LocalPluginsTest.ROWS.selectRows(test), Vectors.select(targets, test))
            .methods(method)
            .build()
            .evaluate();
    assertThat(evaluation.scores(method)[0])
        .isCloseTo(LocalPluginsTest.GOLDEN.getDouble(key), within(1e-6));
  }

  @Test
  void shufflingTheColumnsChangesNoPrediction() {
    Matrix rows = curves(50, 24, 1);
    Matrix newRows = curves(200, 24, 2);
    int[] order = RowSampler.of(24).shuffled(3);
    Predictor predictor = study(rows).build().train("kind").predictor();
    assertSameScores(
        study(rows.selectColumns(order))
            .build()
            .train("kind")
            .predictor()
            .scores(newRows.selectColumns(order)),
        predictor.scores(newRows));
    assertThat(error(predictor, newRows)).isLessThan(0.1);
  }

  @Test
  void oneColumnAndCopiesOfItAndConstantOnesAllWork() {
    Random random = new Random(0);
    double[] level = Vectors.of(40, row -> 3 * (row % 2) + 0.3 * random.nextGaussian());
    for (IntFunction<double[]> row :
        List.<IntFunction<double[]>>of(
            at -> new double[] {level[at]},
            at -> new double[] {level[at], level[at], level[at]},
            at -> new double[] {0.1, level[at], 0.7, 0})) {
      Evaluation evaluation = study(Matrix.of(Matrices.of(40, row))).folds(2).build().evaluate();
      assertThat(evaluation.scores("local")).containsOnly(0);
      assertThat(evaluation.detailedNotes())
          .extracting(Note::kind)
          .doesNotContain(StudyNote.CANDIDATE_SKIPPED);
    }
  }

  @Test
  void tooManyColumnsSkipItWithANote() {
    Evaluation evaluation =
        study(noise(12, 4001, 0))
            .methods("krr", "local")
            .against("krr")
            .folds(2)
            .build()
            .evaluate();
    assertThat(evaluation.methods()).containsExactly("krr");
    assertThat(evaluation.failures()).isEmpty();
    assertThat(evaluation.detailedNotes())
        .anyMatch(note -> note.kind() == StudyNote.NO_RESULT && note.toString().contains("4,000"));
  }

  /** Without cross-fitting, this table's printed error is 0.06 and its true one over 0.2. */
  @Test
  void onIndependentColumnsItSaysSoAndPrintsAFairError() {
    Training training = study(noise(108, 200, 0)).build().train("kind");
    Matrix newRows = noise(1000, 200, 1);
    assertThat(training.detailedNotes())
        .extracting(Note::kind)
        .contains(StudyNote.CHANCE_NEIGHBOURS);
    double error = error(training.predictor(), newRows);
    assertThat(training.error()).isCloseTo(error, within(3 * Math.sqrt(error * (1 - error) / 108)));
    assertThat(error).isLessThan(0.12);
  }

  /** The landmarks of 14 nodes' windows would take 15 times the rows' own size. */
  @ParameterizedTest
  @ValueSource(ints = {0, 3})
  void aSavedModelKeepsRowsInPlaceOfTheirFeatures(int parts) throws IOException {
    Matrix rows = curves(200, 16, 1);
    Predictor predictor =
        study(rows)
            .methods(
                "heat-bands:scales=7,layers=2,operator=inverted,estimator=neighbours,nonlinearity=split,aggregation=windows,scaling=node,standardize=false,readout=kernel,kernel=rbf,cross-fit="
                    + parts)
            .build()
            .train("kind")
            .predictor();
    Path file = folder.resolve("model.cst");
    predictor.save(file);
    Predictor.load(file).withThreads(1).save(file);
    assertThat(Files.size(file)).isLessThan(15 * 200 * 16 * 8 / 2);
    assertSameScores(
        Predictor.load(file).scores(curves(20, 16, 2)), predictor.scores(curves(20, 16, 2)));
  }

  @Test
  void rowsThatDontGiveTheLandmarksAreRefused() {
    Matrix rows = curves(30, 8, 1);
    Predictor.Member member =
        study(rows)
            .methods("hann:scales=4,layers=2,readout=kernel,kernel=rbf")
            .build()
            .train("kind")
            .predictor()
            .members()
            .get(0);
    List<FittedCst> transforms = Collections.nCopies(30, member.transform());
    assertThat(member.withLandmarkRows(rows, transforms).readout()).isSameAs(member.readout());
    assertThatThrownBy(() -> member.withLandmarkRows(curves(30, 8, 2), transforms))
        .isInstanceOf(InvalidInputException.class);
  }

  @Test
  void itTrainsAndExplainsUnderGroupsClassWeightsAndTimeOrder() {
    Matrix rows = curves(80, 16, 1);
    List<String> groups = IntStream.range(0, 80).mapToObj(row -> "g" + row / 4).toList();
    for (Study.Builder study :
        List.of(
            study(rows).groups(groups),
            study(rows).classWeight("balanced"),
            study(rows).order(Vectors.of(80, row -> row)))) {
      Predictor predictor = study.build().train("kind").predictor();
      assertThat(error(predictor, curves(200, 16, 2))).isLessThan(0.15);
      double[] row = curves(1, 16, 3).row(0);
      double[] step = Vectors.normal(16, new Random(4));
      Matrix ends =
          predictor.scores(
              Matrix.of(
                  new double[][] {Vectors.plus(row, 1e-6, step), Vectors.plus(row, -1e-6, step)}));
      assertThat(
              Vectors.dot(predictor.gradient(Matrix.of(new double[][] {row}), "k1").row(0), step))
          .isCloseTo((ends.get(0, 1) - ends.get(1, 1)) / 2e-6, within(1e-4));
    }
  }

  @Test
  void itsPartsAreSettings() {
    List<Settings> trees =
        study(curves(60, 16, 1))
            .methods("local:wavelets=diffusion,standardize=true,nonlinearity=abs")
            .build()
            .train("kind")
            .predictor()
            .members()
            .stream()
            .map(member -> member.transform().settings())
            .filter(tree -> tree.layers() > 1)
            .toList();
    assertThat(trees)
        .isNotEmpty()
        .allMatch(
            tree ->
                tree.wavelets().equals("diffusion")
                    && tree.standardize()
                    && tree.nonlinearity().equals("abs")
                    && tree.estimator().startsWith("neighbours"));
  }

  @Test
  void anyMethodTakesTheSettingStandardize() {
    Study.Builder study = study(curves(40, 6, 1)).folds(2).against("krr");
    assertThat(
            study
                .methods("krr:standardize=false")
                .build()
                .evaluate()
                .scores("krr:standardize=false"))
        .containsExactly(study.methods("krr").standardize(false).build().evaluate().scores("krr"));
  }
}

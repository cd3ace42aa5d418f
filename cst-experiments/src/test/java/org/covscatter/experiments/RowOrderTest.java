package org.covscatter.experiments;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import net.jqwik.api.constraints.IntRange;
import org.covscatter.Matrix;
import org.covscatter.experiments.spi.Method;
import org.covscatter.internal.math.Matrices;
import org.covscatter.internal.math.Vectors;
import org.covscatter.internal.sampling.RowSampler;
import org.covscatter.internal.settings.SpecLists;
import org.covscatter.spi.Plugins;
import org.covscatter.spi.Spec;
import org.junit.jupiter.api.Test;

/** No printed error may depend much on the order of a table's rows. */
class RowOrderTest {
  private static final int PER_CLASS = 20;
  private static final String SAVABLE = "ridge,hann,auto,krr,pooling,ensemble,local";
  private static final String METHODS =
      "mean,pca:components=5,kpca:width=2,components=5,mlp:layers=1,alpha=1,epochs=60,vnn:layers=1,width=8,order=1,epochs=60,"
          + SAVABLE;

  @Test
  void everyBuiltInMethodIsTried() {
    assertThat(SpecLists.split(List.of(METHODS)).stream().map(spec -> Spec.parse(spec).name()))
        .containsAll(Plugins.installed(Method.class).stream().map(Method::name).toList());
  }

  @Property(tries = 2, seed = "5", shrinking = ShrinkingMode.OFF)
  void shuffledSortedAndCyclingRowsGiveTheSameErrors(
      @ForAll @IntRange(min = 4, max = 5) int classes, @ForAll long seed) {
    Random random = new Random(seed);
    // A class has a column of its own, and a level of its own, so that pooled features find it too.
    Matrix rows =
        Matrices.of(
            classes * PER_CLASS,
            6,
            row ->
                Vectors.of(
                    6,
                    column ->
                        2 * (row % classes)
                            + (column == row % classes ? 4 : 0)
                            + 0.2 * random.nextGaussian()));
    int[] shuffled = RowSampler.of(rows.rows()).shuffled(seed);
    Map<String, Double> expected = errors(rows, classes, index -> shuffled[index]);
    for (IntUnaryOperator order :
        List.<IntUnaryOperator>of(
            index -> index, index -> index % PER_CLASS * classes + index / PER_CLASS)) {
      assertThat(errors(rows, classes, order))
          .hasSameSizeAs(expected)
          .allSatisfy(
              (name, error) ->
                  assertThat(error).as(name).isCloseTo(expected.get(name), within(0.15)));
    }
  }

  /**
   * Returns the test errors, the errors that chose the settings, and those that training prints.
   */
  private static Map<String, Double> errors(Matrix rows, int classes, IntUnaryOperator order) {
    int[] sorted = IntStream.range(0, rows.rows()).map(order).toArray();
    Study.Builder study =
        Study.builder()
            .classes(
                rows.selectRows(sorted),
                Arrays.stream(sorted).mapToObj(row -> "k" + row % classes).toList())
            .search("scales", "4")
            .search("layers", "2");
    Evaluation evaluation = study.methods(METHODS).folds(2).build().evaluate();
    Map<String, Double> errors = new TreeMap<>();
    for (String method : SpecLists.split(List.of(METHODS))) {
      errors.put(method, Cohorts.mean(evaluation, method));
      errors.put(
          method + " held out",
          Cohorts.json(evaluation)
              .getObject("methods")
              .getObject(method)
              .getArray("validation")
              .stream()
              .mapToDouble(value -> ((Number) value).doubleValue())
              .average()
              .orElseThrow());
    }
    for (String method : SAVABLE.split(",", -1)) {
      errors.put(method + " trained", study.methods(method).build().train("kind").error());
    }
    return errors;
  }
}

package org.covscatter.experiments;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.grack.nanojson.JsonObject;
import com.grack.nanojson.JsonParser;
import com.grack.nanojson.JsonParserException;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.covscatter.Cst;
import org.covscatter.Matrix;
import org.covscatter.baselines.Ridge;
import org.covscatter.experiments.internal.protocol.Dataset;
import org.covscatter.experiments.spi.LabeledRows;
import org.covscatter.internal.math.Matrices;
import org.covscatter.internal.math.Vectors;
import org.covscatter.internal.sampling.RowSampler;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What training says of how it chose is what it did. */
class TrainingTest {
  private static final Dataset MANY = Cohorts.adults(1100, 3, 20, 80, 1);
  private static final String THINNED = "ensemble:layers=1,kernel=linear";

  private static JsonObject json(Training training) throws JsonParserException {
    return JsonParser.object().from(training.toJson());
  }

  @Test
  void thinnedRowsAreCounted() throws JsonParserException {
    Training training = Cohorts.study(MANY).methods(THINNED).build().train("y");
    assertThat(training.toText())
        .contains("leave-one-out cross-validation on 1,000 of the 1,100 labeled rows");
    assertThat(json(training).getInt("judgedRows")).isEqualTo(1000);
  }

  @Test
  void methodsThatChoseOnDifferentRowsAreRankedOnTheSameOnes() {
    Training training =
        Cohorts.study(MANY).methods("ridge:alpha=1", THINNED + ",penalty=1e6").build().train("y");
    Matrix signals = Cst.builder().build().fit(MANY.features()).standardize(MANY.features());
    LabeledRows all =
        new LabeledRows(signals, Matrices.column(MANY.targets(MANY.allRows())), MANY.allRows());
    double sum = 0;
    for (int[] places : RowSampler.of(1100).folds(5, new SplittableRandom(0).split().nextLong())) {
      LabeledRows rest = all.without(places);
      sum +=
          Vectors.meanAbsoluteError(
              Ridge.of(1)
                  .fit(rest.rows(), rest.targets(), 1)
                  .predict(signals.selectRows(places))
                  .column(0),
              all.select(places).targets().column(0));
    }
    assertThat(training.error()).isCloseTo(sum / 5, within(1e-9));
    assertThat(training.toText()).contains("5-fold cross-validation on 1,100 labeled rows");
    assertThat(training.notes()).anyMatch(note -> note.contains("compared again"));
  }

  @Test
  void largeGroupsAreLeftOutExactly() {
    Dataset data = Cohorts.adults(30_000, 4, 20, 80, 2);
    Matrix signals = Cst.builder().build().fit(data.features()).standardize(data.features());
    LabeledRows all =
        new LabeledRows(signals, Matrices.column(data.targets(data.allRows())), data.allRows());
    double sum = 0;
    for (int site = 0; site < 3; site++) {
      int[] places = IntStream.range(10_000 * site, 10_000 * (site + 1)).toArray();
      LabeledRows rest = all.without(places);
      sum +=
          Vectors.meanAbsoluteError(
              Ridge.of(50)
                  .fit(rest.rows(), rest.targets(), 1)
                  .predict(signals.selectRows(places))
                  .column(0),
              all.select(places).targets().column(0));
    }
    Training training =
        Cohorts.study(data)
            .groups(data.allRows().stream().map(row -> "site" + row / 10_000).toList())
            .methods("ridge:alpha=50")
            .build()
            .train("y");
    assertThat(training.error()).isCloseTo(sum / 3, within(1e-9));
  }

  @ParameterizedTest
  @ValueSource(strings = {"nosuch", "hann:overlap=many"})
  void aWrongFamilyIsRefusedThoughNoMethodUsesIt(String family) {
    assertThatThrownBy(
            () -> Cohorts.small().methods("ridge").search("wavelets", family).build().train("y"))
        .hasMessageContaining(family.replaceFirst(".*=", ""));
  }

  @Test
  void aSearchWithNoCandidateSaysWhy() {
    assertThatThrownBy(
            () ->
                Cohorts.small().methods("hann:aggregation=mean,power=0.25|0.5").build().train("y"))
        .hasMessageContaining("needs the aggregation identity");
  }
}

package org.covscatter.experiments;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.covscatter.Note;
import org.covscatter.experiments.internal.notes.StudyNote;
import org.covscatter.experiments.internal.protocol.Dataset;
import org.covscatter.experiments.spi.PlantedRows;
import org.covscatter.experiments.spi.PlantedTask;
import org.covscatter.spi.Plugins;
import org.junit.jupiter.api.Test;

/**
 * With over 500 train rows, the ensemble tries pooled features on a few before it tries them on
 * all.
 */
class LargeEnsembleTest {
  @Test
  void theTrialKeepsThemWhereOnlyTheyCanSeeTheClass() {
    PlantedRows drawn = Plugins.resolve(PlantedTask.class, "spike").draw(1, 0);
    int[] rows = IntStream.range(0, 520).toArray();
    Training training =
        Study.builder()
            .classes(drawn.rows().selectRows(rows), drawn.classes().subList(0, rows.length))
            .methods("ensemble")
            .build()
            .train("class");
    assertThat(training.detailedNotes())
        .extracting(Note::kind)
        .contains(StudyNote.POOLED_FEATURES_TAKEN);
  }

  @Test
  void theTrialChangesNothingWhereTheTargetFollowsTheLevels() {
    Dataset adults = Cohorts.adults(520, 16, 20, 80, 1);
    List<double[]> predictions =
        Stream.of("ensemble", "ensemble:pooling=false")
            .map(method -> Cohorts.study(adults).methods(method).build().train("age"))
            .map(training -> training.predictor().predict(adults.features()))
            .toList();
    assertThat(predictions.get(0)).containsExactly(predictions.get(1), within(1e-9));
  }
}

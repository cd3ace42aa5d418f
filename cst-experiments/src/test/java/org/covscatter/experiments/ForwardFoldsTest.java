package org.covscatter.experiments;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.grack.nanojson.JsonObject;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.covscatter.Matrix;
import org.covscatter.Note;
import org.covscatter.experiments.internal.notes.StudyNote;
import org.covscatter.experiments.internal.protocol.Dataset;
import org.covscatter.experiments.internal.protocol.ForwardFolds;
import org.covscatter.experiments.internal.protocol.Grouping;
import org.covscatter.experiments.internal.protocol.Split;
import org.covscatter.internal.math.Matrices;
import org.covscatter.internal.math.Vectors;
import org.junit.jupiter.api.Test;
import tech.tablesaw.api.Table;

class ForwardFoldsTest {
  private static final Dataset DATA = Cohorts.adults(120, 6, 20, 80, 2);

  /** The rows are stored out of order. */
  private static final double[] TIMES = Vectors.of(120, row -> row * 7 % 120);

  private static Evaluation evaluate(Matrix rows, double[] targets) {
    return Study.builder()
        .data(rows, targets)
        .order(TIMES)
        .gap(2)
        .folds(2)
        .methods(Cohorts.ALL)
        .search("scales", "4")
        .search("layers", "2")
        .build()
        .evaluate();
  }

  /** The first fold tests the times 40 to 79, and may learn from 0 to 37. */
  @Test
  void changingTheGapAndTheLaterRowsChangesNothingThatAFoldFittedOrChose() {
    IntPredicate changed = row -> TIMES[row] >= 80 || TIMES[row] == 38 || TIMES[row] == 39;
    double[] ages = DATA.targets(DATA.allRows());
    Evaluation before = evaluate(DATA.features(), ages);
    Evaluation after =
        evaluate(
            Matrices.of(
                120,
                6,
                row -> Vectors.times(changed.test(row) ? 1.5 : 1, DATA.features().row(row))),
            Vectors.of(120, row -> TIMES[row] >= 38 ? 100 - ages[row] : ages[row]));
    assertThat(before.methods()).hasSize(15);
    for (String method : before.methods()) {
      JsonObject one = Cohorts.json(before).getObject("methods").getObject(method);
      JsonObject other = Cohorts.json(after).getObject("methods").getObject(method);
      assertThat(other.getArray("chosen").get(0))
          .as(method)
          .isEqualTo(one.getArray("chosen").get(0));
      assertThat(other.getArray("validation").get(0))
          .as(method)
          .isEqualTo(one.getArray("validation").get(0));
    }
    assertThat(firstFold(after)).hasSize(15 * 40).containsExactly(firstFold(before));
  }

  private static double[] firstFold(Evaluation evaluation) {
    Table rows = evaluation.predictions();
    return rows.where(rows.intColumn("split").isEqualTo(0))
        .doubleColumn("prediction")
        .asDoubleArray();
  }

  private static List<Integer> range(int from, int to) {
    return IntStream.range(from, to).boxed().toList();
  }

  @Test
  void equalPlacesStayTogetherAndSettingsAreChosenForwardToo() {
    Split last =
        new ForwardFolds(Vectors.of(120, row -> Math.floor(row / 10.0)), 3)
            .folds(2)
            .split(DATA, 0)
            .all()
            .get(1);
    assertThat(last.test()).isEqualTo(range(80, 120));
    assertThat(last.fit()).isEqualTo(range(0, 70));
    assertThat(last.forward().orElseThrow().test()).isEqualTo(range(50, 70));
    assertThat(last.forward().orElseThrow().train()).isEqualTo(range(0, 40));
  }

  @Test
  void aGroupThatIsTestedTrainsNothing() {
    Dataset grouped =
        DATA.with(
            Grouping.of(
                120, List.of(), IntStream.range(0, 120).mapToObj(row -> "g" + row / 7).toList()));
    assertThat(
            new ForwardFolds(Vectors.of(120, row -> row), 0)
                .folds(2)
                .split(grouped, 0)
                .all()
                .get(0)
                .fit())
        .isEqualTo(range(0, 35));
  }

  @Test
  void anOrderThatCanNotGiveForwardFoldsIsRefused() {
    assertThatThrownBy(() -> Cohorts.study(DATA).order(new double[120]).build().evaluate())
        .hasMessageContaining("6 different places");
    assertThatThrownBy(() -> Cohorts.study(DATA).order(TIMES).gap(20).build().evaluate())
        .hasMessageContaining("smaller gap");
    assertThatThrownBy(() -> Cohorts.study(DATA).order(TIMES).splits(3).build())
        .hasMessageContaining("no other splits");
    assertThatThrownBy(() -> Cohorts.study(DATA).gap(1).build()).hasMessageContaining("order()");
  }

  @Test
  void rowsThatAreOnlySortedByTheirTargetOrClassGetNoNote() {
    Random random = new Random(3);
    double[] rising = Vectors.of(200, row -> row);
    Matrix rows = Matrices.of(200, 5, row -> Vectors.minus(Vectors.normal(5, random), row));
    Matrix apart =
        Matrices.of(200, 5, row -> Vectors.minus(Vectors.normal(5, random), row < 100 ? 0 : 9));
    assertThat(
            Study.builder().data(rows, rising).methods("ridge").folds(5).build().evaluate().notes())
        .isEmpty();
    assertThat(
            Study.builder()
                .classes(apart, IntStream.range(0, 200).mapToObj(row -> "c" + row / 100).toList())
                .methods("ridge")
                .folds(5)
                .build()
                .evaluate()
                .notes())
        .noneMatch(note -> note.contains("neighbouring"));
  }

  @Test
  void repeatsOfASubjectGetTheNoteUnlessTheyAreAGroup() {
    int[] repeats = IntStream.range(0, 360).map(row -> row / 3).toArray();
    Study.Builder study =
        Study.builder()
            .data(
                DATA.features().selectRows(repeats),
                Vectors.select(DATA.targets(DATA.allRows()), repeats))
            .methods("ridge")
            .folds(5);
    assertThat(study.build().evaluate().detailedNotes())
        .extracting(Note::kind)
        .contains(StudyNote.SERIAL_CORRELATION);
    assertThat(
            study
                .groups(Arrays.stream(repeats).mapToObj(Integer::toString).toList())
                .build()
                .evaluate()
                .notes())
        .noneMatch(note -> note.contains("neighbouring"));
  }
}

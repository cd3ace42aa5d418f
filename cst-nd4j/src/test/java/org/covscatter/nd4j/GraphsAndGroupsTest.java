package org.covscatter.nd4j;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.covscatter.Cst;
import org.covscatter.FittedCst;
import org.covscatter.InvalidInputException;
import org.covscatter.Matrix;
import org.covscatter.Note;
import org.covscatter.internal.math.Matrices;
import org.covscatter.internal.math.Vectors;
import org.covscatter.internal.words.ErrorKind;
import org.covscatter.internal.words.FitNote;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Fits on a graph, on groups of columns and with other estimators, and the notes and errors that
 * they give.
 */
class GraphsAndGroupsTest {
  @TempDir Path folder;

  @Test
  void aGraphModelsSettingsCanBeGivenBackToTheBuilder() {
    Matrix graph = Matrix.of(new double[][] {{0, 1, 0}, {1, 0, 2}, {0, 2, 0}});
    Matrix rows = Matrix.of(new double[][] {{1, 2, 4}, {0, 5, 1}, {2, 2, 0}, {3, 1, 1}});
    FittedCst first = Cst.builder().graph(graph).build().fit(rows);
    assertThat(
            Cst.builder()
                .settings(first.settings())
                .graph(graph)
                .build()
                .fit(rows)
                .transform(rows)
                .row(1))
        .containsExactly(first.transform(rows).row(1));
    assertThatThrownBy(() -> Cst.builder().settings(first.settings()).build().fit(rows))
        .isInstanceOfSatisfying(
            InvalidInputException.class,
            e -> assertThat(e.note().options()).containsExactly("graph"))
        .hasMessageContaining("give it with graph()");
  }

  @Test
  void eachModelKeepsItsOwnGroupsOfColumns() throws IOException {
    Cst cst =
        Cst.builder()
            .layers(1)
            .standardize(false)
            .aggregation("groups:columns=left=lh_*/*_a+rh_b")
            .build();
    Matrix rows = Matrix.of(new double[][] {{1, 2, 6, 11}, {0, 1, 0, 1}});
    FittedCst first = cst.fit(rows.withColumnNames(List.of("lh_a", "lh_b", "rh_a", "rh_b")));
    FittedCst second = cst.fit(rows.withColumnNames(List.of("rh_b", "x", "lh_a", "lh_b")));
    first.save(folder.resolve("m.cst"));
    for (FittedCst same : List.of(first, FittedCst.load(folder.resolve("m.cst")))) {
      assertThat(same.featureNames()).containsExactly("x.left", "x.*_a+rh_b");
      assertThat(same.transform(rows).row(0)).containsExactly(1.5, 6);
    }
    assertThat(second.transform(rows).row(0)).containsExactly(8.5, 3.5);
    assertThatThrownBy(() -> cst.fit(rows)).hasMessageContaining("'lh_*' matches no column");
  }

  @Test
  void aWholeMatrixIsRefusedWhereItIsTooLarge() {
    Random random = new Random(0);
    Matrix wide = Matrices.of(3, 40_000, row -> Vectors.normal(40_000, random));
    assertThatThrownBy(() -> Cst.builder().estimator("threshold").build().fit(wide))
        .isInstanceOfSatisfying(
            InvalidInputException.class,
            e -> assertThat(e.note().kind()).isEqualTo(ErrorKind.TOO_LARGE))
        .hasMessageContaining("threshold needs matrices of 40,000 x 40,000");
  }

  @Test
  void aDeadFilterGetsANote() {
    Random random = new Random(0);
    List<Note> notes = new ArrayList<>();
    Matrix rows =
        Matrices.of(
            200,
            30,
            row ->
                Vectors.plus(
                    Vectors.normal(30, random),
                    random.nextGaussian(),
                    Vectors.of(30, column -> 1)));
    Cst.builder().wavelets("hann-adaptive").onEachNote(notes::add).build().fit(rows);
    assertThat(notes).isEmpty();
    Cst.builder().onEachNote(notes::add).build().fit(rows);
    assertThat(notes).extracting(Note::kind).containsExactly(FitNote.DEAD_FILTERS);
    assertThat(notes.get(0).options()).contains("operator");
    assertThat(notes.get(0).toString()).contains("h1 is dead", "operator log");
  }
}

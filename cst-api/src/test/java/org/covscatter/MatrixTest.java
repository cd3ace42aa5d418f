package org.covscatter;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class MatrixTest {
  private final Matrix matrix =
      Matrix.of(new double[][] {{1, 2, 3}, {4, 5, 6}}).withColumnNames(List.of("a", "b", "c"));

  @Test
  void copiesOnTheWayInAndOut() {
    double[][] rows = {{1, 2}};
    Matrix copy = Matrix.of(rows);
    rows[0][0] = 9;
    copy.row(0)[0] = 9;
    copy.toArray()[0][0] = 9;
    assertThat(copy.get(0, 0)).isEqualTo(1);
  }

  @Test
  void unnamedColumnsAreNumbered() {
    Matrix unnamed = Matrix.of(new double[1][2]);
    assertThat(unnamed.hasColumnNames()).isFalse();
    assertThat(unnamed.columnNames()).containsExactly("c0", "c1");
  }

  @Test
  void selectionsKeepTheirNames() {
    Matrix selected = matrix.selectColumns(2, 0).selectRows(1, 1, 0);
    assertThat(selected.toArray()).isEqualTo(new double[][] {{6, 4}, {6, 4}, {3, 1}});
    assertThat(selected.columnNames()).containsExactly("c", "a");
    assertThat(Matrix.stack(List.of(matrix, matrix)).column(1)).containsExactly(2, 5, 2, 5);
  }

  @Test
  void rowsInLaterBlocksKeepTheirPlaces() {
    Matrix.Builder builder = Matrix.builder(40, 100_000);
    IntStream.range(0, 20).parallel().forEach(row -> builder.set(row, 99_999, row));
    Matrix built = builder.build();
    for (int row = 0; row < 40; row++) {
      assertThat(built.get(row, 99_999)).isEqualTo(row < 20 ? row : 0);
    }
  }

  @Test
  void aBuiltMatrixCanNoLongerBeChanged() {
    Matrix.Builder builder = Matrix.builder(1, 1);
    builder.build();
    assertThatThrownBy(() -> builder.set(0, 0, 1)).isInstanceOf(IllegalStateException.class);
  }

  @Test
  void aColumnPastTheEndIsNotTheNextRow() {
    assertThatThrownBy(() -> matrix.get(0, 3)).isInstanceOf(IndexOutOfBoundsException.class);
    assertThatThrownBy(() -> Matrix.builder(2, 2).set(0, 2, 1))
        .isInstanceOf(IndexOutOfBoundsException.class);
  }

  @Test
  void wrongShapesAndNamesAreRefused() {
    assertThatThrownBy(() -> Matrix.of(new double[][] {{1, 2}, {3}}))
        .hasMessage("row 2 has 1 values, but row 1 has 2");
    assertThatThrownBy(() -> matrix.withColumnNames(List.of("a", "b", "a")))
        .hasMessage("two columns are named 'a'");
    assertThatThrownBy(() -> matrix.withColumnNames(List.of("a")))
        .hasMessage("got 1 column names for 3 columns");
    assertThatThrownBy(() -> Matrix.stack(List.of(matrix, matrix.selectColumns(0))))
        .hasMessage("can't stack 1 columns under 3");
    assertThatThrownBy(() -> Matrix.builder(1 << 30, 1 << 20))
        .hasMessageContaining("work in chunks");
  }
}

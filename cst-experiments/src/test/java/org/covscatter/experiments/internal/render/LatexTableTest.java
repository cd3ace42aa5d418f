package org.covscatter.experiments.internal.render;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** What pdflatex makes of the tables is checked by .ci/check-latex. */
class LatexTableTest {
  @Test
  void anyTextBecomesAsciiThatRunsNoCommand() {
    assertThat(LatexText.escape("[τ] \\input{x} é 中 a--b 5%"))
        .isEqualTo("{}[$\\tau$] \\textbackslash{}input\\{x\\} \\'{e} (U+4E2D) a-{}-b 5\\%");
  }

  @Test
  void aLargeTableIsCutIntoTabularsThatHoldEveryCellOnce() {
    List<List<String>> cells =
        IntStream.range(0, 101)
            .mapToObj(
                row ->
                    IntStream.range(0, 13)
                        .mapToObj(column -> "r" + row + "c" + column + "x")
                        .toList())
            .toList();
    String latex = LatexTable.of(cells);
    assertThat(latex.split("\\\\noindent", -1))
        .hasSizeGreaterThan(4)
        .allMatch(part -> part.lines().count() < 45);
    cells.stream()
        .skip(1)
        .flatMap(row -> row.stream().skip(1))
        .forEach(cell -> assertThat(latex).containsOnlyOnce(cell));
  }
}

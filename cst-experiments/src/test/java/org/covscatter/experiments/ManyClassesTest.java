package org.covscatter.experiments;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.covscatter.Matrix;
import org.covscatter.internal.math.Matrices;
import org.junit.jupiter.api.Test;

/** The limit that the heap sets on a search over many classes. */
class ManyClassesTest {
  /** The scores of so many candidates would take about 1,000 GB. */
  @Test
  void classesWhoseScoresCanNotFitInTheHeapAreRefused() {
    Matrix rows = Matrices.of(5000, 2, row -> new double[] {row % 7, row % 11});
    Study study =
        Study.builder()
            .classes(rows, IntStream.range(0, 5000).mapToObj(row -> "c" + row % 500).toList())
            .methods("ridge")
            .search(
                "alpha",
                IntStream.rangeClosed(1, 16_000)
                    .mapToObj(Integer::toString)
                    .collect(Collectors.joining(",")))
            .build();
    assertThatThrownBy(() -> study.train("kind"))
        .hasMessageContainingAll("500 classes on 5,000 rows", "-Xmx");
  }
}

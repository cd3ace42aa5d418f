package org.covscatter.experiments;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import org.covscatter.experiments.internal.protocol.AbsentClasses;
import org.covscatter.experiments.internal.protocol.Dataset;
import org.covscatter.experiments.internal.protocol.Split;
import org.covscatter.internal.math.Matrices;
import org.covscatter.internal.math.Vectors;
import org.junit.jupiter.api.Test;

/** The log has 120 rows, so two forward folds learn from its first 40 and its first 80. */
class AbsentClassesTest {
  private static Dataset log(Integer... faults) {
    Random random = new Random(1);
    return Dataset.ofClasses(Matrices.of(120, 3, row -> Vectors.normal(3, random)), states(faults));
  }

  private static List<String> states(Integer... faults) {
    return IntStream.range(0, 120)
        .mapToObj(row -> Set.of(faults).contains(row) ? "fault" : "ok")
        .toList();
  }

  private static Study.Builder study(Integer... faults) {
    return Study.builder().classes(log(faults).features(), states(faults)).methods("ridge");
  }

  private static Study forward(Integer... faults) {
    return study(faults).order(Vectors.of(120, row -> row)).folds(2).build();
  }

  @Test
  void aFoldThatNeverSawAClassIsNoted() {
    assertThat(forward(45, 70, 100).evaluate().notes())
        .anyMatch(note -> note.startsWith("the train rows have no 'fault' in 1 of the 2 splits;"))
        .noneMatch(note -> note.contains("last quarter"));
  }

  @Test
  void soIsAClassThatEitherPartOfForwardValidationLacks() {
    for (Study study : List.of(forward(10, 50, 89), forward(90, 100))) {
      assertThat(study.train("state").notes())
          .anyMatch(note -> note.contains("one of those two parts has no 'fault';"));
    }
  }

  @Test
  void soIsAGroupThatHoldsAWholeClass() {
    List<String> sites = IntStream.range(0, 120).mapToObj(row -> "site" + row / 30).toList();
    assertThat(study(3, 4, 5).groups(sites).foldsByGroup().build().evaluate().notes())
        .anyMatch(note -> note.startsWith("the train rows have no 'fault' in 1 of the 4 splits;"));
  }

  @Test
  void soAreValidationRowsWithoutAClass() {
    Split split = new Split(List.of(), List.of(0, 1), List.of(2, 3), List.of(4, 5));
    assertThat(AbsentClasses.notes(log(0, 4), List.of(split)))
        .singleElement()
        .asString()
        .startsWith("the validation rows have no 'fault';");
  }

  @Test
  void aClassThatIsInEveryPartGetsNoSuchNote() {
    Study study = forward(10, 35, 70, 100);
    assertThat(List.of(study.evaluate().notes(), study.train("state").notes()))
        .allSatisfy(notes -> assertThat(notes).noneMatch(note -> note.contains("no 'fault'")));
  }
}

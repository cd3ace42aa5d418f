package org.covscatter.data;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.covscatter.data.internal.notes.ReadError;
import org.covscatter.data.internal.notes.ReadNote;
import org.covscatter.internal.messages.UserOption;
import org.junit.jupiter.api.Test;

/** Each guess of the reader: where it must not be made, and how it is overruled. */
class GuessesTest extends TableFiles {
  private static String lines(int count, IntFunction<String> row) {
    return IntStream.range(0, count).mapToObj(row).collect(Collectors.joining("\n", "", "\n"));
  }

  @Test
  void separatorsThatTieAreRefusedAndEitherCanBeGiven() throws IOException {
    String text = "a;x,b\n1;x,2\n3;y,4\n";
    assertRefused(csv(text), ReadError.AMBIGUOUS_SEPARATOR, UserOption.SEPARATORS);
    assertThat(read(csv(text).separators(List.of(";"))).values()).isDeepEqualTo(rows(1, 1, 3));
    assertThat(read(csv(text).separators(List.of(","))).values()).isDeepEqualTo(rows(1, 2, 4));
    assertThat(read(csv("a:b\n1.5:2\n").separators(List.of(":"))).values())
        .isDeepEqualTo(rows(2, 1.5, 2));
  }

  @Test
  void anOpenQuoteOutsideTheLinesDoesNoHarm() throws IOException {
    assertThat(read(csv("\"draft\na,b\n1.5,2\n\"end").lines(List.of("2-3"))).values())
        .isDeepEqualTo(rows(2, 1.5, 2));
  }

  @Test
  void aLastRowThatWasCutOffIsNoFooter() throws IOException {
    assertRefused(
        csv("id,a,b\ns1,1.5,2\ns2,2.5,3\ns3"),
        ReadError.RAGGED_ROW,
        "line 4",
        UserOption.LINE_RANGE.with("1-3"));
  }

  @Test
  void aFewValuesWithAUnitStayWordsUnlessAskedFor() throws IOException {
    String text =
        "id,field,x\n"
            + lines(20, row -> "s" + row + (row % 2 == 0 ? ",3T," : ",1.5T,") + row + ".5");
    assertThat(read(csv(text)).names()).containsExactly("x");
    assertThat(read(csv(text).features(List.of("field"))).values()[1]).containsExactly(1.5);
  }

  @Test
  void aSecondUnitFarDownIsRefused() throws IOException {
    String text = "id,mass\n" + lines(150, row -> "s" + row + "," + row + ".5 kg") + "last,900 g\n";
    assertRefused(csv(text), ReadError.MIXED_UNITS, "line 152", "'900 g'");
  }

  @Test
  void bracketsBesideMinusSignsOrAroundEveryNumberAreNoLosses() throws IOException {
    assertRefused(csv("id,a\ns1,-1.5\ns2,(2.5)\ns3,3.5\n"), ReadError.NOT_A_NUMBER, "'(2.5)'");
    assertThat(read(csv("id,a,se\ns1,1.5,(0.1)\ns2,2.5,(0.2)\ns3,3.5,(0.3)\n")).names())
        .containsExactly("a");
  }

  @Test
  void aTableOfPercentagesNeedsNoHeader() throws IOException {
    assertThat(read(csv("1.5%,2%\n3%,4.5%\n0.5%,1%\n")).values())
        .isDeepEqualTo(rows(2, 1.5, 2, 3, 4.5, 0.5, 1));
  }

  @Test
  void aSortedTargetWithAUnitIsNumbers() throws IOException {
    String text = "x,age\n" + lines(600, row -> row % 7 + ".5," + (20 + row / 40) + "Y");
    read(csv(text).target("age").task(Task.EITHER)).assertNote(ReadNote.UNITS_DROPPED, "'Y'");
  }

  @Test
  void aCodeOnNoListIsNotedButACommonZeroIsNot() throws IOException {
    IntFunction<String> row =
        r -> (r % 9 == 4 ? 4321 : 10 + r * 7 % 23) + ".0," + (r % 2 == 0 ? 0 : r * 3 % 17) + ".0";
    read(csv("a,b\n" + lines(60, row)))
        .assertNote(ReadNote.MISSING_CODE, "4321", "(7 cells of 'a')", UserOption.MISSING_CODES);
  }

  @Test
  void aDateThatIsStoredAsANumberIsNoted() throws IOException {
    read(csv("id,a,scan_date\ns1,1.5,45012\ns2,2.5,44870\n"))
        .assertNote(ReadNote.TIMES, "'scan_date'");
  }

  @Test
  void oneSessionIsNotMatchedWithAnother() throws IOException {
    Path labels = file("l.csv", "id,y\nsub-1_ses-b,1\nsub-2_ses-b,2\n");
    assertRefused(
        csv("id,a\nsub-1_ses-a,1.5\nsub-2_ses-a,2.5\n").labels(labels).target("y"),
        ReadError.NO_COMMON_IDS,
        "'sub-1_ses-a'",
        "'sub-1_ses-b'");
  }

  @Test
  void labelsGoByRowOrderOnlyWithNoIdsOrWhenTold() throws IOException {
    Path labels = file("l.csv", "id,y\np,1\nq,2\n");
    String data = "a,b\n1.5,2.5\n3.5,0.5\n";
    assertRefused(csv(data).labels(labels).target("y"), ReadError.NO_COMMON_IDS, UserOption.NO_IDS);
    read(csv(data).labels(labels).target("y").ids(List.of("none")))
        .assertNote(ReadNote.JOINED_BY_ORDER);
    assertRefused(
        csv(data).labels(file("short.csv", "y\n1.5\n")).target("y"),
        ReadError.UNEQUAL_ROW_COUNTS,
        "2 rows",
        "has 1");
  }

  @Test
  void aColumnNamedNoneCanStillBeTheId() throws IOException {
    assertThat(read(csv("a,none\n1.5,7\n2.5,3\n").ids(List.of("none"))).ids())
        .containsExactly("7", "3");
  }

  @Test
  void namesThatAreTheSameInRMatchNothing() throws IOException {
    assertRefused(
        csv("a.b,c\n1.5,2.5\n").modelColumns(List.of("a-b", "a+b", "c"), true, new double[3]),
        "'a-b'");
  }

  @Test
  void aMergedCellNamesTheColumnsThatItSpans() throws IOException {
    assertThat(
            read(csv(",Left,,Right,\nid,a,b,a,b\ns1,1.5,2,3,4\n").headerRanges(List.of("1-2")))
                .names())
        .containsExactly("Left_a", "Left_b", "Right_a", "Right_b");
  }
}

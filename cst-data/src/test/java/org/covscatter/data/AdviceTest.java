package org.covscatter.data;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.covscatter.InvalidInputException;
import org.covscatter.Note;
import org.covscatter.data.internal.notes.ReadError;
import org.covscatter.data.internal.notes.ReadNote;
import org.covscatter.internal.messages.UserOption;
import org.junit.jupiter.api.Test;

/** Notes and errors carry their options as values, which each front end words in its own way. */
class AdviceTest extends TableFiles {
  private static final Note.Wording NAMES =
      (option, value, inJava) -> Optional.of("<" + option + ">");

  @Test
  void javaGetsAdviceThatCompiles() throws IOException {
    assertRefused(
        csv("id,a,b\n,mm,mm\nx,1.5,2\ny,3,4\n"),
        "headerRows(List.of(2))",
        "headerRanges(List.of(\"1-2\"))");
    assertRefused(csv("id,a\nx,1.5\ny,2\nTotal,3.5\n"), "lines(List.of(\"1-3\"))");
    assertRefused(
        csv("id,a\nx,1.5\ny,NA\n"), "missing(MissingValues.DROP)", "missing(MissingValues.MEAN)");
    assertRefused(
        csv("a\n1.5\n").labels(file("y.csv", "id,y\np,1\n")).target("y"), "ids(List.of(\"none\"))");
  }

  @Test
  void theSummaryJoinsTheNotesOnFilesAndGivesEachNoteOnValuesALine() throws IOException {
    Read read =
        read(
            csv("100% made up\n\nid,age,a\nx,31.5,1.5\ny,40.5,NA\nz,22.5,2\n")
                .missing(MissingValues.DROP));
    assertThat(read.notes())
        .extracting(Note::kind, Note::severity)
        .containsExactly(
            tuple(ReadNote.ROWS_READ, Note.Severity.FACT),
            tuple(ReadNote.COLUMNS_USED, Note.Severity.FACT),
            tuple(ReadNote.DROPPED_ROWS, Note.Severity.FACT),
            tuple(ReadNote.SKIPPED_LINES, Note.Severity.FACT),
            tuple(ReadNote.COVARIATES, Note.Severity.WARNING));
    List<String> texts = read.notes().stream().map(Note::toString).toList();
    assertThat(read.summary().lines())
        .containsExactly(
            texts.get(0),
            texts.get(1),
            "Note: " + texts.get(2) + "; " + texts.get(3) + ".",
            "Note: " + texts.get(4) + ".");
  }

  @Test
  void aColumnThatIsNamedLikeAnOptionIsNotReworded() throws IOException {
    Read read = read(csv("a,b stack()\n1.5,2.5\n").features(List.of("a")));
    assertThat(read.notes().get(1).text(NAMES)).contains("'b stack()' (not in <features>)");
  }

  @Test
  void anErrorAboutOneOfSeveralFilesKeepsItsKindAndOptions() throws IOException {
    Path good = file("good.csv", "id,c\nx,1.5\n");
    assertRefused(
        reader(good, file("tie.csv", "a;x,b\n1;x,2\n3;y,4\n")),
        ReadError.AMBIGUOUS_SEPARATOR,
        UserOption.SEPARATORS,
        "once a file");
    assertThat(
            assertRefused(reader(good, good).headerRows(List.of(1, 9)), ReadError.EMPTY_HEADER_LINE)
                .toString())
        .doesNotContain("once a file");
  }

  @Test
  void aMalformedGlobNamesItsOption() throws IOException {
    InvalidInputException error =
        (InvalidInputException)
            assertRefused(csv("a,b\n1.5,2.5\n").exclude(List.of("[z-a]")), "'[z-a]'").actual();
    assertDetails(error.note(), UserOption.EXCLUDE);
  }

  @Test
  void aRepeatedSubjectIsAWarningThatAdvisesAGroup() throws IOException {
    try (Table table =
        csv("scan,subject,a\nf1,p,1.5\nf2,p,2.5\nf3,q,0.5\n").ids(List.of("scan")).build().open()) {
      RowGroups groups = table.groups();
      assertThat(groups.detailedNotes())
          .extracting(Note::kind)
          .containsExactly(ReadNote.REPEATED_SUBJECTS);
      assertDetails(
          groups.detailedNotes().get(0), UserOption.GROUP, "'subject'", "2 values in 3 rows");
      assertThat(groups.notes()).containsExactly(groups.detailedNotes().get(0).toString());
    }
  }
}

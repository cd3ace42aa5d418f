package org.covscatter.data;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.covscatter.InvalidInputException;
import org.covscatter.data.internal.notes.ReadError;
import org.covscatter.data.internal.notes.ReadNote;
import org.covscatter.internal.messages.UserOption;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Files of different samples go one below the other, and never side by side. */
class StackTest extends TableFiles {
  private TableReader.Builder pair(String top, String bottom) throws IOException {
    return reader(file("a.csv", top.replace('/', '\n')), file("b.csv", bottom.replace('/', '\n')));
  }

  @Test
  void filesWithoutNamesAreStackedByPosition() throws IOException {
    Path array = file("b.npy", npy("<f8", true, rows(2, 5, 6, 7, 8)));
    Read read = read(reader(file("a.csv", "1.5,2\n3,4\n"), array).stack(true));
    assertThat(read.values()).isDeepEqualTo(rows(2, 1.5, 2, 3, 4, 5, 6, 7, 8));
    assertThat(read.all().features().hasColumnNames()).isFalse();
  }

  @Test
  void namedColumnsAreMatchedAndSharedIdsAreNoted() throws IOException {
    Read read = read(pair("id,x,y/p,1.5,2/q,3,4", "y,id,x/6,q,5").stack(true));
    assertThat(read.values()).isDeepEqualTo(rows(2, 1.5, 2, 3, 4, 5, 6));
    assertThat(read.ids()).containsExactly("p", "q", "q");
    read.assertNote(ReadNote.SHARED_IDS, "'q'");
  }

  @Test
  void oneHeaderRowHoldsForAllStackedFiles() throws IOException {
    TableReader.Builder reader = pair("0,1,2/0.5,1.5,1", "0,1,2/2.5,3.5,1").stack(true);
    assertThat(read(reader.headerRows(List.of(0))).values()).hasNumberOfRows(4);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          1.5,2/3,4 | 1.5,2,7/3,4,1 | has 2 and
          x,y/1.5,2 | x,z/1.5,2 | lacks 'y'
          x,y/1.5,2 | 1.5,2/3,4 | a header in every file or in none
          @classLabel true 1/@data/1,2:1 | @targetLabel true/@data/1,2:1 | classes
          """)
  void otherColumnsAreRefused(String top, String bottom, String cause) throws IOException {
    assertRefused(pair(top, bottom).stack(true), ReadError.NOT_STACKABLE, cause);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          1,0.5,2.5/1,1.5,0.5/2,2.5,1.5 | 2,0.1,0.2/1,0.3,0.1/1,0.2,0.6
          up,0.5,2.5/down,1.5,0.5 | up,0.1,0.2/up,0.3,0.1
          p,0.5,2.5/q,1.5,0.5 | r,0.1,0.2/s,0.3,0.1
          x,z,y/0.5,2.5,1/1.5,0.5,1 | x,z/0.1,0.2/0.3,0.1
          id,x,z/1,0.5,2.5/2,1.5,0.5 | id,x,z/1,0.1,0.2/2,0.3,0.1
          """)
  void noAdviceJoinsATrainFileAndATestFile(String train, String test) throws IOException {
    InvalidInputException error =
        (InvalidInputException)
            assertRefused(pair(train, test), "")
                .hasMessageNotContainingAny("rename", "spell")
                .actual();
    assertThat(error.note().options())
        .contains(UserOption.STACK.key(), UserOption.TEST.key())
        .doesNotContain(UserOption.NO_IDS.key());
  }

  @Test
  void aJoinByOrderIsNotedAndMakesNoFeatureOfASecondColumnOfClasses() throws IOException {
    TableReader.Builder reader =
        pair("1,0.5/2,1.5/1,0.7", "2,0.1/1,0.3/1,0.2").ids(List.of("none"));
    read(reader).assertNote(ReadNote.JOINED_SIDE_BY_SIDE, UserOption.STACK);
    assertRefused(reader.target("c0"), ReadError.TARGET_AS_FEATURE, UserOption.STACK);
  }
}

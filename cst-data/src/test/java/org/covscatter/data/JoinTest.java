package org.covscatter.data;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.covscatter.data.internal.notes.ReadError;
import org.covscatter.data.internal.notes.ReadNote;
import org.covscatter.internal.messages.UserOption;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class JoinTest extends TableFiles {
  private Path left;

  @BeforeEach
  void writeLeft() throws IOException {
    left =
        file("lh.tsv", "lh.aparc.thickness\tlh_a\teTIV\ncy\t1.5\t30\nann\t2.5\t10\nbo\t3.5\t20\n");
  }

  @Test
  void filesAreInnerJoinedInTheFirstOnesOrder() throws IOException {
    Read read = read(reader(left, file("rh.csv", "rh_a;who\n4,5;ann\n5,5;di\n6,5;cy\n7,5;ed\n")));
    assertThat(read.ids()).containsExactly("cy", "ann");
    assertThat(read.values()).isDeepEqualTo(rows(3, 1.5, 30, 6.5, 2.5, 10, 4.5));
    assertThat(read.summary())
        .containsPattern("1 row of \\S*.*lh.tsv with no partner")
        .containsPattern("2 rows of .*rh.csv");
  }

  @Test
  void aGapInARowWithNoPartnerIsNoError() throws IOException {
    assertThat(read(reader(left, file("rh.csv", "id,b\nann,1\ndi,NA\n"))).ids())
        .containsExactly("ann");
  }

  @Test
  void aColumnInBothFilesIsUsedOnceIfItAgrees() throws IOException {
    assertThat(read(reader(left, file("same.csv", "id,eTIV,b\nann,10,1\nbo,20,2\n"))).names())
        .containsExactly("lh_a", "eTIV", "b");
    assertRefused(
        reader(left, file("other.csv", "id,eTIV\nann,10\nbo,21\n")),
        ReadError.DUPLICATE_COLUMN,
        "'eTIV'",
        "lh.tsv",
        "other.csv");
  }

  @Test
  void aTieBetweenKeysNeedsTheOption() throws IOException {
    Path twins = file("twins.csv", "self,twin,b\nann,bo,1\nbo,ann,2\n");
    assertRefused(reader(left, twins), ReadError.AMBIGUOUS_JOIN, "'self', 'twin'", UserOption.IDS);
    Read read = read(reader(left, twins).ids(List.of("lh.aparc.thickness", "twin")));
    assertThat(read.all().features().column(2)).containsExactly(2, 1);
  }

  @Test
  void aKeyCountsEachIdOnce() throws IOException {
    Path first = file("first.csv", "id,a\n1,0.5\n2,1.5\n3,2.5\n");
    Path second = file("second.csv", "group,nr\n1,3\n1,2\n2,1\n2,9\n");
    assertThat(read(reader(first, second)).all().features().column(1)).containsExactly(2, 1, 1);
  }

  @Test
  void aRepeatedIdIsNamed() throws IOException {
    Path repeats = file("r.csv", "id,b\nann,1\nbo,2\nann,3\n");
    assertRefused(reader(left, repeats), ReadError.REPEATED_ID, "r.csv, line 4", "'ann'");
    assertRefused(reader(repeats, left), ReadError.REPEATED_ID, "r.csv, line 4", "'ann'");
    assertThat(read(reader(repeats)).ids()).containsExactly("ann", "bo", "ann");
  }

  @Test
  void filesWithNoIdInCommonAreRefused() throws IOException {
    assertRefused(
        reader(file("a.csv", "id,a\n007,1.5\n"), file("b.csv", "id,b\n7,2.5\n")),
        ReadError.NO_COMMON_IDS,
        "'007'",
        "'7'");
    assertRefused(reader(file("c.csv", "a,b\n1.5,2.5\n"), left), ReadError.NO_COMMON_IDS);
  }

  @Test
  void labelsSupplyOnlyTheTarget() throws IOException {
    Path labels = file("p.csv", "nr,name,iq,AGE\n1,bo,99,31.5\n2,cy,oops,NA\n3,zed,101,50\n");
    Read read = read(reader(left).labels(labels).target("age"));
    assertThat(read.names()).containsExactly("lh_a", "eTIV");
    assertThat(read.all().targets()).containsExactly(Double.NaN, Double.NaN, 31.5);
    read.assertNote(ReadNote.ROWS_READ, "known for 1 row");
    read.assertNote(ReadNote.UNLABELED_ROWS, "1 row");
    assertRefused(
        reader(left).labels(labels).target("iq"), ReadError.NOT_A_NUMBER, "line 3", "'oops'");
    assertRefused(
        reader(left).labels(labels).target("sex"),
        ReadError.UNKNOWN_COLUMN,
        UserOption.TARGET,
        "'sex'");
    assertRefused(reader(left).labels(labels), "target()");
  }

  @Test
  void theDatasOwnCopyOfTheTargetIsNoFeature() throws IOException {
    Path labels = file("p.csv", "id,etiv\nann,10\n");
    assertThat(read(reader(left).labels(labels).target("etiv")).names()).containsExactly("lh_a");
  }

  @Test
  void anArrayTakesItsLabelsInRowOrder() throws IOException {
    Path array = file("x.npy", npy("<f8", false, rows(2, 1, 2, 3, 4)));
    Read read = read(reader(array).labels(file("y.csv", "age\n20\n10\n")).target("age"));
    assertThat(read.all().targets()).containsExactly(20, 10);
    read.assertNote(ReadNote.JOINED_BY_ORDER);
    assertRefused(
        reader(array).labels(file("z.csv", "age\n20\n")).target("age"),
        ReadError.UNEQUAL_ROW_COUNTS,
        "2 rows",
        "has 1");
  }

  @Test
  void oneHeaderRowCostsAPlainFileNoRows() throws IOException {
    Path titled = file("titled.csv", "x,y\nid,b\nann,1\nbo,2\ncy,3\n");
    assertThat(read(reader(titled, left).headerRows(List.of(2))).ids())
        .containsExactly("ann", "bo", "cy");
  }

  @Test
  void aRepeatedLabelMattersOnlyIfItIsUsedAndDiffers() throws IOException {
    Path same = file("same.csv", "id,age\nann,5\nbo,7\nann,5.0\nzed,1\nzed,2\n");
    Read read = read(reader(left).labels(same).target("age"));
    assertThat(read.all().targets()).containsExactly(Double.NaN, 5, 7);
    assertThat(read.summary()).containsPattern("left out 2 rows of \\S*same.csv");
    for (String other : List.of("6", "NA")) {
      Path differs = file("differs.csv", "id,age\nann,5\nbo,7\nann," + other + "\n");
      assertRefused(
          reader(left).labels(differs).target("age"),
          ReadError.REPEATED_ID,
          "line 4",
          "'ann'",
          "'age'");
    }
  }

  @Test
  void oneLabelServesAllOfASubjectsRows() throws IOException {
    Path visits = file("v.csv", "id,a\nann,1.5\nbo,2.5\nann,3.5\n,4.5\n,5.5\n");
    Read read =
        read(reader(visits).labels(file("y.csv", "id,age\nbo,7\nann,5\n,9\n")).target("age"));
    assertThat(read.all().targets()).containsExactly(5, 7, 5, Double.NaN, Double.NaN);
  }

  @Test
  void anotherColumnStandsInForAnIdThatMatchesNothing() throws IOException {
    Path scans = file("s.csv", "file,nr,a\nx.nii,12,1.5\ny.nii,11,2.5\nz.nii,12,3.5\n");
    Path labels = file("y.csv", "nr,age\n11,5\n12,7\n");
    Read read = read(reader(scans).labels(labels).target("age"));
    assertThat(read.all().targets()).containsExactly(7, 5, 7);
    assertThat(read.names()).containsExactly("a");
    assertThat(read.ids()).containsExactly("x.nii", "y.nii", "z.nii");
    assertRefused(
        reader(scans).labels(labels).target("age").ids(List.of("file")), ReadError.NO_COMMON_IDS);
  }

  @Test
  void numbersThatMeetByChanceLoseToTheTrueKey() throws IOException {
    Path data = file("d.csv", "id,a\n21,1.5\n22,2.5\n23,3.5\n");
    Path labels =
        file(
            "p.tsv", "participant_id\tage\tiq\nsub-23\t21\t90\nsub-22\t40\t100\nsub-21\t23\t110\n");
    Read read = read(reader(data).labels(labels).target("iq"));
    assertThat(read.all().targets()).containsExactly(110, 100, 90);
    read.assertNote(ReadNote.ID_PART_IGNORED, "'sub-'");
  }

  @Test
  void thePrefixMayBeOnEitherSideButCountsWhereIdsMatchAsWritten() throws IOException {
    Path data = file("d.csv", "id,a\nsub-1,1.5\nsub-2,2.5\n");
    assertThat(
            read(reader(data).labels(file("y.csv", "id,y\n2,5\n1,7\n")).target("y"))
                .all()
                .targets())
        .containsExactly(7, 5);
    assertThat(
            read(reader(data).labels(file("z.csv", "id,y\n2,5\nsub-1,7\n")).target("y"))
                .all()
                .targets())
        .containsExactly(7, Double.NaN);
  }

  @Test
  void sitesAreStackedAndHemispheresThenJoined() throws IOException {
    Read read =
        read(
            reader(
                file("a-lh.csv", "id,l1,l2\nann,1.5,2.5\n"),
                file("a-rh.csv", "id,r\nann,3.5\n"),
                file("b-lh.csv", "l2;id;l1\n5,5;bo;4,5\n8,5;cy;7,5\n"),
                file("b-rh.csv", "id,r\ncy,9.5\nbo,6.5\n")));
    assertThat(read.ids()).containsExactly("ann", "bo", "cy");
    assertThat(read.values()).isDeepEqualTo(rows(3, 1.5, 2.5, 3.5, 4.5, 5.5, 6.5, 7.5, 8.5, 9.5));
    read.assertNote(ReadNote.STACKED, "2 files");
  }

  @Test
  void filesThatShareAnIdAreNotStacked() throws IOException {
    Path one = file("1.csv", "id,a\nann,1.5\nbo,2.5\n");
    Path clash = file("3.csv", "id,a\ndi,3.5\nbo,4.5\n");
    assertRefused(reader(one, clash), ReadError.DUPLICATE_COLUMN);
    assertRefused(
        reader(one, file("2.csv", "id,a\ncy,1.5\n"), clash),
        ReadError.REPEATED_ID,
        "3.csv, line 3",
        "'bo'");
  }

  @Test
  void aFaultInAStackIsNamedInItsOwnFile() throws IOException {
    Path one = file("1.csv", "a,b\n1.5,2.5\n3.5,4.5\n");
    assertThat(read(reader(one, file("2.csv", "a,b\n5.5,6.5\n"))).values())
        .isDeepEqualTo(rows(2, 1.5, 2.5, 3.5, 4.5, 5.5, 6.5));
    assertRefused(
        reader(one, file("3.csv", "a,b\n5.5,6.5\n7.5,NA\n")),
        ReadError.MISSING_VALUE,
        "3.csv, line 3, column 'b'");
  }
}

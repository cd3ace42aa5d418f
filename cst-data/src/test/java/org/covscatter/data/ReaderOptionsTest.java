package org.covscatter.data;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.List;
import org.covscatter.data.internal.notes.ReadError;
import org.covscatter.data.internal.notes.ReadNote;
import org.covscatter.internal.messages.UserOption;
import org.dhatim.fastexcel.Workbook;
import org.dhatim.fastexcel.Worksheet;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ReaderOptionsTest extends TableFiles {
  @Test
  void codesMatchNumbersByValueAndWordsInAnyCaseButNeverAnId() throws IOException {
    Read read =
        read(
            csv("id,a,y\n-99,1.5,89+\nb,-99.0,2\nc,3.5,Refused\nd,4.5,-99\n")
                .target("y")
                .missingCodes(List.of("-99", "89+", "refused"))
                .missing(MissingValues.DROP));
    assertThat(read.ids()).containsExactly("-99", "c", "d");
    assertThat(read.all().targets()).containsExactly(Double.NaN, Double.NaN, Double.NaN);
  }

  @Test
  void codesHoldInAnArrayOfFloats() throws IOException {
    byte[] array = npy("<f4", false, rows(2, 1, 2, -999.9, 4, 5, 6));
    assertThat(
            read(piped(array).missingCodes(List.of("-999.9")).missing(MissingValues.MEAN)).values())
        .isDeepEqualTo(rows(2, 1, 2, 3, 4, 5, 6));
  }

  @Test
  void textAndArraysAreTransposedButLabelsAreNot() throws IOException {
    Read read =
        read(
            csv("gene,about,s1,s2,s3\nA,kinase,1.5,2.5,3.5\nB,kinase,4.5,5.5,6.5\n")
                .transpose(true)
                .labels(file("y.csv", "id,y\ns3,30\ns1,10\ns2,20\n"))
                .target("y"));
    assertThat(read.names()).containsExactly("A", "B");
    assertThat(read.values()).isDeepEqualTo(rows(2, 1.5, 4.5, 2.5, 5.5, 3.5, 6.5));
    assertThat(read.all().targets()).containsExactly(10, 20, 30);
    for (boolean fortran : List.of(false, true)) {
      assertThat(
              read(piped(npy("<f8", fortran, rows(3, 1, 2, 3, 4, 5, 6))).transpose(true)).values())
          .isDeepEqualTo(rows(2, 1, 4, 2, 5, 3, 6));
    }
    assertThat(read(csv("1.5 2.5 0.5\n4.5 3.5 6.5\n").transpose(true)).values())
        .isDeepEqualTo(rows(2, 1.5, 4.5, 2.5, 3.5, 0.5, 6.5));
  }

  @Test
  void aFaultInATransposedFileIsNamedAsTheFileHasIt() throws IOException {
    assertRefused(
        csv("gene,s1,s2,s3\nA,1.5,2.5,3.5\nB,4.5,NA,6.5\n").transpose(true),
        ReadError.MISSING_VALUE,
        "column 3, row 'B'");
  }

  @ParameterizedTest
  @CsvSource({"windows-1251,кора", "ISO-8859-2,grubość", "Shift_JIS,皮質", "UTF-16BE,объём"})
  void aNamedEncodingIsObeyedAndAUtf8PartnerStaysUtf8(String encoding, String word)
      throws IOException {
    Charset charset = Charset.forName(encoding);
    Path data = file("d.csv", ("id," + word + "\n" + word + ",1.5\nb,2.5\n").getBytes(charset));
    Path labels = file("y.csv", "id,y\n" + word + ",7\n");
    Read read = read(reader(data).encoding(charset).labels(labels).target("y"));
    assertThat(read.names()).containsExactly(word);
    assertThat(read.all().targets()).containsExactly(7, Double.NaN);
  }

  @Test
  void bytesThatAreNotOfTheNamedEncodingAreRefused() throws IOException {
    assertRefused(
        piped("id,größe\na,1.5\n".getBytes(ISO_8859_1)).encoding(UTF_8),
        ReadError.WRONG_ENCODING,
        UserOption.ENCODING);
  }

  @Test
  void aSheetIsChosenByNameForEachWorkbook() throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (Workbook book = new Workbook(bytes, "test", "1.0")) {
      for (String name : List.of("Left", "Right")) {
        Worksheet sheet = book.newWorksheet(name);
        sheet.value(0, 0, "id");
        sheet.value(0, 1, name);
        sheet.value(1, 0, "ann");
        sheet.value(1, 1, name.length() + 0.5);
      }
    }
    Path book = file("b.xlsx", bytes.toByteArray());
    read(reader(book)).assertNote(ReadNote.CHOSE_SHEET, "'Left'", UserOption.SHEETS);
    assertThat(read(reader(book).sheets(List.of("right"))).names()).containsExactly("Right");
    assertThat(read(reader(book, book).sheets(List.of("Right", "Left"))).values())
        .isDeepEqualTo(rows(2, 5.5, 4.5));
    assertRefused(reader(book).sheets(List.of("Both")), ReadError.UNKNOWN_SHEET, "'Left', 'Right'");
    assertRefused(csv("a\n1.5\n").sheets(List.of("Left")), "0 workbooks");
  }

  @Test
  void arffIsReadWithItsQuotesGapsAndComments() throws IOException {
    String head =
        "% made up\n@RELATION r\n@attribute 'left side' numeric\n@attribute kind {a,b}\n@attribute 2 real\n@data\n";
    Read read =
        read(csv(head + "1.5,'a',2.5 % note\n?,b,1\n3.5, a, 4.5\n").missing(MissingValues.DROP));
    assertThat(read.names()).containsExactly("left side", "2");
    assertThat(read.values()).isDeepEqualTo(rows(2, 1.5, 2.5, 3.5, 4.5));
    assertRefused(csv(head + "{0 1.5, 2 2.5}\n"), "sparse");
  }
}

package org.covscatter.data;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.covscatter.data.internal.io.InputLimits;
import org.covscatter.data.internal.notes.ReadError;
import org.covscatter.data.internal.notes.ReadNote;
import org.covscatter.internal.messages.UserOption;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class DialectTest extends TableFiles {
  private static final String CLEAN =
      "subject,größe,volume\nZoë,-2.5,1840000\nbo,0.125,1234.5\ncy,3,998\n";
  private static final double[][] VALUES = rows(2, -2.5, 1840000, 0.125, 1234.5, 3, 998);
  private static final String EUROPEAN = CLEAN.replace(',', ';').replace('.', ',');

  static Stream<Arguments> forms() throws IOException {
    return Stream.of(
        form("clean", CLEAN),
        form("tabs", CLEAN.replace(',', '\t')),
        form("semicolons", CLEAN.replace(',', ';')),
        form("bars", CLEAN.replace(',', '|')),
        form("runs of spaces", CLEAN.replace(",", "   ").replace("\n", " \n  ")),
        form("spaces and tabs", CLEAN.replace(",1", "\t1").replace(",", "  ")),
        form("CRLF", CLEAN.replace("\n", "\r\n")),
        form("CR", CLEAN.replace('\n', '\r')),
        form("no last line end", CLEAN.strip()),
        form("byte-order mark", "\ufeff" + CLEAN.replace("subject", "\"subject\"")),
        Arguments.of("UTF-16LE", ("\ufeff" + CLEAN).getBytes(UTF_16LE)),
        Arguments.of("UTF-16BE", ("\ufeff" + CLEAN).getBytes(UTF_16BE)),
        Arguments.of("UTF-16 with no mark", CLEAN.getBytes(UTF_16LE)),
        Arguments.of("Windows-1252", CLEAN.getBytes("windows-1252")),
        Arguments.of("gzip", gzip(CLEAN.getBytes(UTF_8))),
        form("accent stored apart", CLEAN.replace("ö", "o\u0308")),
        form("quoted", CLEAN.replaceAll("[^,\n]+", "\"$0\"")),
        form("padded", CLEAN.replace(",", " ,\u00a0")),
        form("padded quotes", CLEAN.replaceAll("[^,\n]+", " \"$0\" ").replace("1234", "1,234")),
        form("decimal commas", EUROPEAN),
        form("quoted decimal commas", CLEAN.replaceAll("(-?\\d+)\\.(\\d+)", "\"$1,$2\"")),
        form(
            "thousands commas",
            CLEAN.replace("1840000", "\"1,840,000\"").replace("1234.5", "\"1,234.5\"")),
        form("thousands points", EUROPEAN.replace("1840000", "1.840.000").replace("1234", "1.234")),
        form(
            "thousands spaces",
            EUROPEAN.replace("1840000", "1 840 000").replace("1234", "1\u202f234")),
        form("thousands apostrophes", CLEAN.replace("1840000", "1'840'000")),
        form("exponent", CLEAN.replace("1840000", "1.84E+06")),
        form("exponent with comma", EUROPEAN.replace("1840000", "1,84E+06")),
        form("Unicode minus", CLEAN.replace('-', '\u2212')),
        form("sep line", "sep=;\n" + EUROPEAN),
        form("title", "Thickness, wave 2\n\n" + CLEAN),
        form("padded title", "Thickness,,\nVersion,2,\n,,\n" + CLEAN),
        form("comments", "# made by, a tool, v 2\n#\n" + CLEAN.replace("\nbo", "\n# checked\nbo")),
        form("many comments", "# a line\n".repeat(500) + CLEAN),
        form("header as a comment", "# " + CLEAN),
        form("header as a comment, spaces", "# " + CLEAN.replace(',', ' ')),
        form("group names", ",shape,shape\n" + CLEAN),
        form("dashes under the header", CLEAN.replace("\nZ", "\n-,-,-\nZ")),
        form("empty rows", CLEAN.replace("\nbo", "\n\n  \n,,\nbo") + ",,\n\n"),
        form("empty columns", CLEAN.replace(",", ",,").replace("\n", ",\n")),
        form(
            "pandas index",
            ",subject,größe,volume\n0,Zoë,-2.5,1840000\n1,bo,0.125,1234.5\n2,cy,3,998\n"),
        form(
            "R row names",
            "\"subject\" \"größe\" \"volume\"\n\"1\" \"Zoë\" -2.5 1840000\n\"2\" \"bo\" 0.125 1234.5\n\"3\" \"cy\" 3 998\n"));
  }

  private static Arguments form(String name, String text) {
    return Arguments.of(name, text.getBytes(UTF_8));
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("forms")
  void everyFormReadsAsTheCleanFile(String name, byte[] bytes) throws IOException {
    for (Read read : List.of(read(reader(file(name, bytes))), read(piped(bytes)))) {
      assertThat(read.names()).containsExactly("größe", "volume");
      assertThat(read.idName()).isEqualTo("subject");
      assertThat(read.ids()).containsExactly("Zoë", "bo", "cy");
      assertThat(read.values()).isDeepEqualTo(VALUES);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"de-DE", "tr-TR", "ar-EG"})
  void theLocaleChangesNothing(String tag) throws IOException {
    String text = "ID,a\n1,1.5\n2,MISSING\n";
    Read expected = read(csv(text).missing(MissingValues.DROP));
    Locale before = Locale.getDefault();
    Locale.setDefault(Locale.forLanguageTag(tag));
    try {
      Read read = read(csv(text).missing(MissingValues.DROP));
      assertThat(read.values()).isDeepEqualTo(rows(1, 1.5));
      assertThat(read.summary()).isEqualTo(expected.summary());
    } finally {
      Locale.setDefault(before);
    }
  }

  @Test
  void aMarkIsSettledByItsColumnOrElseItsFile() throws IOException {
    assertThat(read(csv("id;a\nx;1,234\ny;0,5\n")).values()).isDeepEqualTo(rows(1, 1.234, 0.5));
    assertThat(read(csv("id;a;b\nx;1,234;2.5\ny;12,001;1\n")).values())
        .isDeepEqualTo(rows(2, 1234, 2.5, 12001, 1));
    Read points = read(csv("id;a;b\nx;1.234;2,5\ny;987;1\n"));
    assertThat(points.values()).isDeepEqualTo(rows(2, 1234, 2.5, 987, 1));
    points.assertNote(ReadNote.THOUSANDS_SEPARATORS, "'a'");
  }

  @Test
  void threeDecimalsAloneAreDecimals() throws IOException {
    assertThat(read(csv("id\ta\nx\t2.512\ny\t3.001\n")).values())
        .isDeepEqualTo(rows(1, 2.512, 3.001));
    read(csv("id;a\nx;2.512\ny;3.001\n")).assertNote(ReadNote.ASSUMED_DECIMAL_POINT);
  }

  @Test
  void spacesInsideCellsSeparateNothing() throws IOException {
    assertThat(read(csv("Subject 101\t2.5\nSubject 102\t3\n")).values())
        .isDeepEqualTo(rows(1, 2.5, 3));
    assertThat(read(csv("subject id,a\nNo 101,2\nNo 102,3\n")).values())
        .isDeepEqualTo(rows(1, 2, 3));
    assertThat(read(csv("1,5 2,5\n3,5 4,5\n")).values()).isDeepEqualTo(rows(2, 1.5, 2.5, 3.5, 4.5));
    assertRefused(
        csv("id\ta\nx\tabout 2.5\ny\t3.5\n"), ReadError.NOT_A_NUMBER, "line 2", "'about 2.5'");
  }

  @Test
  void aGuessedCodePageIsReported() throws IOException {
    read(piped(CLEAN.getBytes("windows-1252")))
        .assertNote(ReadNote.ASSUMED_ENCODING, UserOption.ENCODING);
    assertThat(read(csv(CLEAN)).kinds()).doesNotContain(ReadNote.ASSUMED_ENCODING);
  }

  @Test
  void aMarkInDoubtIsRefused() throws IOException {
    assertRefused(
        csv("id\ta\tb\tcodes\nx\t2.512\t2.113\t1,2\n"),
        ReadError.AMBIGUOUS_DECIMAL_MARK,
        "'2.512'");
    assertRefused(
        csv("id;a\nx;7\ny;1,234\n"), ReadError.AMBIGUOUS_DECIMAL_MARK, "line 3", "'a'", "'1,234'");
    assertRefused(csv("id;a\nx;987\ny;1.234\n"), ReadError.AMBIGUOUS_DECIMAL_MARK, "line 3");
    assertRefused(csv("id;a\nx;2.5\ny;2,345\n"), ReadError.AMBIGUOUS_DECIMAL_MARK, "line 3");
    assertRefused(csv("id;a\nx;2.5\ny;2,5\n"), ReadError.AMBIGUOUS_DECIMAL_MARK, "line 3");
  }

  @Test
  void withNoHeaderEveryRowIsData() throws IOException {
    Read read = read(csv("1.5 2\n3 4.25\n"));
    assertThat(read.values()).isDeepEqualTo(rows(2, 1.5, 2, 3, 4.25));
    assertThat(read.all().features().hasColumnNames()).isFalse();
    assertThat(read(csv("# raw\n1.5 2\n")).names()).containsExactly("c0", "c1");
    assertThat(read(csv("ann,1.5,2\nbo,3,4\n")).ids()).containsExactly("ann", "bo");
    assertThat(read(csv("subject1,1.5,2\nsubject2,3,4\n")).ids())
        .containsExactly("subject1", "subject2");
  }

  @Test
  void anIncompleteFirstRowIsNotTakenForATitle() throws IOException {
    assertRefused(csv("ann,NA,NA\nbo,1.5,2\ncy,2.5,3\n"), ReadError.MISSING_VALUE, "line 1");
    assertRefused(csv("id,a,b\nann,,\nbo,1.5,2\ncy,2.5,3\n"), ReadError.MISSING_VALUE, "line 2");
    assertRefused(
        csv("ann,15,oops\nbo,16,2\ncy,17,3\n"), ReadError.NOT_A_NUMBER, "line 1", "'oops'");
    assertRefused(
        csv("1.5,oops,2\n1.5,2.5,2\n1.25,3.5,3\n"), ReadError.NOT_A_NUMBER, "line 1", "'oops'");
  }

  @Test
  void columnsMayBeNamedByNumbers() throws IOException {
    assertThat(read(csv("0,1,2\n0.5,1.5,2.5\n")).names()).containsExactly("0", "1", "2");
    assertThat(read(csv(",0,1\n0,5,6\n1,7,8\n")).values()).isDeepEqualTo(rows(2, 5, 6, 7, 8));
    assertThat(read(csv("sample,400,410\nx,0.5,1.5\n")).names()).containsExactly("400", "410");
    assertThat(read(csv("name,2019,2020\nx,15,25\n")).names()).containsExactly("2019", "2020");
    assertRefused(
        csv("nm,400.5,410.5\n" + "x,1.5,2.5\n".repeat(5)),
        ReadError.AMBIGUOUS_HEADER,
        "line 1",
        UserOption.HEADER_ROW.with(1));
    String doubtful = "400,410,420\n0.5,1.5,2.5\n";
    assertRefused(
        csv(doubtful), ReadError.AMBIGUOUS_HEADER, "line 1", UserOption.HEADER_ROW.with(1));
    assertThat(read(csv(doubtful).headerRows(List.of(1))).values().length).isEqualTo(1);
    assertThat(read(csv(doubtful).headerRows(List.of(0))).values().length).isEqualTo(2);
  }

  @Test
  void twoPossibleHeadersNeedTheOption() throws IOException {
    String text = "id,a,b\n,mm,mm\nx,1.5,2\ny,3,4\n";
    assertRefused(
        csv(text), ReadError.AMBIGUOUS_HEADER, "lines 1 and 2", UserOption.HEADER_ROW.with(2));
    Read read = read(csv(text).headerRows(List.of(1)));
    assertThat(read.names()).containsExactly("a", "b");
    read.assertNote(ReadNote.SKIPPED_LINES, "1 line");
    assertRefused(csv(text).headerRows(List.of(9)), ReadError.EMPTY_HEADER_LINE, "line 9");
  }

  @Test
  void brokenTextIsRefusedWithItsCause() throws IOException {
    assertRefused(csv(""), "t.csv is empty");
    assertRefused(csv("id,a\n"), "no rows");
    assertRefused(csv(CLEAN + "di,1.5"), ReadError.RAGGED_ROW, "line 5 has 2 cells", "3 columns");
    assertRefused(csv("a,b\n1,5,2\n2,5,3\n"), ReadError.RAGGED_ROW, "line 2 has 3 cells");
    assertRefused(csv(CLEAN + "di,1,5,2\n"), ReadError.RAGGED_ROW, "line 5 has 4 cells");
    assertRefused(csv("id,a,note\nx,1,ok\ny,2,\"so\nz,3,ok\n"), "line 3", "never closed");
    assertRefused(csv(CLEAN + "Total,0.625,1842232.5\n"), ReadError.SUMMARY_ROW, "line 5");
    assertRefused(piped(Arrays.copyOf(gzip(CLEAN.getBytes(UTF_8)), 40)), "cut-off gzip");
    assertRefused(
        piped(new byte[] {(byte) 0xd0, (byte) 0xcf, 0x11, (byte) 0xe0}),
        ReadError.UNSUPPORTED_FORMAT,
        "old .xls");
    assertRefused(reader(folder.resolve("absent.csv")), "absent.csv", "no such file");
    assertRefused(reader(folder), "folder");
  }

  @Test
  void textPastTheLimitsIsRefused() throws IOException {
    assertRefused(csv("1,".repeat(InputLimits.COLUMNS + 1)), "2,000,000 columns");
    assertRefused(csv("x".repeat(InputLimits.CELL_CHARACTERS + 1)), "8,000,000 characters");
    byte[] line = ("x".repeat(999_999) + ",").repeat(65).getBytes(UTF_8);
    assertRefused(piped(line), "64,000,000 characters");
  }

  @Test
  void aTableOfTextIsReadInAnyDialect() throws IOException {
    TextTable table =
        TextTable.read(
            file(
                "s.csv",
                "\ufeffMy splits\r\n\r\nsubject;s0;s1\r\n007; train;test\r\n8;test;train\r\n"));
    assertThat(table.names()).containsExactly("subject", "s0", "s1");
    assertThat(table.rows())
        .containsExactly(List.of("007", "train", "test"), List.of("8", "test", "train"));
    assertThat(TextTable.read(file("w.txt", "who s0\nann train\n")).rows())
        .containsExactly(List.of("ann", "train"));
  }

  @Test
  @EnabledIfSystemProperty(
      named = "cst.test.thorough",
      matches = "true",
      disabledReason = "it reads lines of 64 million characters, so only -Pthorough runs it")
  void aCellAndALineMayBeAsLongAsTheirLimits() throws Exception {
    String cell = "x".repeat(InputLimits.CELL_CHARACTERS);
    String cells = (cell + ",").repeat(7);
    String line = cells + "x".repeat(InputLimits.LINE_CHARACTERS - cells.length() - 2) + ",1";
    String header = "id,b,c,d,e,f,g,h,value\na,b,c,d,e,f,g,h,2\n";
    try (Table table = csv(header + line).build().open()) {
      assertThat(table.readAll().ids()).containsExactly("a", cell);
    }
    assertRefused(csv(header + line + "0"), "64,000,000 characters");
  }
}

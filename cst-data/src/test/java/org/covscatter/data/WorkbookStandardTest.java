package org.covscatter.data;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.Map;
import java.util.TreeSet;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.covscatter.data.internal.notes.ReadError;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Workbooks written by hand to ECMA-376, in the forms that Excel itself seldom uses. */
class WorkbookStandardTest extends TableFiles {
  private static final String LINKS =
      "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
  private static final String MAIN = "http://schemas.openxmlformats.org/spreadsheetml/2006/main";

  private String properties = "";
  private String formats = "";
  private String strings = "";
  private int formatId;

  /**
   * Builds a workbook whose parts have unusual names and prefixes. Style 1 has the format under
   * test.
   */
  private TableReader.Builder book(String rows) throws IOException {
    String namespaces = " xmlns='" + MAIN + "' xmlns:q='" + LINKS + "'>";
    Map<String, String> parts =
        Map.of(
            "_rels/.rels", links(link("officeDocument", "/Doc/main.xml")),
            "doc/_rels/main.xml.rels",
                links(
                    link("worksheet", "../cells/s%201.xml")
                        + link("styles", "./look.xml")
                        + link("sharedStrings", "/words.xml")),
            "doc/main.xml",
                "<workbook"
                    + namespaces
                    + properties
                    + "<sheets><sheet name='S' sheetId='7' q:id='worksheet'/></sheets></workbook>",
            "doc/look.xml",
                "<styleSheet"
                    + namespaces
                    + formats
                    + "<cellStyleXfs><xf numFmtId='14'/></cellStyleXfs><cellXfs><xf/><xf numFmtId='"
                    + formatId
                    + "'/></cellXfs></styleSheet>",
            "words.xml", "<sst" + namespaces + strings + "</sst>",
            "cells/s%201.xml",
                "<worksheet"
                    + namespaces
                    + "<dimension ref='A1'/><sheetData>"
                    + rows
                    + "</sheetData></worksheet>");
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
      for (String name : new TreeSet<>(parts.keySet())) {
        zip.putNextEntry(new ZipEntry(name));
        zip.write(parts.get(name).getBytes(UTF_8));
      }
    }
    return piped(bytes.toByteArray());
  }

  private static String links(String links) {
    return "<Relationships>" + links + "</Relationships>";
  }

  private static String link(String kind, String target) {
    return "<Relationship Id='"
        + kind
        + "' Type='"
        + LINKS
        + "/"
        + kind
        + "' Target='"
        + target
        + "'/>";
  }

  private static String header() {
    return "<row><c t='inlineStr'><is><t>id</t></is></c><c t='str'><v>a</v></c></row>";
  }

  private String firstId(String cell) throws IOException {
    return read(book(header() + "<row>" + cell + "<c><v>1.5</v></c></row>")).ids().get(0);
  }

  @ParameterizedTest
  @CsvSource({
    "14,45292,2024-01-01",
    "22,45292.5,2024-01-01 12:00:00",
    "27,45292,2024-01-01",
    "36,45292,2024-01-01",
    "50,45292,2024-01-01",
    "58,45292,2024-01-01",
    "81,45292,2024-01-01",
    "20,0.75,18:00:00",
    "14,59,1900-02-28",
    "14,61,1900-03-01",
    "37,45292,45292",
    "49,45292,45292",
    "59,45292,45292"
  })
  void builtInFormatsTellDatesFromNumbers(int id, String stored, String expected)
      throws IOException {
    formatId = id;
    assertThat(firstId("<c s='1'><v>" + stored + "</v></c>")).isEqualTo(expected);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "[$-407]d. mmmm yyyy;@|2024-01-01",
        "yyyy&quot;年&quot;m&quot;月&quot;|2024-01-01",
        "mm:ss.00|2024-01-01",
        "0.0 &quot;days&quot;|45292",
        "[Red]0.00\\m\\m|45292",
        "0.00E+00|45292",
        "General|45292",
        "0000000|0045292"
      })
  void soDoCustomOnesEvenUnderABuiltInNumber(String code, String expected) throws IOException {
    formatId = 14;
    formats = "<numFmts><numFmt numFmtId='14' formatCode='" + code + "'/></numFmts>";
    assertThat(firstId("<c s='1'><v>45292</v></c>")).isEqualTo(expected);
  }

  @ParameterizedTest
  @CsvSource({"1,2024-01-01", "true,2024-01-01", "false,2019-12-31"})
  void daysMayCountFrom1904(String flag, String expected) throws IOException {
    formatId = 14;
    properties = "<workbookPr date1904='" + flag + "'/>";
    assertThat(firstId("<c s='1'><v>43830</v></c>")).isEqualTo(expected);
  }

  @Test
  void aDateMayBeStoredAsText() throws IOException {
    assertThat(firstId("<c t='d'><v>2024-01-01T08:30:00Z</v></c>"))
        .isEqualTo("2024-01-01 08:30:00");
  }

  @Test
  void aStringMayHaveRunsEscapesAndAReading() throws IOException {
    strings =
        "<si><t/></si><si><r><t>a_x0026_</t></r><r><rPr><b/></rPr><t>b_x005F_x0041_</t></r><rPh><t>no</t></rPh></si>";
    assertThat(firstId("<c t='s'><v>1</v></c>")).isEqualTo("a&b_x0041_");
  }

  @Test
  void formulasGiveTheirSavedResultAndOneWithoutIsRefused() throws IOException {
    String rows =
        "<row r='3'><c r='B3'><f t='shared' ref='B3:B4' si='0'>1+A3</f><v>15E-1</v></c></row>"
            + "<row><c/><c><f t='shared' si='0'/><v>2.5</v></c></row>"
            + "<row><c/><c t='e'><f>1/0</f><v>#DIV/0!</v></c></row>";
    assertThat(read(book(header() + rows).missing(MissingValues.MEAN)).values())
        .isDeepEqualTo(rows(1, 1.5, 2.5, 2));
    assertRefused(
        book(header() + rows + "<row><c/><c><f>A1</f></c></row>"),
        ReadError.NOT_A_NUMBER,
        "line 6",
        "'=A1'");
  }

  @Test
  void aStringThatIsNotThereIsDamage() throws IOException {
    assertRefused(book(header() + "<row><c t='s'><v>3</v></c></row>"), "damaged");
  }
}

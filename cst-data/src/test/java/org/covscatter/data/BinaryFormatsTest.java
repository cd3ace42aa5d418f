package org.covscatter.data;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.covscatter.Matrix;
import org.covscatter.data.internal.notes.ReadError;
import org.covscatter.data.internal.notes.ReadNote;
import org.covscatter.internal.messages.UserOption;
import org.dhatim.fastexcel.VisibilityState;
import org.dhatim.fastexcel.Workbook;
import org.dhatim.fastexcel.Worksheet;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class BinaryFormatsTest extends TableFiles {
  private static final double[][] VALUES = rows(3, 1, 2, 200, 4, 5, 6);

  @ParameterizedTest
  @ValueSource(strings = {"<f8", "<f4", ">f8", ">f4", "<i8", "<i4", "|u1"})
  void arraysReadAlikeInEachTypeAndOrder(String type) throws IOException {
    for (boolean fortran : new boolean[] {false, true}) {
      byte[] bytes = npy(type, fortran, VALUES);
      assertThat(read(reader(file("x.npy", bytes))).values()).isDeepEqualTo(VALUES);
      assertThat(read(piped(gzip(bytes))).values()).isDeepEqualTo(VALUES);
    }
  }

  @ParameterizedTest
  @CsvSource({"30000, 40", "45, 50000"})
  void fortranOrderSurvivesChunking(int height, int width) throws IOException {
    double[][] values = rows(width, IntStream.range(0, height * width).asDoubleStream().toArray());
    try (Table table = reader(file("x.npy", npy("<f4", true, values))).build().open()) {
      List<Matrix> chunks = new ArrayList<>();
      table.features().forEach(chunks::add);
      assertThat(chunks).hasSizeGreaterThan(1);
      assertThat(Arrays.deepEquals(Matrix.stack(chunks).toArray(), values)).isTrue();
    }
  }

  @Test
  void anArraysColumnsGoByPosition() throws IOException {
    Read read = read(piped(npy("<f8", false, VALUES)).ids(List.of("c2")).target("c0"));
    assertThat(read.ids()).containsExactly("200", "6");
    assertThat(read.values()).isDeepEqualTo(rows(1, 2, 5));
    assertThat(read.all().targets()).containsExactly(1, 4);
  }

  @Test
  void aBadArrayIsRefusedWithItsCause() {
    byte[] whole = npy("<f8", false, VALUES);
    assertRefused(piped(Arrays.copyOf(whole, whole.length - 1)), "cut off");
    assertRefused(
        piped(npy("<f8", false, rows(2, 1, 2, 3, Double.NaN))),
        ReadError.MISSING_VALUE,
        "row 2, column 'c1'",
        UserOption.DROP_MISSING,
        UserOption.FILL_MISSING);
    assertRefused(piped(npyHeader("|O", false, "2, 2")), "type '|O'");
    assertRefused(piped(npyHeader("<f8", false, "2, 2, 2, 2")), "4 axes");
    assertRefused(piped(npyHeader("<f8", false, "9, 999999999999")), "limits");
  }

  static byte[] workbook(Consumer<Worksheet> changes) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (Workbook book = new Workbook(bytes, "test", "1.0")) {
      Worksheet hidden = book.newWorksheet("hidden");
      hidden.value(0, 0, 99);
      hidden.setVisibilityState(VisibilityState.HIDDEN);
      book.newWorksheet("about").value(0, 0, "Read me first");
      Worksheet sheet = book.newWorksheet("wave 1");
      sheet.value(0, 0, "Thickness");
      List<String> names = List.of("id", "a", "b", "scanned");
      for (int column = 0; column < names.size(); column++) {
        sheet.value(2, column + 1, names.get(column));
      }
      for (int row = 3; row < 6; row++) {
        sheet.value(row, 1, row + 4);
        sheet.style(row, 1).format("000").set();
        sheet.value(row, 2, 1.234);
        sheet.value(row, 3, row + ",5");
        sheet.value(row, 4, LocalDate.of(2020, 1, row));
        sheet.style(row, 4).format("yyyy-mm-dd").set();
      }
      changes.accept(sheet);
      book.newWorksheet("wave 2").value(0, 0, 1);
    }
    return bytes.toByteArray();
  }

  @Test
  void aWorkbookReadsAsItLooks() throws IOException {
    Read read = read(reader(file("x.xlsx", workbook(sheet -> {}))));
    assertThat(read.ids()).containsExactly("007", "008", "009");
    assertThat(read.values()).isDeepEqualTo(rows(2, 1.234, 3.5, 1.234, 4.5, 1.234, 5.5));
    read.assertNote(ReadNote.COLUMNS_USED, "'scanned' (words)");
    read.assertNote(ReadNote.CHOSE_SHEET, "'wave 1'");
  }

  @Test
  void aNumberThatExcelTurnedIntoADateIsAnError() throws IOException {
    byte[] bytes =
        workbook(
            sheet -> {
              sheet.value(4, 2, LocalDate.of(2020, 5, 2));
              sheet.style(4, 2).format("d-mmm").set();
            });
    assertRefused(piped(bytes), ReadError.NOT_A_NUMBER, "line 5, column 'a': '2020-05-02'");
  }

  @Test
  void aFormulaWithNoSavedResultIsAnError() throws IOException {
    assertRefused(piped(workbook(sheet -> sheet.formula(4, 2, "1+1"))), "line 5, column 'a'");
  }

  @Test
  void aBadWorkbookIsRefusedWithItsCause() throws IOException {
    assertRefused(piped(Arrays.copyOf(workbook(sheet -> {}), 900)), "cut-off workbook");
    assertRefused(piped(zip("x.txt")), "no .xlsx workbook");
    byte[] huge = zip("xl/workbook.xml");
    int directory = new String(huge, ISO_8859_1).indexOf("PK\1\2");
    ByteBuffer.wrap(huge).order(ByteOrder.LITTLE_ENDIAN).putInt(directory + 24, 2_000_000_000);
    assertRefused(piped(huge), "unpacks to more than", "1,024 MiB");
  }

  private static byte[] zip(String entry) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
      zip.putNextEntry(new ZipEntry(entry));
      zip.write(1);
    }
    return bytes.toByteArray();
  }
}

package org.covscatter.data;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.zip.GZIPOutputStream;
import org.assertj.core.api.AbstractThrowableAssert;
import org.covscatter.InvalidInputException;
import org.covscatter.Note;
import org.covscatter.internal.messages.UserOption;
import org.junit.jupiter.api.io.TempDir;

/** Writes made-up files, and reads them whole. */
abstract class TableFiles {
  @TempDir Path folder;

  Path file(String name, String text) throws IOException {
    return file(name, text.getBytes(UTF_8));
  }

  Path file(String name, byte[] bytes) throws IOException {
    return Files.write(folder.resolve(name), bytes);
  }

  TableReader.Builder csv(String text) throws IOException {
    return reader(file("t.csv", text));
  }

  static TableReader.Builder reader(Path... files) {
    return TableReader.builder().data(List.of(files));
  }

  static TableReader.Builder piped(byte[] bytes) {
    return reader(Path.of("-")).standardInput(new ByteArrayInputStream(bytes));
  }

  static Read read(TableReader.Builder builder) throws IOException {
    try (Table table = builder.build().open()) {
      return new Read(
          table.readAll(),
          table.featureNames(),
          table.idName().orElse(null),
          String.join("\n", table.summary()),
          table.notes());
    }
  }

  static AbstractThrowableAssert<?, ?> assertRefused(TableReader.Builder builder, String... parts) {
    return assertThatThrownBy(() -> read(builder))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContainingAll(parts)
        .hasMessageNotContaining("\n");
  }

  /** Asserts an error of this kind, with the details of {@link #assertDetails}, and returns it. */
  static Note assertRefused(TableReader.Builder builder, Note.Kind kind, Object... details) {
    Note error = ((InvalidInputException) assertRefused(builder, "").actual()).note();
    assertThat(error.kind()).as("%s", error).isEqualTo(kind);
    assertDetails(error, details);
    return error;
  }

  /**
   * Each detail is an option that the note advises, alone or with its value, or a name or figure in
   * its text.
   */
  static void assertDetails(Note note, Object... details) {
    List<Object> advised = new ArrayList<>();
    String text =
        note.text(
            (option, value, inJava) -> {
              advised.add(UserOption.withKey(option).with(value));
              return Optional.of(inJava);
            });
    for (Object detail : details) {
      if (detail instanceof String figure) {
        assertThat(text).contains(figure);
      } else {
        assertThat(advised)
            .as(text)
            .contains(detail instanceof UserOption option ? option.with("") : detail);
      }
    }
  }

  static byte[] gzip(byte[] bytes) throws IOException {
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    try (OutputStream out = new GZIPOutputStream(packed)) {
      out.write(bytes);
    }
    return packed.toByteArray();
  }

  static byte[] npyHeader(String type, boolean fortran, String shape) {
    String text =
        "{'descr': '"
            + type
            + "', 'fortran_order': "
            + (fortran ? "True" : "False")
            + ", 'shape': ("
            + shape
            + "), }\n";
    return ("\u0093NUMPY\1\0" + (char) text.length() + "\0" + text).getBytes(ISO_8859_1);
  }

  static byte[] npy(String type, boolean fortran, double[][] rows) {
    int width = rows[0].length;
    byte[] header = npyHeader(type, fortran, rows.length + ", " + width);
    ByteBuffer bytes =
        ByteBuffer.allocate(header.length + rows.length * width * (type.charAt(2) - '0'));
    bytes.order(type.startsWith(">") ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN).put(header);
    for (int cell = 0; cell < rows.length * width; cell++) {
      double value =
          fortran ? rows[cell % rows.length][cell / rows.length] : rows[cell / width][cell % width];
      switch (type.substring(1)) {
        case "f8" -> bytes.putDouble(value);
        case "f4" -> bytes.putFloat((float) value);
        case "i8" -> bytes.putLong((long) value);
        case "i4" -> bytes.putInt((int) value);
        default -> bytes.put((byte) value);
      }
    }
    return bytes.array();
  }

  static double[][] rows(int width, double... cells) {
    return IntStream.range(0, cells.length / width)
        .mapToObj(row -> Arrays.copyOfRange(cells, row * width, (row + 1) * width))
        .toArray(double[][]::new);
  }

  record Read(Chunk all, List<String> names, String idName, String summary, List<Note> notes) {
    /** Returns the kinds of the notes after those on the rows and the columns. */
    List<Note.Kind> kinds() {
      return notes.stream().skip(2).map(Note::kind).toList();
    }

    /** Asserts that there is a note of this kind, with the details of {@link #assertDetails}. */
    void assertNote(Note.Kind kind, Object... details) {
      assertThat(notes).extracting(Note::kind).contains(kind);
      assertDetails(
          notes.stream().filter(note -> note.kind().equals(kind)).findFirst().orElseThrow(),
          details);
    }

    double[][] values() {
      return all.features().toArray();
    }

    List<String> ids() {
      return all.ids();
    }
  }
}

package org.covscatter.data.internal.text;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.BufferedReader;
import java.io.IOException;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import org.covscatter.Note;
import org.covscatter.data.internal.io.InputFile;
import org.covscatter.data.internal.io.TextDecoder;
import org.covscatter.data.internal.notes.ReadNote;
import org.covscatter.internal.messages.UserOption;

/** Tells a file's format from its first bytes, whatever its name. */
public final class TextFormats {
  /** How much of a text is looked at to tell its format. */
  static final int SAMPLE_CHARACTERS = 1 << 16;

  private TextFormats() {}

  /** Returns the rows of a workbook, an ARFF or {@code .ts} file, or delimited text. */
  public static TextRows open(InputFile input, SheetChoice sheets, TextHints hints)
      throws IOException {
    String start = new String(input.start(), ISO_8859_1);
    if (start.startsWith("PK\u0003\u0004")) {
      return WorkbookRows.open(input, sheets, hints.lines());
    }
    String sample = TextDecoder.start(input, SAMPLE_CHARACTERS);
    if (ArffRows.matches(sample)) {
      return new ArffRows(input, hints.lines(), new BitSet());
    } else if (TsMetadata.matches(input, sample)) {
      return TsRows.open(input, hints.lines());
    } else if (hints.lines().equals(LineRange.ALL)) {
      OctaveText.refuseUnlessOneMatrix(input, sample);
    }
    long marker =
        hints.lines().equals(LineRange.ALL) && (sample.startsWith("!") || sample.startsWith("^"))
            ? tableMarker(input)
            : 0;
    return marker == 0
        ? Separators.detect(input, sample, hints)
        : Separators.detect(
                input,
                sample,
                new TextHints(
                    Objects.requireNonNullElse(hints.separator(), '\t'),
                    new LineRange(marker + 1, Long.MAX_VALUE)))
            .withNote(
                Note.of(
                    ReadNote.TABLE_AFTER_MARKER,
                    "read the table that line %d of %s announces (choose other lines with %s)",
                    marker,
                    input.name(),
                    UserOption.LINES));
  }

  /** Returns the line such as {@code !series_matrix_table_begin} in a file from GEO, or 0. */
  private static long tableMarker(InputFile input) throws IOException {
    try (BufferedReader text = new BufferedReader(new TextDecoder(input, true, "\n"))) {
      long number = 1;
      for (String line = text.readLine(); line != null; line = text.readLine(), number++) {
        if (line.startsWith("!") && line.strip().endsWith("_table_begin")) {
          return number;
        }
      }
    }
    return 0;
  }

  static List<Note> encodingNotes(InputFile input) {
    return input.isCodePageAssumed()
        ? List.of(
            Note.of(
                ReadNote.ASSUMED_ENCODING,
                "%s is not UTF-8, and was read as Windows-1252 (if its names look wrong, give its code page with %s)",
                input.name(),
                UserOption.ENCODING))
        : List.of();
  }
}

package org.covscatter.data.internal.write;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.io.schubfach.DoubleToDecimal;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.covscatter.internal.support.AtomicFile;
import org.covscatter.internal.support.CellText;
import org.jspecify.annotations.Nullable;

/** CSV or TSV in UTF-8. */
public final class DelimitedSink implements TableSink {
  private static final int FLUSH_AT = 1 << 16;
  private static final Pattern NEEDS_QUOTES = Pattern.compile("[,;\t\"\r\n]|^[# ]| $");

  private final OutputStream out;
  private final @Nullable AtomicFile file;
  private final char separator;
  private final StringBuilder pending = new StringBuilder();

  public DelimitedSink(OutputStream out, List<String> textNames, List<String> names) {
    this(out, null, ',', textNames, names);
  }

  public DelimitedSink(
      AtomicFile file, char separator, List<String> textNames, List<String> names) {
    this(file.stream(), file, separator, textNames, names);
  }

  private DelimitedSink(
      OutputStream out,
      @Nullable AtomicFile file,
      char separator,
      List<String> textNames,
      List<String> names) {
    this.out = out;
    this.file = file;
    this.separator = separator;
    pending
        .append(
            Stream.concat(textNames.stream(), names.stream())
                .map(DelimitedSink::cell)
                .collect(Collectors.joining(String.valueOf(separator))))
        .append('\n');
  }

  /**
   * Escapes a cell. It is quoted if it holds a comma, semicolon or tab, since a spreadsheet may
   * split at another separator than ours.
   */
  private static String cell(String text) {
    String safe = CellText.defuse(text);
    return NEEDS_QUOTES.matcher(safe).find() ? '"' + safe.replace("\"", "\"\"") + '"' : safe;
  }

  @Override
  public void write(List<String> texts, double[] row) throws IOException {
    for (int place = 0; place < texts.size(); place++) {
      pending.append(place > 0 ? String.valueOf(separator) : "").append(cell(texts.get(place)));
    }
    for (int column = 0; column < row.length; column++) {
      if (column > 0 || !texts.isEmpty()) {
        pending.append(separator);
      }
      pending.append(DoubleToDecimal.toString(row[column]));
    }
    pending.append('\n');
    if (pending.length() >= FLUSH_AT) {
      flush();
    }
  }

  private void flush() throws IOException {
    out.write(pending.toString().getBytes(UTF_8));
    pending.setLength(0);
    if (out instanceof PrintStream printer && printer.checkError()) {
      throw new IOException("the output stream is closed or full");
    }
  }

  @Override
  public void commit() throws IOException {
    flush();
    out.flush();
    if (file != null) {
      file.commit();
    }
  }

  @Override
  public void close() throws IOException {
    if (file != null) {
      file.close();
    }
  }
}

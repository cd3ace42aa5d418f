package org.covscatter.data.internal.write;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.io.schubfach.DoubleToDecimal;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.covscatter.Matrix;
import org.covscatter.internal.files.AtomicFile;
import org.covscatter.internal.threads.Workers;
import org.covscatter.internal.words.CellText;
import org.jspecify.annotations.Nullable;

/** CSV or TSV in UTF-8. */
public final class DelimitedSink implements TableSink {
  /** The cells that one thread formats at a time. */
  private static final int BLOCK_CELLS = 1 << 14;

  private static final int BLOCKS_AT_ONCE = 16;

  private final OutputStream out;
  private final @Nullable AtomicFile file;
  private final char separator;
  private String unwrittenHeader;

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
    unwrittenHeader =
        Stream.concat(textNames.stream(), names.stream())
            .map(CellText::forCsv)
            .collect(Collectors.joining(String.valueOf(separator), "", "\n"));
  }

  @Override
  public void write(IntFunction<List<String>> texts, Matrix values, int threads)
      throws IOException {
    int height = Math.max(1, BLOCK_CELLS / Math.max(1, values.columns()));
    for (long first = 0; first < values.rows(); first += (long) height * BLOCKS_AT_ONCE) {
      int start = (int) first;
      byte[][] blocks =
          new byte[Math.min(BLOCKS_AT_ONCE, (values.rows() - start - 1) / height + 1)][];
      Workers.forEach(
          blocks.length,
          threads,
          block -> {
            int from = start + block * height;
            blocks[block] =
                lines(texts, values, from, from + Math.min(height, values.rows() - from));
          });
      send(blocks);
    }
  }

  private byte[] lines(IntFunction<List<String>> texts, Matrix values, int from, int to) {
    StringBuilder lines = new StringBuilder();
    double[] row = new double[values.columns()];
    for (int index = from; index < to; index++) {
      int start = lines.length();
      texts.apply(index).forEach(text -> lines.append(CellText.forCsv(text)).append(separator));
      values.copyRow(index, row, 0);
      for (double value : row) {
        lines.append(DoubleToDecimal.toString(value)).append(separator);
      }
      lines.setLength(Math.max(start, lines.length() - 1));
      lines.append('\n');
    }
    return lines.toString().getBytes(UTF_8);
  }

  private void send(byte[]... blocks) throws IOException {
    out.write(unwrittenHeader.getBytes(UTF_8));
    unwrittenHeader = "";
    for (byte[] block : blocks) {
      out.write(block);
    }
    if (out instanceof PrintStream printer && printer.checkError()) {
      throw new IOException("the output stream is closed or full");
    }
  }

  @Override
  public void commit() throws IOException {
    send();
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

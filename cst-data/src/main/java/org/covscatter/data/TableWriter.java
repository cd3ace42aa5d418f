package org.covscatter.data;

import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import org.covscatter.InvalidInputException;
import org.covscatter.Matrix;
import org.covscatter.data.internal.io.InputFile;
import org.covscatter.data.internal.write.DelimitedSink;
import org.covscatter.data.internal.write.NpySink;
import org.covscatter.data.internal.write.TableSink;
import org.covscatter.internal.files.AtomicFile;
import org.covscatter.internal.threads.Cores;
import org.covscatter.internal.words.Text;
import org.jspecify.annotations.Nullable;

/**
 * Writes rows of numbers, with their IDs, chunk by chunk. Get a writer from {@link #toFile} or
 * {@link #toStream}. A file appears only on {@link #commit}, so a failure or a killed process
 * leaves an earlier file of that name whole. In text, each number has the fewest digits that read
 * back as the same double. Not thread-safe.
 */
public final class TableWriter implements Closeable {
  private final TableSink sink;
  private final boolean hasIds;
  private final boolean hasLabels;
  private final int columns;
  private int threads = Cores.all();

  private TableWriter(
      TableSink sink,
      @Nullable String idName,
      @Nullable String labelName,
      List<String> columnNames) {
    hasLabels = labelName != null;
    this.sink = sink;
    hasIds = idName != null;
    columns = columnNames.size();
  }

  /**
   * Starts a file in the format that its extension names: {@code .tsv}, {@code .npy}, or CSV for
   * {@code .csv}, {@code .txt} and no extension. For {@code x.npy}, the column names go to {@code
   * x.columns.txt}, and any IDs to {@code x.ids.txt}.
   *
   * @param file where to write
   * @param idName the ID column's name, or null if the rows have no IDs
   * @param columnNames the names of the columns of numbers
   * @throws InvalidInputException for another extension, or a place that can't be written
   */
  public static TableWriter toFile(Path file, @Nullable String idName, List<String> columnNames)
      throws IOException {
    return toFile(file, idName, null, columnNames);
  }

  /**
   * Starts a file that also has a column of text labels, such as classes, after the ID. If {@code
   * labelName} is null, there is no such column.
   */
  public static TableWriter toFile(
      Path file, @Nullable String idName, @Nullable String labelName, List<String> columnNames)
      throws IOException {
    if (labelName != null && extension(file).equals("npy")) {
      throw InvalidInputException.of(
          "can't write %s: an array can't hold the words of %s; write .csv or .tsv",
          file, Text.quote(labelName));
    }
    List<String> texts = present(idName, labelName);
    TableSink sink =
        switch (extension(file)) {
          case "npy" -> new NpySink(file, idName != null, columnNames);
          case "tsv" -> new DelimitedSink(AtomicFile.create(file), '\t', texts, columnNames);
          case "csv", "txt", "" ->
              new DelimitedSink(AtomicFile.create(file), ',', texts, columnNames);
          default ->
              throw InvalidInputException.of(
                  "can't write %s: its name must end in .csv, .tsv or .npy", file);
        };
    return new TableWriter(sink, idName, labelName, columnNames);
  }

  private static List<String> present(@Nullable String id, @Nullable String label) {
    return id == null
        ? label == null ? List.of() : List.of(label)
        : label == null ? List.of(id) : List.of(id, label);
  }

  /**
   * Starts CSV in UTF-8 on a stream, which is flushed but never closed. A failed write is an {@link
   * IOException}, even on a {@link PrintStream}. The other parameters are those of {@link #toFile}.
   */
  public static TableWriter toStream(
      OutputStream out, @Nullable String idName, List<String> columnNames) {
    return toStream(out, idName, null, columnNames);
  }

  /**
   * Starts CSV on a stream, with a column of text labels after the ID. If {@code labelName} is
   * null, there is no such column.
   */
  public static TableWriter toStream(
      OutputStream out,
      @Nullable String idName,
      @Nullable String labelName,
      List<String> columnNames) {
    return new TableWriter(
        new DelimitedSink(out, present(idName, labelName), columnNames),
        idName,
        labelName,
        columnNames);
  }

  /**
   * Checks that an output file is none of the input files, under any name or link. For a {@code
   * .npy} output, the files of names and IDs beside it are checked too. Any output can be checked,
   * such as a model or a report.
   *
   * @throws InvalidInputException if writing {@code output} would replace an input
   */
  public static void checkNotInput(Path output, Collection<Path> inputs) throws IOException {
    List<Path> written =
        extension(output).equals("npy")
            ? List.of(output, NpySink.columnsFile(output), NpySink.idsFile(output))
            : List.of(output);
    for (Path file : written) {
      for (Path given : inputs) {
        // Where /dev/stdin exists, it leads to the file that the shell redirected to standard
        // input.
        Path input = InputFile.isStandardInput(given) ? Path.of("/dev/stdin") : given;
        if (Files.isRegularFile(file) && Files.exists(input) && Files.isSameFile(file, input)) {
          throw InvalidInputException.of(
              "writing %s would overwrite the input %s; choose another name", file, given);
        }
      }
    }
  }

  /**
   * Appends rows.
   *
   * @param ids an ID for each row, or an empty list if there is no ID column
   * @param values the numbers
   * @throws InvalidInputException if the sizes don't fit
   */
  public void write(List<String> ids, Matrix values) throws IOException {
    write(ids, List.of(), values);
  }

  /** Appends rows, with a label for each if the table has a column of them. */
  public void write(List<String> ids, List<String> labels, Matrix values) throws IOException {
    if (labels.size() != (hasLabels ? values.rows() : 0)) {
      throw InvalidInputException.of(
          "got %d labels to write for %d rows", labels.size(), values.rows());
    }
    int expectedIds = hasIds ? values.rows() : 0;
    if (ids.size() != expectedIds || (values.rows() > 0 && values.columns() != columns)) {
      throw InvalidInputException.of(
          "got %d IDs and %d columns to write, but expected %d and %d",
          ids.size(), values.columns(), expectedIds, columns);
    }
    sink.write(
        row -> present(hasIds ? ids.get(row) : null, hasLabels ? labels.get(row) : null),
        values,
        threads);
  }

  /**
   * Sets the most cores that turn numbers into text, and returns this writer. The default is all.
   */
  public TableWriter threads(int limit) {
    threads = Cores.atMost(limit);
    return this;
  }

  /**
   * Finishes the output and, for a file, moves it to its final name. The header is written even if
   * there are no rows.
   */
  public void commit() throws IOException {
    sink.commit();
  }

  /** Discards a file that was not committed. */
  @Override
  public void close() throws IOException {
    sink.close();
  }

  private static String extension(Path file) {
    String name = String.valueOf(file.getFileName());
    int dot = name.lastIndexOf('.');
    return dot < 0 ? "" : name.substring(dot + 1).toLowerCase(Locale.ROOT);
  }
}

package org.covscatter.data;

import java.io.Closeable;
import java.io.EOFException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.NoSuchElementException;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.covscatter.InvalidInputException;
import org.covscatter.Matrix;
import org.covscatter.Note;
import org.covscatter.data.internal.assemble.FeatureSelection;
import org.covscatter.data.internal.assemble.GroupFinder;
import org.covscatter.data.internal.assemble.JoinedFile;
import org.covscatter.data.internal.assemble.LabelColumns;
import org.covscatter.data.internal.assemble.MissingValueHandler;
import org.covscatter.data.internal.assemble.ModelColumns;
import org.covscatter.data.internal.assemble.ReadSettings;
import org.covscatter.data.internal.assemble.ReadSummary;
import org.covscatter.data.internal.assemble.RowCursor;
import org.covscatter.data.internal.assemble.SourceColumn;
import org.covscatter.data.internal.assemble.Sources;
import org.covscatter.data.internal.assemble.ValueNotes;
import org.covscatter.data.internal.io.InputLimits;
import org.covscatter.data.internal.io.TextSpool;
import org.jspecify.annotations.Nullable;

/**
 * The rows that {@link TableReader#open} has read, joined and checked. Any error in the input is
 * thrown before a table is returned.
 *
 * <p>The rows can be gone through any number of times, by several threads at once, until the table
 * is closed. Iterators throw {@link UncheckedIOException} if the disk fails.
 */
public final class Table implements Closeable {
  private final Sources sources;
  private final List<SourceColumn> features;
  private final List<String> names;
  private final boolean named;
  private final @Nullable TextSpool ids;
  private final MissingValueHandler missingValues;
  private final LabelColumns labels;
  private final List<String> classes;
  private final ReadSummary summary;

  Table(Sources sources, ReadSettings settings) throws IOException {
    this.sources = sources;
    FeatureSelection selection = new FeatureSelection(sources, settings);
    features = selection.features();
    named = selection.isNamed();
    ModelColumns model = settings.model();
    names =
        model != null
            ? model.names()
            : IntStream.range(0, features.size())
                .mapToObj(column -> named ? features.get(column).name() : "c" + column)
                .toList();
    JoinedFile first = sources.data().get(0);
    ids = first.idColumn() < 0 ? null : first.table().texts(first.idColumn());
    settings
        .sizeCheck()
        .accept(
            (int) IntStream.range(0, first.table().rows()).filter(sources::isJoined).count(),
            features.size());
    ValueNotes values = new ValueNotes(sources, features, settings);
    missingValues = new MissingValueHandler(sources, features, ids, settings, values);
    labels = new LabelColumns(sources, missingValues, settings);
    classes = labels.classes();
    summary =
        new ReadSummary(
            sources, selection, missingValues, classes, values, model != null && !named);
  }

  /**
   * Returns the features' names: the model's if one was given, and {@code c0}, {@code c1}, … if a
   * data file has no header.
   */
  public List<String> featureNames() {
    return names;
  }

  /** Returns the number of rows, after joins and drops. */
  public int rows() {
    return missingValues.rows();
  }

  /** Returns the ID column's name, if there is such a column: {@code id} if it has no name. */
  public Optional<String> idName() {
    JoinedFile first = sources.data().get(0);
    return first.idColumn() < 0
        ? Optional.empty()
        : Optional.of(
            first.table().isNamed(first.idColumn())
                ? first.table().names().get(first.idColumn())
                : "id");
  }

  /**
   * Returns the target column's name, if there is a target: {@code target} for a {@code .ts} file's
   * label.
   */
  public Optional<String> targetName() {
    return Optional.ofNullable(sources.target()).map(SourceColumn::name);
  }

  /**
   * Returns a few lines for the user: the rows and columns used, what was left out, and any values
   * that look wrong.
   */
  public List<String> summary() {
    return summary.lines();
  }

  /**
   * Returns what {@link #summary} says, as one note for each finding. The first two, of the kinds
   * {@code ROWS_READ} and {@code COLUMNS_USED}, are always there.
   */
  public List<Note> notes() {
    return summary.notes();
  }

  /**
   * Returns each row's class, or "" if it has none. The list is empty unless the target was read as
   * classes, in which case the numeric targets of {@link #readAll} and {@link #chunks()} are NaN.
   */
  public List<String> classes() {
    return classes;
  }

  /**
   * Reads each row's group. The result also has a note if another column seems to name repeated
   * subjects, whose rows these groups would not keep together.
   */
  public RowGroups groups() throws IOException {
    return new GroupFinder(sources, labels).find();
  }

  /**
   * Returns a number for each row, which sorts the rows as the column named by {@link
   * TableReader.Builder#order} does. Rows with equal values there get equal numbers. The array is
   * empty if no such column was named.
   *
   * @throws InvalidInputException if a cell is missing or is neither a number nor a date, or if the
   *     dates are ambiguous, as when day and month could be swapped
   */
  public double[] order() throws IOException {
    return labels.order();
  }

  /** Returns the rows in order, in chunks of about 6 MB. No chunk is empty. */
  public Iterable<Chunk> chunks() {
    return chunks(Integer.MAX_VALUE);
  }

  /**
   * Returns chunks of at most {@code maxRows} rows each. Use it for work whose output is much wider
   * than its input, such as a transform.
   */
  public Iterable<Chunk> chunks(int maxRows) {
    if (maxRows < 1) {
      throw InvalidInputException.of("a chunk needs at least 1 row, not %d", maxRows);
    }
    return () -> iterate(ids, maxRows, chunk -> chunk);
  }

  /** Returns the features alone, in chunks, for a fit that makes several passes. */
  public Iterable<Matrix> features() {
    return () -> iterate(null, Integer.MAX_VALUE, Chunk::features);
  }

  /**
   * Returns all rows as one chunk.
   *
   * @throws InvalidInputException if they would not fit in the heap
   */
  public Chunk readAll() throws IOException {
    return read(new RowCursor(sources, features, ids), rows(), ids != null);
  }

  /**
   * Computes the SHA-256, in hexadecimal, of the data files and then the labels file, as stored. It
   * is what {@code cat FILES | sha256sum} prints.
   */
  public String sha256() throws IOException {
    return sources.sha256();
  }

  /** Closes the files, and deletes any temporary ones. */
  @Override
  public void close() throws IOException {
    sources.close();
  }

  private <T> Iterator<T> iterate(
      @Nullable TextSpool texts, int maxRows, Function<Chunk, T> convert) {
    RowCursor cursor = new RowCursor(sources, features, texts);
    int chunkSize = Math.min(maxRows, chunkRows(features.size() + 1));
    return new Iterator<>() {
      private int remaining = rows();

      @Override
      public boolean hasNext() {
        return remaining > 0;
      }

      @Override
      public T next() {
        if (remaining == 0) {
          throw new NoSuchElementException();
        }
        int count = Math.min(chunkSize, remaining);
        remaining -= count;
        try {
          return convert.apply(read(cursor, count, texts != null));
        } catch (IOException e) {
          throw new UncheckedIOException(e);
        }
      }
    };
  }

  /**
   * Returns the rows in a chunk. Very wide rows still come several at a time, as far as the heap
   * allows: the backend copies its filters for each chunk, which costs as much as applying them to
   * dozens of rows.
   */
  private static int chunkRows(int width) {
    long affordable = Runtime.getRuntime().maxMemory() / 32 / Double.BYTES / width;
    return (int) Math.max(Math.max(1, InputLimits.CHUNK_CELLS / width), Math.min(32, affordable));
  }

  private Chunk read(RowCursor cursor, int count, boolean withIds) throws IOException {
    Matrix.Builder cells = Matrix.builder(count, features.size());
    List<String> rowIds = new ArrayList<>();
    double[] targets = new double[count];
    for (int row = 0; row < count; ) {
      if (!cursor.next()) {
        throw new EOFException("an input file changed while it was being read");
      } else if (missingValues.fillOrDrop(cursor.values())) {
        cells.setRow(row, cursor.values(), 0);
        targets[row++] = cursor.target();
        if (withIds) {
          rowIds.add(cursor.id());
        }
      }
    }
    Matrix matrix = cells.build();
    return new Chunk(rowIds, named ? matrix.withColumnNames(names) : matrix, targets);
  }
}

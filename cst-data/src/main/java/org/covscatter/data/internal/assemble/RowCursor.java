package org.covscatter.data.internal.assemble;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.covscatter.data.internal.io.TextSpool;
import org.covscatter.data.internal.source.SourceTable;
import org.jspecify.annotations.Nullable;

/**
 * One pass over a table's rows, each joined from all of its files, with missing values still in
 * them. The first data file sets the order, and is read in blocks. The other files are read a row
 * at a time.
 */
public final class RowCursor {
  private static final int BLOCK_CELLS = 1 << 16;

  private final Sources sources;
  private final SourceTable first;
  private final List<FileColumns> columnsByFile = new ArrayList<>();
  private final TextSpool.@Nullable Cursor ids;
  private final double[] block;
  private final int blockRows;
  private final double[] otherFileRow;
  private final double[] values;
  private final int featureCount;
  private int blockStart;
  private int blockEnd;
  private int row = -1;
  private String id = "";

  public RowCursor(Sources sources, List<SourceColumn> features, @Nullable TextSpool ids) {
    this.sources = sources;
    featureCount = features.size();
    this.ids = ids == null ? null : ids.cursor();
    first = sources.data().get(0).table();
    List<SourceColumn> columns = new ArrayList<>(features);
    Optional.ofNullable(sources.hasClasses() ? null : sources.target()).ifPresent(columns::add);
    for (JoinedFile file : columns.stream().map(SourceColumn::file).distinct().toList()) {
      int[] to =
          IntStream.range(0, columns.size())
              .filter(c -> columns.get(c).file().equals(file))
              .toArray();
      columnsByFile.add(
          new FileColumns(
              file, runs(Arrays.stream(to).map(c -> columns.get(c).index()).toArray(), to)));
    }
    blockRows = Math.max(1, Math.min(first.rows(), BLOCK_CELLS / first.width()));
    block = new double[blockRows * first.width()];
    otherFileRow =
        new double
            [columnsByFile.stream()
                .mapToInt(columnsOfFile -> columnsOfFile.file().table().width())
                .max()
                .orElse(0)];
    values = new double[featureCount + 1];
  }

  /** Gathers neighbouring columns into runs, which are copied at once. */
  private static List<Run> runs(int[] from, int[] to) {
    List<Run> runs = new ArrayList<>();
    for (int start = 0, end = 1; end <= from.length; end++) {
      if (end == from.length || from[end] != from[end - 1] + 1 || to[end] != to[end - 1] + 1) {
        runs.add(new Run(from[start], to[start], end - start));
        start = end;
      }
    }
    return runs;
  }

  /**
   * Makes {@link #next} go on from this row of the first file, unless it is past that row. The IDs
   * are not skipped, so the cursor must have none.
   */
  void skipTo(int firstFileRow) {
    row = Math.max(row, firstFileRow - 1);
  }

  /** Moves to the next row that is in every data file, or returns false at the end. */
  public boolean next() throws IOException {
    do {
      if (row + 1 >= first.rows()) {
        return false;
      }
      row++;
      id = ids == null ? "" : ids.next();
    } while (!sources.isJoined(row));
    if (row >= blockEnd) {
      blockStart = row;
      blockEnd = Math.min(first.rows(), row + blockRows);
      first.read(blockStart, blockEnd - blockStart, block);
    }
    values[featureCount] = Double.NaN;
    for (FileColumns columnsOfFile : columnsByFile) {
      JoinedFile file = columnsOfFile.file();
      if (file.table().equals(first)) {
        columnsOfFile.copy(block, (row - blockStart) * first.width(), values);
      } else if (file.row(row) >= 0) {
        file.table().read(file.row(row), 1, otherFileRow);
        columnsOfFile.copy(otherFileRow, 0, values);
      }
    }
    return true;
  }

  /** Returns the row's index in the first file. */
  int row() {
    return row;
  }

  public String id() {
    return id;
  }

  /**
   * Returns the row's features and then its target, in an array that the next row overwrites. The
   * target is NaN if it is unknown or a class.
   */
  public double[] values() {
    return values;
  }

  public double target() {
    return values[featureCount];
  }

  /** The columns to copy from one file. */
  private record FileColumns(JoinedFile file, List<Run> runs) {
    void copy(double[] source, int offset, double[] destination) {
      for (Run run : runs) {
        System.arraycopy(source, offset + run.from(), destination, run.to(), run.length());
      }
    }
  }

  /** Neighbouring columns: where they start in their file, and in the joined row. */
  private record Run(int from, int to, int length) {}
}

package org.covscatter;

import java.io.Serializable;
import java.nio.DoubleBuffer;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;
import org.covscatter.internal.math.Vectors;
import org.covscatter.internal.model.ComputedList;
import org.covscatter.internal.model.RowBlocks;
import org.jspecify.annotations.Nullable;

/**
 * A table of doubles, with a row for each sample and optional column names. Make one with {@link
 * #of(double[][])} or {@link #builder}.
 *
 * <p>A matrix is immutable and safe to share between threads. It lives on the heap in blocks of
 * whole rows, so it may have more than 2³¹ cells. It may hold any double: values are checked where
 * they are used. Its serialized form is only for passing it between processes that run the same
 * version of this library, as on a cluster, and not for storage.
 */
public final class Matrix implements Serializable {
  private static final long serialVersionUID = 1;

  private final RowBlocks cells;

  @SuppressWarnings("serial") // Every list kept here is serializable.
  private final @Nullable List<String> names;

  Matrix(RowBlocks cells, @Nullable List<String> names) {
    this.cells = cells;
    this.names = names;
  }

  /**
   * Copies the given rows.
   *
   * @throws InvalidInputException if they differ in length
   */
  public static Matrix of(double[][] rows) {
    int columns = rows.length == 0 ? 0 : rows[0].length;
    Builder builder = builder(rows.length, columns);
    for (int row = 0; row < rows.length; row++) {
      if (rows[row].length != columns) {
        throw InvalidInputException.of(
            "row %d has %d values, but row 1 has %d", row + 1, rows[row].length, columns);
      }
      builder.setRow(row, rows[row], 0);
    }
    return builder.build();
  }

  /**
   * Copies the values from a buffer's position on, row after row. The position doesn't change.
   *
   * @throws InvalidInputException if the buffer has too few
   */
  public static Matrix of(DoubleBuffer values, int rows, int columns) {
    RowBlocks.requireRoom(rows, columns, values);
    RowBlocks cells = new RowBlocks(rows, columns);
    DoubleBuffer source = values.duplicate();
    for (int row = 0; row < rows; row += cells.rowsPerBlock()) {
      source.get(cells.writableBlock(row));
    }
    return new Matrix(cells, null);
  }

  /**
   * Starts a matrix of zeros, to be filled without a second copy.
   *
   * @throws InvalidInputException if it would not fit in the heap
   */
  public static Builder builder(int rows, int columns) {
    return new Builder(new RowBlocks(rows, columns));
  }

  /** Copies the rows of one or more matrices of equal width, keeping the first one's names. */
  public static Matrix stack(List<Matrix> parts) {
    if (parts.isEmpty()) {
      throw new InvalidInputException("there are no matrices to stack");
    }
    Matrix first = parts.get(0);
    if (parts.size() == 1) {
      return first;
    }
    int rows = Math.toIntExact(parts.stream().mapToLong(Matrix::rows).sum());
    RowBlocks stacked = new RowBlocks(rows, first.columns());
    int next = 0;
    for (Matrix part : parts) {
      if (part.columns() != first.columns()) {
        throw InvalidInputException.of(
            "can't stack %d columns under %d", part.columns(), first.columns());
      }
      for (int row = 0; row < part.rows(); row++, next++) {
        part.copyRow(row, stacked.writableBlock(next), stacked.offset(next));
      }
    }
    return new Matrix(stacked.complete(), first.names);
  }

  /** Returns the number of rows. */
  public int rows() {
    return cells.rows();
  }

  /** Returns the number of columns. */
  public int columns() {
    return cells.columns();
  }

  /** Returns one cell. Rows and columns count from 0. */
  public double get(int row, int column) {
    Objects.checkIndex(row, rows());
    Objects.checkIndex(column, columns());
    return cells.block(row)[cells.offset(row) + column];
  }

  /** Returns a copy of one row. */
  public double[] row(int row) {
    double[] values = new double[columns()];
    copyRow(row, values, 0);
    return values;
  }

  /** Copies one row into {@code destination}, from {@code offset} on. */
  public void copyRow(int row, double[] destination, int offset) {
    Objects.checkIndex(row, rows());
    System.arraycopy(cells.block(row), cells.offset(row), destination, offset, columns());
  }

  /**
   * Copies all rows into a buffer, from its position on. The position doesn't change.
   *
   * @throws InvalidInputException if the buffer has too little room
   */
  public void copyTo(DoubleBuffer destination) {
    RowBlocks.requireRoom(rows(), columns(), destination);
    DoubleBuffer target = destination.duplicate();
    for (int row = 0; row < rows(); row++) {
      target.put(cells.block(row), cells.offset(row), columns());
    }
  }

  /** Returns a copy of one column. */
  public double[] column(int column) {
    Objects.checkIndex(column, columns());
    double[] values = new double[rows()];
    Arrays.setAll(values, row -> get(row, column));
    return values;
  }

  /** Returns a copy of all rows. */
  public double[][] toArray() {
    return IntStream.range(0, rows()).mapToObj(this::row).toArray(double[][]::new);
  }

  /** Copies the given rows, in the given order. */
  public Matrix selectRows(int... rows) {
    RowBlocks selected = new RowBlocks(rows.length, columns());
    for (int row = 0; row < rows.length; row++) {
      copyRow(rows[row], selected.writableBlock(row), selected.offset(row));
    }
    return new Matrix(selected.complete(), names);
  }

  /** Copies the given columns, in the given order, with their names. */
  public Matrix selectColumns(int... columns) {
    Builder selected = builder(rows(), columns.length);
    double[] values = new double[columns()];
    for (int row = 0; row < rows(); row++) {
      copyRow(row, values, 0);
      selected.setRow(row, Vectors.select(values, columns), 0);
    }
    List<String> given = names;
    return given == null
        ? selected.build()
        : selected.build().withColumnNames(Arrays.stream(columns).mapToObj(given::get).toList());
  }

  /** Tells whether the columns were given names. Unnamed columns are matched by position. */
  public boolean hasColumnNames() {
    return names != null;
  }

  /** Returns the columns' names: {@code c0}, {@code c1}, … if none were given. */
  public List<String> columnNames() {
    return names != null ? names : new ComputedList<>(columns(), column -> "c" + column);
  }

  /**
   * Returns the same cells under the given names.
   *
   * @throws InvalidInputException unless there is a different name for each column
   */
  public Matrix withColumnNames(List<String> columnNames) {
    if (columnNames.size() != columns()) {
      throw InvalidInputException.of(
          "got %d column names for %d columns", columnNames.size(), columns());
    }
    Set<String> seen = new HashSet<>();
    for (String name : columnNames) {
      if (!seen.add(name)) {
        throw InvalidInputException.of("two columns are named '%s'", name);
      }
    }
    return new Matrix(cells, List.copyOf(columnNames));
  }

  @Override
  public String toString() {
    return "Matrix[" + rows() + " x " + columns() + "]";
  }

  RowBlocks cells() {
    return cells;
  }

  /**
   * A matrix being filled. Different threads may set different cells, if all have finished before
   * {@link #build}.
   */
  public static final class Builder {
    private @Nullable RowBlocks cells;

    private Builder(RowBlocks cells) {
      this.cells = cells;
    }

    /** Sets one cell. */
    public Builder set(int row, int column, double value) {
      RowBlocks open = open(row);
      Objects.checkIndex(column, open.columns());
      open.writableBlock(row)[open.offset(row) + column] = value;
      return this;
    }

    /** Copies one row from {@code source}, from {@code offset} on. */
    public Builder setRow(int row, double[] source, int offset) {
      RowBlocks open = open(row);
      System.arraycopy(source, offset, open.writableBlock(row), open.offset(row), open.columns());
      return this;
    }

    /** Returns the matrix. The builder can't be used afterwards. */
    public Matrix build() {
      Matrix matrix = new Matrix(open().complete(), null);
      cells = null;
      return matrix;
    }

    private RowBlocks open(int row) {
      RowBlocks open = open();
      Objects.checkIndex(row, open.rows());
      return open;
    }

    private RowBlocks open() {
      if (cells == null) {
        throw new IllegalStateException("this matrix is already built");
      }
      return cells;
    }
  }
}

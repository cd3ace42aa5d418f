package org.covscatter.data;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.covscatter.InvalidInputException;
import org.covscatter.Matrix;
import org.covscatter.internal.words.Text;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.NumericColumn;

/**
 * Converts between Tablesaw's tables and matrices. Tablesaw is an optional dependency of this
 * module: add {@code tech.tablesaw:tablesaw-core} to use this class. Safe to call from any thread.
 */
public final class TablesawTables {
  private TablesawTables() {}

  /**
   * Copies every column, with its name, but those that are excluded. Nothing else is left out,
   * because Tablesaw types a column of numbers with one stray word as text.
   *
   * @param table the samples, one a row
   * @param excluded the columns that are no features, such as the ID, in any letter case
   * @throws InvalidInputException if an excluded column is absent, or another is not numeric or has
   *     a missing or infinite value
   */
  public static Matrix toMatrix(tech.tablesaw.api.Table table, String... excluded) {
    List<String> names = new ArrayList<>(table.columnNames());
    for (String name : excluded) {
      if (table.columnNames().stream().noneMatch(name::equalsIgnoreCase)) {
        throw InvalidInputException.of(
            "can't exclude %s: the columns are %s",
            Text.quote(name), Text.list(table.columnNames(), 10));
      }
      names.removeIf(name::equalsIgnoreCase);
    }
    Matrix.Builder cells = Matrix.builder(table.rowCount(), names.size());
    for (int column = 0; column < names.size(); column++) {
      String name = names.get(column);
      if (!(table.column(name) instanceof NumericColumn<?> numbers)) {
        throw InvalidInputException.of(
            "column %s has type %s, not numbers; convert it, or exclude it",
            Text.quote(name), table.column(name).type().name());
      }
      for (int row = 0; row < table.rowCount(); row++) {
        if (numbers.isMissing(row) || !Double.isFinite(numbers.getDouble(row))) {
          throw InvalidInputException.of(
              "row %d, column %s is missing or infinite; fill it in, or drop the row",
              row + 1, Text.quote(name));
        }
        cells.set(row, column, numbers.getDouble(row));
      }
    }
    return cells.build().withColumnNames(names);
  }

  /**
   * Copies a matrix into columns of doubles, under its column names.
   *
   * @throws InvalidInputException if two names differ only in letter case, which Tablesaw ignores
   */
  public static tech.tablesaw.api.Table toTable(Matrix matrix) {
    tech.tablesaw.api.Table table = tech.tablesaw.api.Table.create("features");
    Set<String> seen = new HashSet<>();
    for (int column = 0; column < matrix.columns(); column++) {
      String name = matrix.columnNames().get(column);
      if (!seen.add(name.toLowerCase(Locale.ROOT))) {
        throw InvalidInputException.of(
            "Tablesaw can't tell column %s from another that differs only in case",
            Text.quote(name));
      }
      table.addColumns(DoubleColumn.create(name, matrix.column(column)));
    }
    return table;
  }
}

package org.covscatter.data.internal.source;

import java.util.List;
import org.covscatter.data.internal.text.CellKind;
import org.jspecify.annotations.Nullable;

/**
 * Decides whether the point or comma in a cell like {@code 1,234} is a decimal mark or groups
 * thousands: by the rest of its column, or else of its file.
 */
final class DecimalMarks {
  /**
   * If a column's other numbers are all below this, a cell that reads as thousands is likely a
   * typing error.
   */
  private static final double SMALL = 100;

  private final char separator;
  private final boolean filePoint;
  private final boolean fileComma;

  DecimalMarks(List<ColumnProfile> profiles, char separator) {
    this.separator = separator;
    long commas = count(profiles, CellKind.COMMA);
    // One column of codes like "1,2" must not turn a table of 2.512s into thousands.
    boolean outnumbered = separator != ';' && commas < count(profiles, CellKind.POINT_OR_THOUSANDS);
    fileComma = commas > 0;
    filePoint = count(profiles, CellKind.POINT) > 0 || (fileComma && outnumbered);
  }

  private static long count(List<ColumnProfile> profiles, CellKind kind) {
    return profiles.stream().filter(column -> column.isNumeric() && column.has(kind)).count();
  }

  /** Returns the kind of cell whose mark groups thousands in this column, if it has any. */
  @Nullable CellKind thousands(ColumnProfile column) {
    boolean columnDecides = column.has(CellKind.POINT) || column.has(CellKind.COMMA);
    boolean point = columnDecides ? column.has(CellKind.POINT) : filePoint;
    boolean comma = columnDecides ? column.has(CellKind.COMMA) : fileComma;
    CellKind kind = point ? CellKind.COMMA_OR_THOUSANDS : CellKind.POINT_OR_THOUSANDS;
    return point != comma && column.isNumeric() && column.has(kind) ? kind : null;
  }

  /** Returns the kind of cell that can't be settled in this column, if it has any. */
  @Nullable CellKind ambiguous(ColumnProfile column) {
    boolean columnDecides = column.has(CellKind.POINT) || column.has(CellKind.COMMA);
    if (column.has(CellKind.POINT) && column.has(CellKind.COMMA)) {
      return column.firstRow(CellKind.POINT) > column.firstRow(CellKind.COMMA)
          ? CellKind.POINT
          : CellKind.COMMA;
    } else if (columnDecides) {
      return column.maxUnambiguous() < SMALL ? thousands(column) : null;
    } else if (filePoint != fileComma) {
      return null;
    } else if (column.has(CellKind.COMMA_OR_THOUSANDS)) {
      return CellKind.COMMA_OR_THOUSANDS;
    }
    // Three decimals are what FreeSurfer writes, so 1.234 is in doubt only beside a 987 or a comma.
    boolean doubt = fileComma || (separator != ',' && column.maxUnambiguous() >= SMALL);
    return doubt && column.has(CellKind.POINT_OR_THOUSANDS) ? CellKind.POINT_OR_THOUSANDS : null;
  }

  /**
   * Tells whether points are taken as decimal marks without proof in a file separated by
   * semicolons, where decimal commas are usual.
   */
  boolean assumesPoint() {
    return separator == ';' && !filePoint && !fileComma;
  }
}

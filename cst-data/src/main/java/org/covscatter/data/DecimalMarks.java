package org.covscatter.data;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** Settles cells like {@code 1,234}: by the rest of their column, or else of their file. */
final class DecimalMarks {
  /** Numbers this small in a column make a thousand beside them a likely typing error. */
  private static final double SMALL = 100;

  private final char separator;
  private final boolean filePoint;
  private final boolean fileComma;

  DecimalMarks(List<Profile> profiles, char separator) {
    this.separator = separator;
    long commas = count(profiles, Kind.COMMA);
    // One column of codes like "1,2" must not turn a table of 2.512s into thousands.
    boolean outnumbered = separator != ';' && commas < count(profiles, Kind.POINT_OR_THOUSANDS);
    fileComma = commas > 0;
    filePoint = count(profiles, Kind.POINT) > 0 || (fileComma && outnumbered);
  }

  private static long count(List<Profile> profiles, Kind kind) {
    return profiles.stream().filter(column -> column.isNumeric() && column.has(kind)).count();
  }

  /** Returns the kind of cell whose mark groups thousands in this column, if it has any. */
  @Nullable Kind thousands(Profile column) {
    boolean own = column.has(Kind.POINT) || column.has(Kind.COMMA);
    boolean point = own ? column.has(Kind.POINT) : filePoint;
    boolean comma = own ? column.has(Kind.COMMA) : fileComma;
    Kind kind = point ? Kind.COMMA_OR_THOUSANDS : Kind.POINT_OR_THOUSANDS;
    return point != comma && column.isNumeric() && column.has(kind) ? kind : null;
  }

  /** Returns the kind of cell that can't be settled in this column, if it has any. */
  @Nullable Kind unsettled(Profile column) {
    boolean own = column.has(Kind.POINT) || column.has(Kind.COMMA);
    if (column.has(Kind.POINT) && column.has(Kind.COMMA)) {
      return column.firstRow(Kind.POINT) > column.firstRow(Kind.COMMA) ? Kind.POINT : Kind.COMMA;
    } else if (own) {
      return column.largestCertain() < SMALL ? thousands(column) : null;
    } else if (filePoint != fileComma) {
      return null;
    } else if (column.has(Kind.COMMA_OR_THOUSANDS)) {
      return Kind.COMMA_OR_THOUSANDS;
    }
    // Three decimals are what FreeSurfer writes, so 1.234 is in doubt only beside a 987 or a comma.
    boolean doubt = fileComma || (separator != ',' && column.largestCertain() >= SMALL);
    return doubt && column.has(Kind.POINT_OR_THOUSANDS) ? Kind.POINT_OR_THOUSANDS : null;
  }

  /** Tells whether points were taken as decimal with no proof, where commas usually are. */
  boolean assumesPoint() {
    return separator == ';' && !filePoint && !fileComma;
  }
}

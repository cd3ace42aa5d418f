package org.covscatter.data;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.covscatter.InvalidInputException;
import org.jspecify.annotations.Nullable;

/** Checks a table's values once, up front, and then applies the policy for missing ones. */
final class Gaps {
  private static final int MOST_NAMED = 5;

  private final MissingValues policy;
  private final boolean deferred;
  private final List<Column> features;
  private final double[] means;
  private final List<String> firstDropped = new ArrayList<>();
  private long cells;
  private int incompleteRows;
  private int rows;
  private int labeled;

  Gaps(Sources sources, List<Column> features, @Nullable Texts ids, TableReader.Settings settings)
      throws IOException {
    this.features = features;
    policy = settings.missing();
    deferred = settings.deferMeans();
    means = new double[features.size()];
    Column target = sources.target();
    if (target == null && features.stream().noneMatch(column -> column.profile().mayHaveGaps())) {
      rows =
          (int)
              IntStream.range(0, sources.data().get(0).grid().rows())
                  .filter(sources::isJoined)
                  .count();
      return;
    }
    int[] present = new int[means.length];
    for (RowCursor cursor = new RowCursor(sources, features, ids); cursor.next(); ) {
      if (target != null && Double.isInfinite(cursor.target())) {
        throw infinite(target, cursor.row());
      }
      boolean complete = check(cursor, present);
      if (!complete && incompleteRows++ < MOST_NAMED) {
        firstDropped.add(ids == null ? "row " + (cursor.row() + 1) : Text.quote(cursor.id()));
      }
      if (complete || policy != MissingValues.DROP) {
        rows++;
        labeled += Double.isNaN(cursor.target()) ? 0 : 1;
      }
    }
    if (rows == 0 && incompleteRows > 0) {
      throw new InvalidInputException(
          "every row has a missing value, so --missing drop leaves none; use --missing mean or --exclude");
    }
    ModelColumns model = settings.model();
    for (int column = 0; policy == MissingValues.MEAN && column < means.length; column++) {
      if (model != null) {
        means[column] = model.means().get(column);
      } else if (present[column] == 0 && rows > 0) {
        throw InvalidInputException.of(
            "column %s has no values to take a mean of; leave it out with --exclude",
            Text.quote(features.get(column).name()));
      }
    }
  }

  private boolean check(RowCursor cursor, int[] present) throws IOException {
    double[] values = cursor.values();
    long before = cells;
    for (int column = 0; column < means.length; column++) {
      if (Double.isInfinite(values[column])) {
        throw infinite(features.get(column), cursor.row());
      } else if (Double.isNaN(values[column])) {
        if (policy == MissingValues.ERROR) {
          throw InvalidInputException.of(
              "%s is a missing value; give --missing drop or --missing mean",
              describe(features.get(column), cursor.row()));
        }
        cells++;
      } else if (policy == MissingValues.MEAN) {
        // A running mean keeps a constant column exactly constant.
        present[column]++;
        means[column] += (values[column] - means[column]) / present[column];
      }
    }
    return cells == before;
  }

  private static InvalidInputException infinite(Column column, int row) throws IOException {
    return InvalidInputException.of(
        "%s is infinite; correct it, or mark it as missing", describe(column, row));
  }

  private static String describe(Column column, int row) throws IOException {
    return column.grid().describe(column.part().row(row), column.index());
  }

  /** Fills a row's gaps, or returns false if the row is dropped. */
  boolean repair(double[] values) {
    for (int column = 0; cells > 0 && column < means.length; column++) {
      if (Double.isNaN(values[column])) {
        if (policy == MissingValues.DROP) {
          return false;
        }
        values[column] = deferred ? Double.NaN : means[column];
      }
    }
    return true;
  }

  int rows() {
    return rows;
  }

  int labeled() {
    return labeled;
  }

  List<String> notes() {
    if (cells == 0) {
      return List.of();
    } else if (policy == MissingValues.MEAN) {
      return List.of(
          "filled "
              + Text.count(cells, "missing value")
              + " in "
              + Text.count(incompleteRows, "row")
              + " with the column's mean"
              + (deferred ? " over the rows that are fitted" : ""));
    }
    return List.of(
        "dropped "
            + Text.count(incompleteRows, "row")
            + " with missing values ("
            + String.join(", ", firstDropped)
            + (incompleteRows > MOST_NAMED ? ", ...)" : ")"));
  }
}

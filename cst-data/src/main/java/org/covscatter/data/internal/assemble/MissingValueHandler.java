package org.covscatter.data.internal.assemble;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.OptionalInt;
import org.covscatter.InvalidInputException;
import org.covscatter.Note;
import org.covscatter.data.MissingValues;
import org.covscatter.data.internal.io.TextSpool;
import org.covscatter.data.internal.notes.ReadError;
import org.covscatter.data.internal.notes.ReadNote;
import org.covscatter.internal.math.MeanImputer;
import org.covscatter.internal.messages.UserOption;
import org.covscatter.internal.words.Text;
import org.jspecify.annotations.Nullable;

/**
 * Checks a table's values in one pass, and then fills in missing values or drops their rows, as the
 * user chose.
 */
public final class MissingValueHandler {
  private static final int MAX_LISTED_ROWS = 5;

  private final MissingValues policy;
  private final boolean deferred;
  private final List<SourceColumn> features;
  private final List<String> firstDropped = new ArrayList<>();
  private double[] means = {};
  private long missingCells;
  private int incompleteRows;
  private int rows;
  private int labeled;
  private final BitSet dropped = new BitSet();

  public MissingValueHandler(
      Sources sources,
      List<SourceColumn> features,
      @Nullable TextSpool ids,
      ReadSettings settings,
      ValueNotes notes)
      throws IOException {
    this.features = features;
    policy = settings.missing();
    deferred = settings.deferMeans();
    SourceColumn target = sources.target();
    MeanImputer imputer = new MeanImputer(features.size());
    for (RowCursor cursor = new RowCursor(sources, features, ids); cursor.next(); ) {
      if (target != null && !sources.hasClasses() && Double.isInfinite(cursor.target())) {
        throw infinite(target, cursor.row());
      }
      boolean complete = countMissing(cursor);
      if (policy == MissingValues.MEAN) {
        imputer.add(cursor.values());
      }
      if (!complete && incompleteRows++ < MAX_LISTED_ROWS) {
        firstDropped.add(ids == null ? "row " + (cursor.row() + 1) : Text.quote(cursor.id()));
      }
      if (complete || policy != MissingValues.DROP) {
        rows++;
        notes.add(cursor);
        labeled += Double.isNaN(cursor.target()) ? 0 : 1;
      } else {
        dropped.set(cursor.row());
      }
    }
    if (rows == 0 && incompleteRows > 0) {
      throw InvalidInputException.of(
          ReadError.MISSING_VALUE,
          "every row has a missing value, so %s leaves none; use %s or %s",
          UserOption.DROP_MISSING,
          UserOption.FILL_MISSING,
          UserOption.EXCLUDE);
    }
    ModelColumns model = settings.model();
    OptionalInt empty = imputer.emptyColumn();
    if (policy == MissingValues.MEAN && model == null && rows > 0 && empty.isPresent()) {
      throw InvalidInputException.of(
          ReadError.MISSING_VALUE,
          "column %s has no values to take a mean of; leave it out with %s",
          Text.quote(features.get(empty.getAsInt()).name()),
          UserOption.EXCLUDE);
    }
    means = model == null ? imputer.means() : model.means().stream().mapToDouble(x -> x).toArray();
  }

  /** Counts a row's missing values, and tells whether it has none. Refuses an infinite value. */
  private boolean countMissing(RowCursor cursor) throws IOException {
    double[] values = cursor.values();
    long before = missingCells;
    for (int column = 0; column < features.size(); column++) {
      if (Double.isFinite(values[column])) {
        continue;
      } else if (Double.isInfinite(values[column])) {
        throw infinite(features.get(column), cursor.row());
      } else if (policy == MissingValues.ERROR) {
        throw InvalidInputException.of(
            ReadError.MISSING_VALUE,
            "%s is a missing value; give %s or %s",
            features.get(column).describe(cursor.row()),
            UserOption.DROP_MISSING,
            UserOption.FILL_MISSING);
      }
      missingCells++;
    }
    return missingCells == before;
  }

  private static InvalidInputException infinite(SourceColumn column, int row) throws IOException {
    return InvalidInputException.of(
        ReadError.INFINITE_VALUE,
        "%s is infinite; correct it, or mark it as missing",
        column.describe(row));
  }

  /** Fills in a row's missing values, or returns false if the row is dropped. */
  public boolean fillOrDrop(double[] values) {
    if (missingCells > 0 && policy == MissingValues.DROP) {
      return Arrays.stream(values, 0, features.size()).noneMatch(Double::isNaN);
    } else if (missingCells > 0 && !deferred) {
      MeanImputer.fill(values, means);
    }
    return true;
  }

  public int rows() {
    return rows;
  }

  /** Tells whether a row of the first file is dropped for its missing values. */
  boolean isDropped(int row) {
    return dropped.get(row);
  }

  int labeled() {
    return labeled;
  }

  List<Note> notes() {
    if (missingCells == 0) {
      return List.of();
    } else if (policy == MissingValues.MEAN) {
      return List.of(
          Note.of(
              ReadNote.FILLED_MISSING,
              "filled %s in %s with the column's mean%s",
              Text.count(missingCells, "missing value"),
              Text.count(incompleteRows, "row"),
              deferred ? " over the rows that are fitted" : ""));
    }
    return List.of(
        Note.of(
            ReadNote.DROPPED_ROWS,
            "dropped %s with missing values (%s%s",
            Text.count(incompleteRows, "row"),
            String.join(", ", firstDropped),
            incompleteRows > MAX_LISTED_ROWS ? ", ...)" : ")"));
  }
}

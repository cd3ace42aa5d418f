package org.covscatter.cli.internal.console;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.covscatter.FittedCst;
import org.covscatter.Note;
import org.covscatter.data.Chunk;
import org.covscatter.internal.words.Text;

/**
 * Finds the rows that lie far outside the data that a model was fitted on, and tests whether the
 * remaining rows are shifted as a whole.
 */
public final class OutsideRows {
  private static final int MOST_NAMED = 5;

  private final FittedCst model;
  private final List<String> firstNames = new ArrayList<>();
  private final TableShift shift;
  private long rowCount;
  private long outsideCount;

  public OutsideRows(FittedCst model) {
    this.model = model;
    shift = new TableShift(model);
  }

  /** Looks at the table's next rows. */
  public void add(Chunk chunk) {
    BitSet isOutside = new BitSet();
    for (int row : model.rowsOutside(chunk.features())) {
      isOutside.set(row);
      if (outsideCount++ < MOST_NAMED) {
        firstNames.add(
            chunk.ids().isEmpty()
                ? "row " + (rowCount + row + 1)
                : Text.quote(chunk.ids().get(row)));
      }
    }
    double[] values = new double[chunk.features().columns()];
    for (int row = isOutside.nextClearBit(0);
        row < chunk.features().rows();
        row = isOutside.nextClearBit(row + 1)) {
      chunk.features().copyRow(row, values, 0);
      shift.add(values);
    }
    rowCount += chunk.features().rows();
  }

  /** Prints a note on each of the two problems that was found. */
  public void printNotes(Streams streams) {
    shift.note().ifPresent(streams::printNote);
    if (outsideCount > 0) {
      streams.printNote(
          Note.of(
              CommandNote.ROWS_OUTSIDE,
              "%,d of %s %s far outside the data that the model was fitted on (%s%s), where its results mean little; check units and missing-value codes.",
              outsideCount,
              Text.count(rowCount, "row"),
              outsideCount == 1 ? "lies" : "lie",
              String.join(", ", firstNames),
              outsideCount > MOST_NAMED ? ", ..." : ""));
    }
  }
}

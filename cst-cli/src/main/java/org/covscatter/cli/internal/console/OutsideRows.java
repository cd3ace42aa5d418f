package org.covscatter.cli.internal.console;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.covscatter.FittedCst;
import org.covscatter.Note;
import org.covscatter.data.Chunk;
import org.covscatter.internal.words.Text;

/**
 * Counts the rows that lie far outside a model's data, and tells the user of them, and of a shift
 * of the others.
 */
public final class OutsideRows {
  private static final int MOST_NAMED = 5;

  private final FittedCst model;
  private final List<String> named = new ArrayList<>();
  private final TableShift shift;
  private long seen;
  private long outside;

  public OutsideRows(FittedCst model) {
    this.model = model;
    shift = new TableShift(model);
  }

  /** Looks at the table's next rows. */
  public void see(Chunk chunk) {
    BitSet far = new BitSet();
    for (int row : model.rowsOutside(chunk.features())) {
      far.set(row);
      if (outside++ < MOST_NAMED) {
        named.add(
            chunk.ids().isEmpty() ? "row " + (seen + row + 1) : Text.quote(chunk.ids().get(row)));
      }
    }
    double[] values = new double[chunk.features().columns()];
    for (int row = far.nextClearBit(0);
        row < chunk.features().rows();
        row = far.nextClearBit(row + 1)) {
      chunk.features().copyRow(row, values, 0);
      shift.add(values);
    }
    seen += chunk.features().rows();
  }

  /** Gives the notes that there is cause for. */
  public void report(Streams streams) {
    shift.note().ifPresent(streams::printNote);
    if (outside > 0) {
      streams.printNote(
          Note.of(
              CommandNote.ROWS_OUTSIDE,
              "%,d of %s %s far outside the data that the model was fitted on (%s%s), where its results mean little; check units and missing-value codes.",
              outside,
              Text.count(seen, "row"),
              outside == 1 ? "lies" : "lie",
              String.join(", ", named),
              outside > MOST_NAMED ? ", ..." : ""));
    }
  }
}

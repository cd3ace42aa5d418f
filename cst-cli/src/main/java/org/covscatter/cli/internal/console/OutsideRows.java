package org.covscatter.cli.internal.console;

import java.util.ArrayList;
import java.util.List;
import org.covscatter.FittedCst;
import org.covscatter.data.Chunk;
import org.covscatter.internal.words.Text;

/** Counts the rows that lie far outside a model's data, and tells the user of them. */
public final class OutsideRows {
  private static final int MOST_NAMED = 5;

  private final FittedCst model;
  private final List<String> named = new ArrayList<>();
  private long seen;
  private long outside;

  public OutsideRows(FittedCst model) {
    this.model = model;
  }

  /** Looks at the table's next rows. */
  public void see(Chunk chunk) {
    for (int row : model.rowsOutside(chunk.features())) {
      if (outside++ < MOST_NAMED) {
        named.add(
            chunk.ids().isEmpty() ? "row " + (seen + row + 1) : Text.quote(chunk.ids().get(row)));
      }
    }
    seen += chunk.features().rows();
  }

  /** Gives the note, if there is cause for one. */
  public void report(Streams streams) {
    if (outside > 0) {
      streams.note(
          Text.format(
              "Note: %,d of %s %s far outside the data that the model was fitted on (%s%s), where its results mean little; check units and missing-value codes.",
              outside,
              Text.count(seen, "row"),
              outside == 1 ? "lies" : "lie",
              String.join(", ", named),
              outside > MOST_NAMED ? ", ..." : ""));
    }
  }
}

package org.covscatter.data.internal.layout;

import java.util.Locale;
import java.util.Set;
import org.covscatter.InvalidInputException;
import org.covscatter.data.internal.notes.ReadError;
import org.covscatter.data.internal.text.Cells;
import org.covscatter.data.internal.text.LineRange;
import org.covscatter.internal.messages.Message;
import org.covscatter.internal.messages.UserOption;
import org.covscatter.internal.words.Text;
import org.jspecify.annotations.Nullable;

/** Watches for a row such as "Total" at a table's end, which must not pass for a sample. */
public final class SummaryRows {
  private static final Set<String> WORDS =
      Set.of("total", "totals", "grand total", "sum", "mean", "average", "median", "sd", "std");

  private @Nullable Cells first;
  private boolean anySample;
  private boolean wordsAreData;

  public static boolean hasSummaryLabel(Cells row) {
    return WORDS.contains(row.text(0).toLowerCase(Locale.ROOT).replace(":", ""));
  }

  /** Takes note of the next row of data. */
  public void add(Cells row) {
    if (!hasSummaryLabel(row)) {
      anySample = true;
      wordsAreData |= first != null;
    } else if (first == null) {
      first = row.copy();
    }
  }

  /** Refuses the file if its last rows, and no others, are labelled like summaries. */
  public void requireNone(SampleRows rows) {
    if (first != null && anySample && !wordsAreData) {
      throw InvalidInputException.of(
          ReadError.SUMMARY_ROW,
          "%s: %s looks like a summary of the samples before it; delete or rename it%s",
          rows.location(first),
          Text.quote(first.text(0)),
          rows.transposed()
              ? Message.of(", or leave it out with %s", UserOption.EXCLUDE)
              : Message.of(
                  ", or give %s",
                  UserOption.LINE_RANGE.with(
                      new LineRange(rows.layout().top(), first.line() - 1))));
    }
  }
}

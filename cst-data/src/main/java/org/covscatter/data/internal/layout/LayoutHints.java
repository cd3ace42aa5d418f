package org.covscatter.data.internal.layout;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.covscatter.data.internal.text.Cells;
import org.covscatter.data.internal.text.MissingCodes;
import org.covscatter.data.internal.text.TextHints;
import org.covscatter.data.internal.text.TextRows;
import org.jspecify.annotations.Nullable;

/**
 * What the user said that bears on one file's layout.
 *
 * @param headerRow its header's lines, or null
 * @param transposed whether its samples are its columns
 */
public record LayoutHints(
    TextHints text,
    @Nullable HeaderRow headerRow,
    boolean transposed,
    GivenNames names,
    ColumnRoles roles,
    MissingCodes codes) {
  public static final LayoutHints NONE =
      new LayoutHints(
          TextHints.NONE, null, false, GivenNames.NONE, ColumnRoles.NONE, MissingCodes.NONE);

  /**
   * Returns the hints that take the first row which is as wide as most rows for the header, and
   * every row below it for data.
   */
  public static LayoutHints ofFirstFullRow(TextRows rows) throws IOException {
    List<Cells> head = new ArrayList<>();
    rows.collectHead(1, head);
    head.removeIf(row -> row.isComment(row.size()) || width(row) < 2);
    int[] widths = head.stream().mapToInt(LayoutHints::width).sorted().toArray();
    return head.stream()
        .filter(row -> width(row) >= widths[widths.length / 2])
        .findFirst()
        .map(
            row ->
                new LayoutHints(
                    NONE.text,
                    new HeaderRow(row.line(), row.line(), true, true),
                    false,
                    NONE.names,
                    NONE.roles,
                    NONE.codes))
        .orElse(NONE);
  }

  /** Counts a row's cells up to the last that isn't empty. */
  private static int width(Cells row) {
    return 1
        + IntStream.range(0, row.size()).filter(cell -> !row.text(cell).isEmpty()).max().orElse(-1);
  }

  LayoutHints withTransposed(boolean samplesAreColumns) {
    return new LayoutHints(text, headerRow, samplesAreColumns, names, roles, codes);
  }
}

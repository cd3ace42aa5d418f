package org.covscatter.data.internal.layout;

import org.covscatter.data.internal.text.MissingCodes;
import org.covscatter.data.internal.text.TextHints;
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

  LayoutHints withTransposed(boolean samplesAreColumns) {
    return new LayoutHints(text, headerRow, samplesAreColumns, names, roles, codes);
  }
}

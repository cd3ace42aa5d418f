package org.covscatter.data.internal.layout;

import org.covscatter.data.internal.text.MissingCodes;
import org.jspecify.annotations.Nullable;

/**
 * What the user said that bears on one file's layout.
 *
 * @param headerRow its header's line, or null
 * @param transposed whether its samples are its columns
 */
public record LayoutHints(
    @Nullable HeaderRow headerRow, boolean transposed, GivenNames names, MissingCodes codes) {
  public static final LayoutHints NONE =
      new LayoutHints(null, false, GivenNames.NONE, MissingCodes.NONE);
}

/**
 * Splits each format into rows of cells, and parses numbers. It may use {@code workbook} and {@code
 * io}.
 */
@NullMarked
package org.covscatter.data.internal.text;

import org.jspecify.annotations.NullMarked;

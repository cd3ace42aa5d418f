/** Reads the cells of an {@code .xlsx} workbook, as ECMA-376 defines it. It may use {@code io}. */
@NullMarked
package org.covscatter.data.internal.workbook;

import org.jspecify.annotations.NullMarked;

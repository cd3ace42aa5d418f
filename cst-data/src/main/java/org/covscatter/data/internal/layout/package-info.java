/**
 * Finds where the names and the samples are among a file's rows of cells. It may use {@code text}
 * and {@code io}.
 */
@NullMarked
package org.covscatter.data.internal.layout;

import org.jspecify.annotations.NullMarked;

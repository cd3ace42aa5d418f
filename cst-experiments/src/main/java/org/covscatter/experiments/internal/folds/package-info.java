/**
 * Prepares each split's rows, and runs each method on them, side by side. It knows a method only as
 * the interface {@code Method}. It may use {@code scheduling} and {@code protocol}, and what they
 * use.
 */
@NullMarked
package org.covscatter.experiments.internal.folds;

import org.jspecify.annotations.NullMarked;

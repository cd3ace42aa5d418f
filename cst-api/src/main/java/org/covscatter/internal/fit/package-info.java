/**
 * Fitting, from moments to a pruned tree. Start at {@code Fitter}. It may use {@code model} and the
 * shared helpers.
 */
@NullMarked
package org.covscatter.internal.fit;

import org.jspecify.annotations.NullMarked;

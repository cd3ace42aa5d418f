/**
 * Means and covariances that can be merged chunk by chunk, and their eigendecomposition. It may use
 * {@code bank}.
 */
@NullMarked
package org.covscatter.nd4j.internal.moments;

import org.jspecify.annotations.NullMarked;

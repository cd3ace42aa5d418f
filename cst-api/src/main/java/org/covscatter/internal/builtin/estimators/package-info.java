/** The built-in estimators of the covariance, and of graphs that stand in for it. */
@NullMarked
package org.covscatter.internal.builtin.estimators;

import org.jspecify.annotations.NullMarked;

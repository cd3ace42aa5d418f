/**
 * The built-in readouts, which give held-out predictions for every penalty from one decomposition.
 */
@NullMarked
package org.covscatter.experiments.internal.readouts;

import org.jspecify.annotations.NullMarked;

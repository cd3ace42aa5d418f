/** The result of one method on one data set, and the folder that keeps such results. */
@NullMarked
package org.covscatter.experiments.internal.stored;

import org.jspecify.annotations.NullMarked;

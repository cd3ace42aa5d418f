/** Runs a suite's pairs of a data set and a method, and gathers their scores into one table. */
@NullMarked
package org.covscatter.experiments.internal.suite;

import org.jspecify.annotations.NullMarked;

/** The search among transforms and readouts, and the averages of its best candidates. */
@NullMarked
package org.covscatter.experiments.internal.trees;

import org.jspecify.annotations.NullMarked;

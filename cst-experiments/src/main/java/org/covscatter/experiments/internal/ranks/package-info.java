/** The statistics that compare methods over many data sets, and the correction for many tests. */
@NullMarked
package org.covscatter.experiments.internal.ranks;

import org.jspecify.annotations.NullMarked;

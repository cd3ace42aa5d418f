/**
 * One way from rows to predictions: a transform, a scaling and a readout, before and after it is
 * fitted.
 */
@NullMarked
package org.covscatter.experiments.internal.candidates;

import org.jspecify.annotations.NullMarked;

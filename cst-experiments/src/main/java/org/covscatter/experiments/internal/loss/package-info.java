/** How wrong predictions are on rows that were left out, and which of several is least so. */
@NullMarked
package org.covscatter.experiments.internal.loss;

import org.jspecify.annotations.NullMarked;

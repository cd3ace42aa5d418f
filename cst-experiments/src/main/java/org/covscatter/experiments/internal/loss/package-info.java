/** How wrong predictions are, and which of several is least so. */
@NullMarked
package org.covscatter.experiments.internal.loss;

import org.jspecify.annotations.NullMarked;

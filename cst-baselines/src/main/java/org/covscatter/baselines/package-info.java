/** The plain rivals of a transform, for any matrix of features: ridge, kernel ridge and PCA. */
@NullMarked
package org.covscatter.baselines;

import org.jspecify.annotations.NullMarked;

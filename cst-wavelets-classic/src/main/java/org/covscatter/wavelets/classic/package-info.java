/**
 * Six classic wavelet families, and the family {@code whitening}. All place the operator's
 * eigenvalues in [0, 1]. The windows of {@code itersine} and {@code whitening} are evenly spaced.
 * The other families are finest near 0, so on a real covariance they work best with the operator
 * {@code normalized} or {@code log}. A search for the best settings tries these families only when
 * they are named.
 */
@NullMarked
package org.covscatter.wavelets.classic;

import org.jspecify.annotations.NullMarked;

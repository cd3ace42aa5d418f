/**
 * Covariance scattering transforms: configure a {@code Cst}, fit it to a {@code Matrix}, and use
 * the {@code FittedCst}.
 *
 * <p>The covariance of the standardised columns is V·diag(w)·Vᵀ. An operator maps each w to a λ in
 * [0, γ], and a wavelet family gives J filters Hⱼ = V·diag(hⱼ(λ))·Vᵀ. A row x is the root of a tree
 * in which each node has the children ρ(Hⱼx); the features are an aggregation U of every node.
 *
 * <p>All types here but the builders are immutable and safe to share between threads. Arrays are
 * copied on the way in and out. Bad data or settings raise {@link
 * org.covscatter.InvalidInputException}.
 */
@NullMarked
package org.covscatter;

import org.jspecify.annotations.NullMarked;

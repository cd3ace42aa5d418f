/**
 * Covariance scattering transforms: configure a {@code Cst}, fit it to a {@code Matrix}, and use
 * the {@code FittedCst}.
 *
 * <p>The covariance of the standardised columns has the eigenvectors V and the eigenvalues w. An
 * operator maps each w to an eigenvalue λ, from 0 to a limit γ that the wavelet family chooses. The
 * family designs J kernels hⱼ, which give the filters Hⱼ = V·diag(hⱼ(λ))·Vᵀ. A standardised row is
 * the root of a tree, in which each node x has the children ρ(Hⱼx) for a nonlinearity ρ. An
 * aggregation U, such as the mean, turns every node into features.
 *
 * <p>All types here but the builders are immutable and safe to share between threads. Arrays are
 * copied on the way in and out. Bad data or settings raise {@link
 * org.covscatter.InvalidInputException}.
 */
@NullMarked
package org.covscatter;

import org.jspecify.annotations.NullMarked;

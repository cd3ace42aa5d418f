/**
 * Six classic families, all with γ = 1. They are finest near λ = 0, so on a real covariance they
 * want the operator {@code normalized} or {@code log}. Searches try them only when they are named.
 */
@NullMarked
package org.covscatter.wavelets.classic;

import org.jspecify.annotations.NullMarked;

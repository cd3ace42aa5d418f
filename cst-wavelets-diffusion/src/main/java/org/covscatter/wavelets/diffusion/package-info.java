/** The {@code diffusion} family: differences of dyadic powers of the operator. */
@NullMarked
package org.covscatter.wavelets.diffusion;

import org.jspecify.annotations.NullMarked;

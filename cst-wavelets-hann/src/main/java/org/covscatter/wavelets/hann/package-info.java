/** The {@code hann} and {@code hann-adaptive} families: tight frames of shifted Hann windows. */
@NullMarked
package org.covscatter.wavelets.hann;

import org.jspecify.annotations.NullMarked;

/** The {@code monic} family: dilations of a cubic spline kernel, placed by the spectrum. */
@NullMarked
package org.covscatter.wavelets.monic;

import org.jspecify.annotations.NullMarked;

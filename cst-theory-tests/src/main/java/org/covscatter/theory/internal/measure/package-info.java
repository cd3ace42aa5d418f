/**
 * What the claims on a transform share: a case's filters as its backend applies them, its kernels
 * on a grid, and measurements of equality.
 */
@NullMarked
package org.covscatter.theory.internal.measure;

import org.jspecify.annotations.NullMarked;

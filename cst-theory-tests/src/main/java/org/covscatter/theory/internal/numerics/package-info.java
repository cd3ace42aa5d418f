/**
 * Arithmetic in plain Java, and the allowances for rounding. It knows nothing of claims or cases.
 */
@NullMarked
package org.covscatter.theory.internal.numerics;

import org.jspecify.annotations.NullMarked;

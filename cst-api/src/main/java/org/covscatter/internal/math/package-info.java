/**
 * Arithmetic on vectors and matrices in plain Java, for code that has no backend to call. Every
 * module may use it.
 */
@NullMarked
package org.covscatter.internal.math;

import org.jspecify.annotations.NullMarked;

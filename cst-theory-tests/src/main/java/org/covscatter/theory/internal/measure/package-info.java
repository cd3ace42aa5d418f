/**
 * What claims share: premises, filters as a backend applies them, kernels on a grid, and the
 * allowances for rounding. It uses no other internal package of this module.
 */
@NullMarked
package org.covscatter.theory.internal.measure;

import org.jspecify.annotations.NullMarked;

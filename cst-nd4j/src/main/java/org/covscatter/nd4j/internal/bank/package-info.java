/**
 * Finds the cheapest way to apply each filter of a bank, and the distance between two banks. It may
 * use the module {@code cst-blas}.
 */
@NullMarked
package org.covscatter.nd4j.internal.bank;

import org.jspecify.annotations.NullMarked;

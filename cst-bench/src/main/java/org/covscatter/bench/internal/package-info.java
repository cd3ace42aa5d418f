/**
 * The benchmarks behind {@code cst bench}, and the NumPy peer that runs beside them. They are not
 * API, and only the command uses them. They may use {@code cst-blas}, to measure the machine.
 */
@NullMarked
package org.covscatter.bench.internal;

import org.jspecify.annotations.NullMarked;

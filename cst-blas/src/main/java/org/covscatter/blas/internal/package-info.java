/**
 * Native arrays, the BLAS and LAPACK routines on them, and the threads that call those. The
 * backend, the baselines, the networks and the benchmarks use it.
 */
@NullMarked
package org.covscatter.blas.internal;

import org.jspecify.annotations.NullMarked;

/** The benchmarks behind {@code cst bench}. They are not API, and change without notice. */
@NullMarked
package org.covscatter.bench.internal;

import org.jspecify.annotations.NullMarked;

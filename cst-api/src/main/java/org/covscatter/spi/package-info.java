/**
 * The seven kinds of plugin: {@link org.covscatter.spi.CovarianceEstimator}, {@link
 * org.covscatter.spi.CovarianceOperator}, {@link org.covscatter.spi.WaveletFamily}, {@link
 * org.covscatter.spi.Nonlinearity}, {@link org.covscatter.spi.Aggregation}, {@link
 * org.covscatter.spi.PruningPolicy} and {@link org.covscatter.spi.Backend}.
 *
 * <p>A plugin is a public class with a no-argument constructor, listed in {@code
 * META-INF/services/} in a file that has its interface's full name. It must be immutable: one
 * instance is called from many threads at once.
 */
@NullMarked
package org.covscatter.spi;

import org.jspecify.annotations.NullMarked;

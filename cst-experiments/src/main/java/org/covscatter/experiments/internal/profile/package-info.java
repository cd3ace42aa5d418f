/**
 * The benchmark for wavelet families: it runs them on planted tasks and on a table, tests their
 * differences, and shows the results. It may use {@code render}, {@code methods} and {@code folds}.
 */
@NullMarked
package org.covscatter.experiments.internal.profile;

import org.jspecify.annotations.NullMarked;

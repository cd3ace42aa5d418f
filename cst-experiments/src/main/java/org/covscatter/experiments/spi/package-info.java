/**
 * The plugins of a study: methods, which predict a target from rows, and readouts, which predict it
 * from a transform's features. Each is found by its line in {@code META-INF/services}.
 */
@NullMarked
package org.covscatter.experiments.spi;

import org.jspecify.annotations.NullMarked;

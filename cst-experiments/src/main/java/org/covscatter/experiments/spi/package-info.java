/**
 * The plugins of a study. Methods predict a target from rows, readouts predict it from a
 * transform's features, and planted tasks make up problems on which to compare wavelet families.
 * Each plugin is found by its line in {@code META-INF/services}.
 */
@NullMarked
package org.covscatter.experiments.spi;

import org.jspecify.annotations.NullMarked;

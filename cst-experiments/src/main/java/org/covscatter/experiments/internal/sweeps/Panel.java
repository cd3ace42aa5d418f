package org.covscatter.experiments.internal.sweeps;

import java.util.List;

/**
 * An experiment's curves on one data set. Only {@code tails} has several data sets.
 *
 * @param spectrum the data set's eigenvalues, as shares of the largest, if there are several data
 *     sets
 */
public record Panel(String title, Curves curves, List<Double> spectrum) {}

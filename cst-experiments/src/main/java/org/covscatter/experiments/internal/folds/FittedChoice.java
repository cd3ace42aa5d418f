package org.covscatter.experiments.internal.folds;

import org.covscatter.experiments.spi.Choice;
import org.covscatter.experiments.spi.FittedMethod;

/** One method on one split, with its settings chosen and fitted. */
public record FittedChoice(String method, PreparedSplit split, Choice choice, FittedMethod model) {}

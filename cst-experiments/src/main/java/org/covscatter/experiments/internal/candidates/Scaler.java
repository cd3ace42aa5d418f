package org.covscatter.experiments.internal.candidates;

import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.covscatter.InvalidInputException;
import org.covscatter.LogScaling;
import org.covscatter.Matrix;

/**
 * The values of the setting {@code scaling}: the step before a readout that is fitted to the fit
 * rows' features. Every scaler is a way to fit a {@link LogScaling}, since a model file holds no
 * other form.
 */
public enum Scaler {
  /** Leaves the features as they are. */
  NONE,

  /** Compresses and standardises each feature by itself. */
  LOG,

  /**
   * Compresses and standardises the features of each node together, so that every node weighs the
   * same.
   */
  NODE;

  /** Returns the scaler that a user named. */
  public static Scaler named(String key) {
    return Stream.of(values())
        .filter(scaler -> scaler.key().equals(key))
        .findFirst()
        .orElseThrow(
            () ->
                InvalidInputException.of(
                    "scaling must be one of %s, but is '%s'",
                    Stream.of(values()).map(Scaler::key).collect(Collectors.joining(", ")), key));
  }

  /** Returns its name in a spec and in JSON. */
  public String key() {
    return name().toLowerCase(Locale.ROOT);
  }

  /**
   * Tells whether features are cross-fitted by default where there are few fit rows for each
   * column.
   */
  boolean crossFitsFewRows() {
    return switch (this) {
      case LOG -> true;
      case NONE, NODE -> false;
    };
  }

  /** Tells whether releases that read only model formats up to 4 offer this scaler too. */
  boolean predatesFormat5() {
    return this == NONE || this == LOG;
  }

  /**
   * Fits it, in the form that a model file holds: a unit, a centre and a spread for each feature.
   *
   * @param features chunks of rows, which may be iterated more than once
   */
  public LogScaling fit(Iterable<Matrix> features, int featuresPerNode) {
    return switch (this) {
      case NONE -> throw new IllegalStateException("there is nothing to fit");
      case LOG -> LogScaling.fit(features);
      case NODE -> LogScaling.fitByNode(features, featuresPerNode);
    };
  }
}

package org.covscatter.internal.model;

import java.util.Locale;

/** What a model's spectrum is that of. */
public enum SpectrumKind {
  /** A covariance, estimated or given. */
  COVARIANCE,
  /** A graph that the caller gave. */
  GIVEN_GRAPH,
  /** A graph from an estimator that doesn't look at the rows. */
  FIXED_GRAPH,
  /** A graph that an estimator found in the rows. */
  FOUND_GRAPH,
  /** A found graph that independent columns could have given. */
  CHANCE_GRAPH;

  /** Tells whether an estimator gave the graph. */
  public boolean isEstimatedGraph() {
    return this != COVARIANCE && this != GIVEN_GRAPH;
  }

  /** Returns its name in a model file. */
  public String key() {
    return name().toLowerCase(Locale.ROOT).replace("_graph", "");
  }
}

package org.covscatter.data;

/**
 * What {@link TableReader} does about a missing value in a feature. A missing target is never
 * filled in, and never causes its row to be dropped.
 */
public enum MissingValues {
  /** Refuses the table, naming the first missing cell. */
  ERROR,
  /** Leaves out each row that has a missing feature. */
  DROP,
  /**
   * Fills in the column's mean. That is the saved model's mean if {@link
   * TableReader.Builder#modelColumns} was given, and otherwise the mean of the values present.
   */
  MEAN
}

package org.covscatter.data;

/** What to do about a feature's missing value. A target is never filled in, and drops no row. */
public enum MissingValues {
  /** Refuses the table, naming the first missing cell. */
  ERROR,
  /** Leaves out each row that has one. */
  DROP,
  /** Fills in the column's mean: the saved model's, or else that of the values present. */
  MEAN
}

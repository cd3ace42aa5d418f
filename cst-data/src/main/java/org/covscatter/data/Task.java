package org.covscatter.data;

/** What is to be predicted, and so what a target column may hold. */
public enum Task {
  /** Numbers. A word is an error. */
  REGRESSION,
  /** The names of classes, even if they look like numbers. */
  CLASSIFICATION,
  /** Classes if the column is mostly words, and otherwise numbers. */
  EITHER
}

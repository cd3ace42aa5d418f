package org.covscatter.data;

/** What a target column may hold. */
public enum TargetKind {
  /** Numbers. A word is an error. */
  NUMBERS,
  /** The names of classes, even if they look like numbers. */
  CLASSES,
  /** Classes if the column is mostly words, and otherwise numbers. */
  EITHER
}

package org.covscatter;

/** The arithmetic of the tree's matrix products. Fitting and all results use doubles either way. */
public enum Precision {
  /** 64-bit floating point, the default. */
  FLOAT64,
  /**
   * 32-bit floating point where that is faster. Features are then good to about 1e-6 of the row's
   * largest feature, and may differ by as much from one batch to another.
   */
  FLOAT32
}

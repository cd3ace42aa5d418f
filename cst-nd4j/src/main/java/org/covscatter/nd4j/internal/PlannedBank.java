package org.covscatter.nd4j.internal;

import java.util.List;
import org.covscatter.Matrix;
import org.covscatter.TreePath;
import org.covscatter.spi.Backend;
import org.covscatter.spi.Nonlinearity;

/** What a tree needs of its filters, however they were formed. */
interface PlannedBank extends Backend.Bank {
  int scales();

  /** Plans the scales whose bits are set in {@code used}. */
  BankPlan plan(int used);

  /** Forms one or more dense filters side by side: row i holds row i of each in turn. */
  double[][] stack(List<BankPlan.Product> dense, int threads);

  /** The eigenvectors that the plan's projections refer to, one a row. */
  Matrix eigenvectors();

  @Override
  default Backend.TreeEvaluator compile(List<TreePath> paths, Nonlinearity nonlinearity) {
    return new CompiledTree(this, paths, nonlinearity);
  }
}

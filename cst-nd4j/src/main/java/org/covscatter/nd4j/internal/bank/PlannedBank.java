package org.covscatter.nd4j.internal.bank;

import java.io.Serializable;
import java.util.List;
import java.util.Optional;
import org.covscatter.Matrix;

/** What a tree needs of its filters, however they were formed. */
public interface PlannedBank extends Serializable {
  int scales();

  /** Plans the scales whose bits are set in {@code used}. */
  BankPlan plan(int used);

  /** Forms one or more dense filters side by side: row i holds row i of each in turn. */
  double[][] stack(List<BankPlan.Product> dense, int threads);

  /** The eigenvectors that the plan's projections refer to, one a row. */
  Matrix eigenvectors();

  /** The eigenvectors in two factors, where those are at hand and their product may not be. */
  default Optional<GramBasis> gramBasis() {
    return Optional.empty();
  }
}

package org.covscatter.nd4j.internal.bank;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.covscatter.Matrix;

/** Filters that exist only as dense matrices, all side by side. */
final class FormedBank implements PlannedBank {
  private static final long serialVersionUID = 1;

  private final double[][] rows;

  FormedBank(double[][] rows) {
    this.rows = rows;
  }

  @Override
  public int scales() {
    return rows[0].length / rows.length;
  }

  @Override
  public BankPlan plan(int used) {
    List<BankPlan.Product> dense =
        IntStream.range(0, scales())
            .filter(scale -> BankPlan.has(used, scale))
            .mapToObj(BankPlan.Product::of)
            .toList();
    return new BankPlan(rows.length, List.of(), dense, List.of(), Optional.empty());
  }

  @Override
  public double[][] stack(List<BankPlan.Product> dense, int threads) {
    if (dense.size() == scales()) {
      return rows;
    }
    int size = rows.length;
    double[][] chosen = new double[size][dense.size() * size];
    for (int row = 0; row < size; row++) {
      for (int slot = 0; slot < dense.size(); slot++) {
        System.arraycopy(rows[row], dense.get(slot).scale() * size, chosen[row], slot * size, size);
      }
    }
    return chosen;
  }

  @Override
  public Matrix eigenvectors() {
    return Matrix.builder(0, rows.length).build();
  }
}

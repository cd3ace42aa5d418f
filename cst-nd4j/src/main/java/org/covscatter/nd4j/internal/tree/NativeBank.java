package org.covscatter.nd4j.internal.tree;

import java.util.Optional;
import org.covscatter.internal.support.Workers;
import org.covscatter.nd4j.internal.bank.BankPlan;
import org.covscatter.nd4j.internal.bank.GramBasis;
import org.covscatter.nd4j.internal.bank.KnownRows;
import org.covscatter.nd4j.internal.bank.PlannedBank;
import org.covscatter.nd4j.internal.blas.Blas;
import org.covscatter.nd4j.internal.blas.NativeArray;
import org.covscatter.nd4j.internal.blas.Scratch;

/** A plan's matrices in native memory, for one call. Its workers only read them. */
final class NativeBank {
  private final BankPlan plan;
  private final NativeArray dense;
  private final NativeBasis basis;
  private final Optional<KnownRows> knownRows;

  NativeBank(BankPlan plan, double[][] rows, PlannedBank source, Scratch scratch, int workers) {
    this.plan = plan;
    int width = plan.dense().size() * plan.size();
    dense = scratch.array(rows.length, width);
    // A large copy spends its time on first touches of fresh pages, so it is split among the
    // workers.
    int copiers = plan.cost() > 1e5 ? workers : 1;
    Workers.run(
        rows.length == 0 ? 1 : copiers,
        part -> {
          NativeArray target = dense.shared();
          for (int row = part * rows.length / copiers;
              row < (part + 1) * rows.length / copiers;
              row++) {
            target.put((long) row * width, rows[row], 0, width);
          }
        });
    basis = new NativeBasis(plan, source, scratch, copiers);
    knownRows = source.gramBasis().map(GramBasis::knownRows);
  }

  BankPlan plan() {
    return plan;
  }

  NativeBasis basis() {
    return basis;
  }

  Optional<KnownRows> knownRows() {
    return knownRows;
  }

  /** The dense filters side by side, from one of them on. */
  Blas.Operand dense(int firstSlot) {
    return dense.at((long) firstSlot * plan.size(), plan.dense().size() * plan.size());
  }
}

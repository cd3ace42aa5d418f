package org.covscatter.nd4j.internal.tree;

import org.covscatter.blas.internal.Blas;
import org.covscatter.blas.internal.NativeArray;
import org.covscatter.blas.internal.Scratch;
import org.covscatter.internal.threads.Workers;
import org.covscatter.nd4j.internal.bank.BankPlan;
import org.covscatter.nd4j.internal.bank.SpectralBank;

/** A plan's matrices in native memory, for one call. Its workers only read them. */
final class NativeBank {
  private final BankPlan plan;
  private final NativeArray dense;
  private final NativeBasis basis;

  NativeBank(BankPlan plan, double[][] rows, SpectralBank source, Scratch scratch, int workers) {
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
  }

  BankPlan plan() {
    return plan;
  }

  NativeBasis basis() {
    return basis;
  }

  /** The dense filters side by side, from one of them on. */
  Blas.Operand dense(int firstSlot) {
    return dense.at((long) firstSlot * plan.size(), plan.dense().size() * plan.size());
  }
}

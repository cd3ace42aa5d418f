package org.covscatter.nd4j.internal.tree;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.covscatter.Matrix;
import org.covscatter.internal.support.Workers;
import org.covscatter.nd4j.internal.bank.BankPlan;
import org.covscatter.nd4j.internal.bank.KnownRows;
import org.covscatter.nd4j.internal.blas.Blas;
import org.covscatter.nd4j.internal.blas.NativeArray;
import org.covscatter.nd4j.internal.blas.Scratch;

/** A plan's matrices in native memory, for one call. Its workers only read them. */
final class NativeBank {
  private final BankPlan plan;
  private final Matrix eigenvectors;
  private final NativeArray dense;
  private final List<NativeArray> vectors = new ArrayList<>();

  NativeBank(BankPlan plan, double[][] rows, Matrix eigenvectors, Scratch scratch, int workers) {
    this.plan = plan;
    this.eigenvectors = eigenvectors;
    int size = plan.size();
    int width = plan.dense().size() * size;
    dense = scratch.array(rows.length, width);
    plan.projections().forEach(projection -> vectors.add(scratch.array(projection.rank(), size)));
    // A large copy spends its time on first touches of fresh pages, so it is split among the
    // workers.
    int copiers = plan.cost() > 1e5 ? workers : 1;
    Workers.run(
        copiers,
        part -> {
          NativeArray target = dense.shared();
          for (int row = part * rows.length / copiers;
              row < (part + 1) * rows.length / copiers;
              row++) {
            target.put((long) row * width, rows[row], 0, width);
          }
          double[] vector = new double[size];
          for (int index = 0; index < vectors.size(); index++) {
            BankPlan.Projection projection = plan.projections().get(index);
            target = vectors.get(index).shared();
            int rank = projection.rank();
            for (int i = part * rank / copiers; i < (part + 1) * rank / copiers; i++) {
              eigenvectors.copyRow(projection.from() + i, vector, 0);
              target.put((long) i * size, vector, 0, size);
            }
          }
        });
  }

  BankPlan plan() {
    return plan;
  }

  /** Returns one worker's sum for the plan's mixture, if it has one. */
  Optional<MixtureSum> mixtureSum(int stack, Scratch scratch) {
    return plan.mixture().map(mixture -> new MixtureSum(mixture, eigenvectors, stack, scratch));
  }

  Optional<KnownRows> knownRows() {
    return KnownRows.of(eigenvectors);
  }

  /** The dense filters side by side, from one of them on. */
  Blas.Operand dense(int firstSlot) {
    return dense.at((long) firstSlot * plan.size(), plan.dense().size() * plan.size());
  }

  /** A projection's eigenvectors, one a row, without the first {@code skipped}. */
  Blas.Operand vectors(int projection, int skipped) {
    return vectors.get(projection).at((long) skipped * plan.size(), plan.size());
  }
}

package org.covscatter.nd4j.internal.tree;

import java.util.List;
import org.covscatter.TreePath;
import org.covscatter.nd4j.internal.bank.BankPlan;
import org.covscatter.nd4j.internal.bank.SpectralBank;
import org.covscatter.spi.Backend;
import org.covscatter.spi.Nonlinearity;

/** The {@code nd4j} backend's bank: filters whose trees are evaluated by {@link CompiledTree}. */
public record TunedBank(SpectralBank filters) implements Backend.Bank {
  @Override
  public Backend.TreeEvaluator compile(List<TreePath> paths, Nonlinearity nonlinearity) {
    BankPlan plan = filters.plan(Topology.usedScales(paths));
    return ScaledSubtrees.of(filters, plan, paths, nonlinearity)
        .orElseGet(() -> new CompiledTree(filters, plan, paths, nonlinearity));
  }

  @Override
  public boolean takesBranches() {
    return true;
  }
}

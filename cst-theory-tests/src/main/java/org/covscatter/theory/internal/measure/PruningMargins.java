package org.covscatter.theory.internal.measure;

import java.util.List;
import java.util.Objects;
import org.covscatter.FittedCst;
import org.covscatter.TreePath;
import org.covscatter.theory.internal.numerics.Rounding;

/** How far each branch of a pruned tree was from the threshold τ, in root mean square over rows. */
public record PruningMargins(FittedCst fitted, double threshold) {
  /** Every child of a kept node, whether it was kept or not. */
  public List<TreePath> branches() {
    return fitted.energies().keySet().stream().filter(path -> path.layer() > 0).toList();
  }

  public double norm(TreePath path) {
    return Math.sqrt(Objects.requireNonNull(fitted.energies().get(path)));
  }

  /** ‖child‖ − τ‖parent‖. */
  public double of(TreePath child) {
    return norm(child) - threshold * norm(child.parent());
  }

  /** The most by which a margin is off, if each filter is off by the share {@code error}. */
  public double rounding(TreePath child, double error, double upperBound) {
    return (1 + threshold) * Rounding.node(error, upperBound, child.layer(), norm(TreePath.ROOT));
  }
}

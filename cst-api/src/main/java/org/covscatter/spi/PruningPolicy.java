package org.covscatter.spi;

import java.util.List;
import java.util.OptionalDouble;
import org.covscatter.TreePath;

/** Chooses, layer by layer at fit time, which nodes the tree keeps. The tree is then frozen. */
public interface PruningPolicy extends Plugin {
  /**
   * Returns the branches to keep, in any order, out of all the children of the last layer's kept
   * nodes. That list can't be changed.
   */
  List<Branch> select(List<Branch> layer);

  /** Tells that {@link #select} keeps every branch, so that no pass over the rows is needed. */
  default boolean keepsAll() {
    return false;
  }

  /**
   * Tells that {@link #select} looks only at the paths. It is then given norms of 1, and needs no
   * pass over the rows, nor any rows at all.
   */
  default boolean ignoresNorms() {
    return keepsAll();
  }

  /**
   * Claims that a branch is kept exactly when its norm exceeds τ times its parent's, and gives τ:
   * the premise of the condition under which two pruned trees agree.
   */
  default OptionalDouble threshold() {
    return OptionalDouble.empty();
  }

  /**
   * A candidate node.
   *
   * @param path its place in the tree
   * @param norm its Frobenius norm over all fitted rows
   * @param parentNorm the same for its parent
   */
  record Branch(TreePath path, double norm, double parentNorm) {}
}

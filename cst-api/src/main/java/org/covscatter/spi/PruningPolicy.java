package org.covscatter.spi;

import java.util.List;
import java.util.OptionalDouble;
import org.covscatter.TreePath;

/**
 * Chooses which nodes the tree keeps, layer by layer, during a fit. The tree is then frozen, so
 * every later row gets the same features. Implement {@link #name} and {@link #select}; the other
 * methods are optional.
 */
public interface PruningPolicy extends Plugin {
  /**
   * Returns the branches to keep, in any order.
   *
   * @param layer the candidates: all the children of the nodes that were kept in the layer before.
   *     This list can't be changed
   */
  List<Branch> select(List<Branch> layer);

  /** Tells that {@link #select} keeps every branch, so that no pass over the rows is needed. */
  default boolean keepsAll() {
    return false;
  }

  /**
   * Tells that {@link #select} looks only at the branches' paths. Every norm is then given as 1, so
   * pruning needs no pass over the rows, and works without any rows.
   */
  default boolean ignoresNorms() {
    return keepsAll();
  }

  /**
   * Claims that a branch is kept exactly when its norm exceeds a threshold τ times its parent's
   * norm, and returns τ. This is a premise of the paper's Proposition 1, which says when two
   * covariances give the same pruned tree.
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

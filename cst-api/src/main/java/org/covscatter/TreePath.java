package org.covscatter;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * A node of the scattering tree, named by the filters that lead to it from the root. The path (2,
 * 0) applies filter 2 to the row and then filter 0, with the nonlinearity after each, and is
 * written {@code h2h0}. Under a nonlinearity that {@linkplain
 * org.covscatter.spi.BranchingNonlinearity branches}, a letter after each filter names the branch,
 * as in {@code h2ah0b}. Paths sort breadth first, as features do.
 *
 * @param scales the filters, in the order applied; none for the root
 * @param branches the branch that follows each filter, counted from 0; none if the nonlinearity
 *     doesn't branch
 */
public record TreePath(List<Integer> scales, List<Integer> branches)
    implements Comparable<TreePath>, Serializable {
  /** The standardised signal itself, written {@code x}. */
  public static final TreePath ROOT = new TreePath(List.of());

  /** Copies the lists. */
  public TreePath {
    scales = List.copyOf(scales);
    branches = List.copyOf(branches);
    if (!branches.isEmpty() && branches.size() != scales.size()) {
      throw InvalidInputException.of(
          "a path of %d filters can't have %d branches", scales.size(), branches.size());
    }
  }

  /** Creates a path without branches. */
  public TreePath(List<Integer> scales) {
    this(scales, List.of());
  }

  /** Returns the path that applies these scales, first to last. */
  public static TreePath of(int... scales) {
    return new TreePath(Arrays.stream(scales).boxed().toList());
  }

  /** Returns this node's layer, which is the number of filters on its path: 0 for the root. */
  public int layer() {
    return scales.size();
  }

  /**
   * Returns this path followed by one more filter, and by its first branch if the path has
   * branches.
   */
  public TreePath child(int scale) {
    return branches.isEmpty() ? new TreePath(followedBy(scales, scale)) : child(scale, 0);
  }

  /** Returns this path followed by one more filter and one branch of the nonlinearity. */
  public TreePath child(int scale, int branch) {
    return new TreePath(followedBy(scales, scale), followedBy(branches, branch));
  }

  private static List<Integer> followedBy(List<Integer> steps, int step) {
    List<Integer> longer = new ArrayList<>(steps);
    longer.add(step);
    return longer;
  }

  /** Returns the branch after the last filter, or 0 if the path has no branches. */
  public int lastBranch() {
    return branch(layer() - 1);
  }

  private int branch(int step) {
    return branches.isEmpty() ? 0 : branches.get(step);
  }

  /**
   * Returns this path without its last filter.
   *
   * @throws IllegalStateException for the root
   */
  public TreePath parent() {
    if (scales.isEmpty()) {
      throw new IllegalStateException("the root has no parent");
    }
    return new TreePath(
        scales.subList(0, layer() - 1),
        branches.isEmpty() ? branches : branches.subList(0, layer() - 1));
  }

  @Override
  public int compareTo(TreePath other) {
    int order = Integer.compare(layer(), other.layer());
    for (int step = 0; order == 0 && step < layer(); step++) {
      order = scales.get(step).compareTo(other.scales.get(step));
      order = order == 0 ? Integer.compare(branch(step), other.branch(step)) : order;
    }
    return order == 0 ? Integer.compare(branches.size(), other.branches.size()) : order;
  }

  /**
   * Returns the path as it appears in feature names: {@code x}, {@code h2}, {@code h2h0}, {@code
   * h2ah0b}.
   */
  @Override
  public String toString() {
    StringBuilder name = new StringBuilder(scales.isEmpty() ? "x" : "");
    for (int step = 0; step < layer(); step++) {
      name.append('h')
          .append(scales.get(step))
          .append(branches.isEmpty() ? "" : Character.toString('a' + branch(step)));
    }
    return name.toString();
  }
}

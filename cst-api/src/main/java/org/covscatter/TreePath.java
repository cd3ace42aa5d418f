package org.covscatter;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;

/**
 * A node of the scattering tree, named by the filters that lead to it from the root. The path (2,
 * 0) applies filter 2 to the row and then filter 0, with the nonlinearity after each, and is
 * written {@code h2h0}. Paths sort breadth first, as features do.
 *
 * @param scales the filters, in the order applied; none for the root
 */
public record TreePath(List<Integer> scales) implements Comparable<TreePath>, Serializable {
  /** The standardised signal itself, written {@code x}. */
  public static final TreePath ROOT = new TreePath(List.of());

  /** Copies the scales. */
  public TreePath {
    scales = List.copyOf(scales);
  }

  /** Returns the path that applies these scales, first to last. */
  public static TreePath of(int... scales) {
    return new TreePath(Arrays.stream(scales).boxed().toList());
  }

  /** Returns this node's layer, which is the number of filters on its path: 0 for the root. */
  public int layer() {
    return scales.size();
  }

  /** Returns this path followed by one more filter. */
  public TreePath child(int scale) {
    List<Integer> longer = new ArrayList<>(scales);
    longer.add(scale);
    return new TreePath(longer);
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
    return new TreePath(scales.subList(0, layer() - 1));
  }

  @Override
  public int compareTo(TreePath other) {
    int order = Integer.compare(layer(), other.layer());
    for (int step = 0; order == 0 && step < layer(); step++) {
      order = scales.get(step).compareTo(other.scales.get(step));
    }
    return order;
  }

  /** Returns the path as it appears in feature names: {@code x}, {@code h2}, {@code h2h0}. */
  @Override
  public String toString() {
    return scales.isEmpty()
        ? "x"
        : scales.stream().map(scale -> "h" + scale).collect(Collectors.joining());
  }
}

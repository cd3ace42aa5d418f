package org.covscatter.internal.model;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.covscatter.TreePath;

/**
 * The nodes that a transform keeps, breadth first, and each measured node's mean squared norm,
 * pruned children included.
 */
public record KeptTree(List<TreePath> paths, Map<TreePath, Double> energies) {
  public static KeptTree full(int scales, int layers) {
    List<TreePath> paths = new ArrayList<>(List.of(TreePath.ROOT));
    for (int next = 0; paths.get(next).layer() + 1 < layers; next++) {
      paths.addAll(children(paths.get(next), scales));
    }
    return new KeptTree(List.copyOf(paths), Map.of());
  }

  /** Returns the tree without the nodes that have one of these scales on their path. */
  KeptTree without(Set<Integer> scales) {
    Map<TreePath, Double> measured = new TreeMap<>(energies);
    measured
        .keySet()
        .removeIf(
            path -> path.layer() > 0 && !Collections.disjoint(scales, path.parent().scales()));
    return new KeptTree(
        paths.stream().filter(path -> Collections.disjoint(scales, path.scales())).toList(),
        Collections.unmodifiableMap(measured));
  }

  public static List<TreePath> children(TreePath parent, int scales) {
    return IntStream.range(0, scales).mapToObj(parent::child).toList();
  }

  /** Returns F<sub>ℓ</sub>, the number of the paths at each layer. */
  static int[] widths(List<TreePath> paths) {
    int[] widths = new int[paths.get(paths.size() - 1).layer() + 1];
    paths.forEach(path -> widths[path.layer()]++);
    return widths;
  }
}

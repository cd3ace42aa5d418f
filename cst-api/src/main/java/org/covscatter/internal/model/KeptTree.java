package org.covscatter.internal.model;

import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.covscatter.TreePath;

/**
 * The nodes that a transform keeps, breadth first, and each measured node's mean squared norm,
 * pruned children included.
 *
 * @param byRule whether a rule on paths has left nodes out, so that each layer has its own bounds
 */
public record KeptTree(List<TreePath> paths, Map<TreePath, Double> energies, boolean byRule) {
  /** Returns the same nodes, with no energies. */
  public KeptTree unmeasured() {
    return new KeptTree(paths, Map.of(), byRule);
  }

  /** Returns, for each layer below the root, the scales that its bounds are taken over. */
  public List<int[]> scalesByLayer(int scales) {
    List<BitSet> used = Stream.generate(BitSet::new).limit(widths(paths).length - 1L).toList();
    paths.stream()
        .skip(1)
        .forEach(path -> used.get(path.layer() - 1).set(path.scales().get(path.layer() - 1)));
    return used.stream()
        .map(own -> (byRule ? own.stream() : IntStream.range(0, scales)).toArray())
        .toList();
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
        Collections.unmodifiableMap(measured),
        byRule);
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

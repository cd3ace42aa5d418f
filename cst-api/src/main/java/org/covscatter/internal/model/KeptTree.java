package org.covscatter.internal.model;

import java.util.BitSet;
import java.util.List;
import java.util.Map;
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
        .map(ofLayer -> (byRule ? ofLayer.stream() : IntStream.range(0, scales)).toArray())
        .toList();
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

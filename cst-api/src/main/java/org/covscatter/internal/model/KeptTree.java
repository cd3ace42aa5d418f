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

  /** Returns all the children that a node can have, under a nonlinearity with so many branches. */
  public static Stream<TreePath> children(TreePath parent, int scales, int branches) {
    return IntStream.range(0, scales * branches)
        .mapToObj(
            child ->
                branches == 1
                    ? parent.child(child)
                    : parent.child(child / branches, child % branches));
  }

  /**
   * Returns F<sub>ℓ</sub>, the number of the paths at each layer. Those that differ only in their
   * branches count as one, since the nonlinearity's bound is for its branches together.
   */
  static int[] widths(List<TreePath> paths) {
    int[] widths = new int[paths.get(paths.size() - 1).layer() + 1];
    paths.stream().map(TreePath::scales).distinct().forEach(scales -> widths[scales.size()]++);
    return widths;
  }
}

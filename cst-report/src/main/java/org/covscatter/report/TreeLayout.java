package org.covscatter.report;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.covscatter.FittedCst;
import org.covscatter.TreePath;
import org.covscatter.report.internal.Svg;

/**
 * Where the nodes of a tree go in a drawing from left to right. It has the kept nodes and their
 * pruned children, down to the last layer that is still legible.
 */
final class TreeLayout {
  private final Set<TreePath> kept;
  private final Map<TreePath, List<TreePath>> children = new HashMap<>();
  private final NavigableMap<TreePath, Double> lines = new TreeMap<>();
  private final boolean truncated;
  private int depth;
  private int leaves;

  TreeLayout(FittedCst cst, int maxLeaves, int maxDepth) {
    kept = new HashSet<>(cst.paths());
    int scales = cst.settings().scales();
    int branches = branches(cst);
    int leafCount = 1;
    List<TreePath> parents = List.of(TreePath.ROOT);
    while (depth < Math.min(cst.settings().layers() - 1, maxDepth) && !parents.isEmpty()) {
      leafCount += parents.size() * (scales * branches - 1);
      if (leafCount > maxLeaves) {
        break;
      }
      List<TreePath> next = new ArrayList<>();
      for (TreePath parent : parents) {
        List<TreePath> all =
            IntStream.range(0, scales * branches)
                .mapToObj(
                    child ->
                        branches == 1
                            ? parent.child(child)
                            : parent.child(child / branches, child % branches))
                .toList();
        children.put(parent, all);
        all.stream().filter(kept::contains).forEach(next::add);
      }
      parents = next;
      depth++;
    }
    truncated = cst.paths().get(cst.paths().size() - 1).layer() > depth;
    assignLines(TreePath.ROOT);
  }

  /**
   * Returns the number of children that each filter gives. The paths tell, so the nonlinearity need
   * not be found by its name.
   */
  static int branches(FittedCst cst) {
    return Stream.concat(cst.paths().stream(), cst.energies().keySet().stream())
        .flatMap(path -> path.branches().stream())
        .mapToInt(branch -> Math.max(2, branch + 1))
        .max()
        .orElse(1);
  }

  /** Gives each leaf the next line, and puts a parent in the middle of its children. */
  private double assignLines(TreePath path) {
    List<TreePath> childPaths = children.getOrDefault(path, List.of());
    double sum = 0;
    for (TreePath child : childPaths) {
      sum += assignLines(child);
    }
    double line = childPaths.isEmpty() ? leaves++ + 0.5 : sum / childPaths.size();
    lines.put(path, line);
    return line;
  }

  /** The nodes to draw, each after its parent. */
  Set<TreePath> nodes() {
    return lines.keySet();
  }

  /** A node's height, counted in leaves from the top. */
  double line(TreePath path) {
    return requireNonNull(lines.get(path));
  }

  boolean isKept(TreePath path) {
    return kept.contains(path);
  }

  boolean isLeaf(TreePath path) {
    return !children.containsKey(path);
  }

  int leaves() {
    return leaves;
  }

  /** The last layer that is drawn. */
  int depth() {
    return depth;
  }

  /** Tells whether the tree has deeper layers than are drawn. */
  boolean isTruncated() {
    return truncated;
  }

  /** The colour of the last filter on a node's path. */
  static String colour(TreePath path) {
    return path.layer() == 0 ? Svg.INK : Svg.colour(path.scales().get(path.layer() - 1));
  }
}

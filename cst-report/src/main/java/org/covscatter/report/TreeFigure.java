package org.covscatter.report;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.covscatter.FittedCst;
import org.covscatter.TreePath;
import org.covscatter.internal.words.Text;
import org.covscatter.report.internal.Svg;

/**
 * The tree from left to right: a disc for each kept node, and a hollow one for each pruned child.
 */
final class TreeFigure {
  private static final int MOST_LEAVES = 64;
  private static final int TOP = 34;
  private static final double LARGEST_RADIUS = 11;

  private final Set<TreePath> kept;
  private final Map<TreePath, Double> energies;
  private final Map<TreePath, List<TreePath>> children = new HashMap<>();
  private final int depth;
  private final int leaves;
  private final double line;
  private int placed;

  TreeFigure(FittedCst cst) {
    kept = new HashSet<>(cst.paths());
    energies = cst.energies();
    int deepest = 0;
    int count = 1;
    List<TreePath> parents = List.of(TreePath.ROOT);
    while (deepest + 1 < cst.settings().layers() && !parents.isEmpty()) {
      int grown = count + parents.size() * (cst.settings().scales() - 1);
      if (grown > MOST_LEAVES) {
        break;
      }
      List<TreePath> next = new ArrayList<>();
      for (TreePath parent : parents) {
        List<TreePath> all =
            IntStream.range(0, cst.settings().scales()).mapToObj(parent::child).toList();
        children.put(parent, all);
        all.stream().filter(kept::contains).forEach(next::add);
      }
      parents = next;
      count = grown;
      deepest++;
    }
    depth = deepest;
    leaves = count;
    line = leaves > 20 ? 16 : 26;
  }

  /** The last layer that is drawn; deeper ones would not be legible. */
  int depth() {
    return depth;
  }

  Svg draw() {
    Svg svg = new Svg((int) (TOP + leaves * line + 10));
    for (int layer = 0; layer <= depth; layer++) {
      svg.text(x(layer), 12, "layer " + layer, Svg.Anchor.MIDDLE, Svg.INK);
    }
    svg.numbers("path", "layer", "energy", "kept");
    placed = 0;
    Map<TreePath, Double> heights = new TreeMap<>();
    place(TreePath.ROOT, heights);
    heights.forEach((path, y) -> drawEdge(svg, path, heights));
    heights.forEach((path, y) -> drawNode(svg, path, y));
    return svg;
  }

  private double place(TreePath path, Map<TreePath, Double> heights) {
    List<TreePath> below = children.getOrDefault(path, List.of());
    double sum = 0;
    for (TreePath child : below) {
      sum += place(child, heights);
    }
    double y = below.isEmpty() ? TOP + line * (placed++ + 0.5) : sum / below.size();
    heights.put(path, y);
    return y;
  }

  private void drawEdge(Svg svg, TreePath path, Map<TreePath, Double> heights) {
    if (path.layer() > 0) {
      double from = requireNonNull(heights.get(path.parent()));
      double to = requireNonNull(heights.get(path));
      double bend = x(path.layer()) - 34;
      svg.line(
          new double[] {x(path.layer() - 1), bend, bend},
          new double[] {from, from, to},
          Svg.GREY,
          1,
          false);
      svg.line(
          new double[] {bend, x(path.layer())},
          new double[] {to, to},
          Svg.GREY,
          1,
          !kept.contains(path));
    }
  }

  private void drawNode(Svg svg, TreePath path, double y) {
    Double energy = energies.get(path);
    double root = energies.getOrDefault(TreePath.ROOT, 1.0);
    double peak = energies.values().stream().reduce(root, Math::max);
    double radius = energy == null ? 4 : Math.max(2.2, LARGEST_RADIUS * Math.sqrt(energy / peak));
    boolean isKept = kept.contains(path);
    String colour = path.layer() == 0 ? Svg.INK : Svg.colour(path.scales().get(path.layer() - 1));
    String label =
        path + (energy == null ? "" : ": " + share(energy / root)) + (isKept ? "" : ", pruned");
    svg.numbers(path, path.layer(), energy == null ? Double.NaN : energy, isKept);
    double x = x(path.layer());
    svg.circle(x, y, radius, isKept ? colour : "#fff", isKept ? "#fff" : Svg.GREY, label);
    svg.text(
        x + LARGEST_RADIUS + 3,
        children.containsKey(path) ? y - 9 : y,
        depth > 3 ? label.replaceFirst("^(h\\d+)+(?=h)", "…") : label,
        Svg.Anchor.START,
        isKept ? Svg.INK : "#777");
  }

  private static String share(double share) {
    return share == 0
        ? "0"
        : share < 1e-4 ? "<0.01%" : Text.format(share < 0.01 ? "%.2f%%" : "%.1f%%", 100 * share);
  }

  private double x(int layer) {
    return 40 + layer * Math.min(240, (Svg.WIDTH - 230.0) / Math.max(1, depth));
  }
}

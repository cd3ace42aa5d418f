package org.covscatter.report;

import java.util.Map;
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

  private final TreeLayout layout;
  private final Map<TreePath, Double> energies;
  private final double lineHeight;
  private final boolean branched;

  TreeFigure(FittedCst cst) {
    layout = new TreeLayout(cst, MOST_LEAVES, Integer.MAX_VALUE);
    energies = cst.energies();
    branched = TreeLayout.branches(cst) > 1;
    lineHeight = layout.leaves() > 20 ? 16 : 26;
  }

  String caption() {
    return (energies.isEmpty()
            ? "The tree; energies were not measured when it was fitted."
            : "Each node's energy, as its area and as a share of the root's.")
        + " Colour gives the last filter applied, and pruned children are hollow."
        + (branched ? " The letter after a filter is the branch of the nonlinearity." : "")
        + (layout.isTruncated()
            ? " Deeper layers are too wide to draw, and are summed in the table."
            : "");
  }

  Svg draw() {
    Svg svg = new Svg((int) (TOP + layout.leaves() * lineHeight + 10));
    for (int layer = 0; layer <= layout.depth(); layer++) {
      svg.text(x(layer), 12, "layer " + layer, Svg.Anchor.MIDDLE, Svg.INK);
    }
    svg.numbers("path", "layer", "energy", "kept");
    layout.nodes().stream().skip(1).forEach(path -> drawEdge(svg, path));
    layout.nodes().forEach(path -> drawNode(svg, path, y(path)));
    return svg;
  }

  private void drawEdge(Svg svg, TreePath path) {
    double from = y(path.parent());
    double to = y(path);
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
        !layout.isKept(path));
  }

  private void drawNode(Svg svg, TreePath path, double y) {
    Double energy = energies.get(path);
    double root = energies.getOrDefault(TreePath.ROOT, 1.0);
    double peak = energies.values().stream().reduce(root, Math::max);
    double radius = energy == null ? 4 : Math.max(2.2, LARGEST_RADIUS * Math.sqrt(energy / peak));
    boolean isKept = layout.isKept(path);
    String colour = TreeLayout.colour(path);
    String label =
        path + (energy == null ? "" : ": " + share(energy / root)) + (isKept ? "" : ", pruned");
    svg.numbers(path, path.layer(), energy == null ? Double.NaN : energy, isKept);
    double x = x(path.layer());
    svg.circle(x, y, radius, isKept ? colour : "#fff", isKept ? "#fff" : Svg.GREY, label);
    svg.text(
        x + LARGEST_RADIUS + 3,
        layout.isLeaf(path) ? y : y - 9,
        layout.depth() > 3 ? label.replaceFirst("^(h\\d+[a-h]?)+(?=h\\d)", "…") : label,
        Svg.Anchor.START,
        isKept ? Svg.INK : "#777");
  }

  private static String share(double share) {
    return share == 0
        ? "0"
        : share < 1e-4 ? "<0.01%" : Text.format(share < 0.01 ? "%.2f%%" : "%.1f%%", 100 * share);
  }

  private double x(int layer) {
    return 40 + layer * Math.min(240, (Svg.WIDTH - 230.0) / Math.max(1, layout.depth()));
  }

  private double y(TreePath path) {
    return TOP + lineHeight * layout.line(path);
  }
}

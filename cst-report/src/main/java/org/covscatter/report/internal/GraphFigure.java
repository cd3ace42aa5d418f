package org.covscatter.report.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.covscatter.Matrix;
import org.covscatter.internal.math.Laplacians;
import org.covscatter.internal.math.Vectors;
import org.covscatter.internal.words.Text;

/**
 * Draws which columns are neighbours in a graph, so that a chain, a grid or a tangle shows at once.
 * Only the colours depend on the columns' order.
 */
public final class GraphFigure {
  private static final int MOST_EDGES = 6000;

  /** Up to so many columns are discs that show their names under the pointer. */
  private static final int MOST_DISCS = 300;

  private static final int MARGIN = 20;
  private static final int GREATEST_HEIGHT = 440;
  private static final int KEY_HEIGHT = 44;
  private static final int SHADES = 32;

  /** Viridis, without its palest end. */
  private static final int[] RAMP = {0x440154, 0x3b528b, 0x21918c, 0x5ec962, 0xe5d422};

  private final List<String> names;
  private final GraphSkeleton skeleton;
  private final GraphLayout layout;
  private final long edges;

  /** The share of the weight that joins columns which are next to each other in the table. */
  private final double consecutiveShare;

  /** Lays out a graph, as {@link org.covscatter.FittedCst#graph} gives it. */
  public GraphFigure(Matrix weights) {
    names = weights.columnNames();
    skeleton = new GraphSkeleton(weights);
    layout = new GraphLayout(skeleton);
    edges = Laplacians.edges(weights);
    consecutiveShare =
        IntStream.range(1, names.size()).mapToDouble(i -> weights.get(i, i - 1)).sum()
            / IntStream.range(1, names.size())
                .mapToDouble(i -> Vectors.sum(weights.row(i), 0, i))
                .sum();
  }

  /** Says how large and how long the graph is, and whether it follows the table's order. */
  public String facts() {
    int size = names.size();
    return edges == 0
        ? "The graph has no edge."
        : Text.format(
            "The graph joins %,d columns by %s, and %.0f%% of their weight is between columns that are next to each other in the table. Along its heaviest edges it is %s across: a chain would be %,d, a square grid about %.0f, and a tangle only a few.",
            size,
            Text.count(edges, "edge"),
            100 * consecutiveShare,
            Text.count(layout.longestWay(), "step"),
            size - 1,
            2 * (Math.sqrt(size) - 1));
  }

  /** Says how to read the drawing. */
  public String caption() {
    int drawn = Math.min(MOST_EDGES, skeleton.edges().size());
    return "Which columns are neighbours. Each dot is a column, placed by the graph alone, and coloured by its position in the table. Curves and recordings give a chain, and images a grid. A tangle has no such shape for the filters to use."
        + (drawn < edges
            ? Text.format(
                " Only %,d edges are drawn: the heaviest of each column, and those that hold the graph together.",
                drawn)
            : "");
  }

  /** Returns the drawing. */
  public Svg draw() {
    DoubleSummaryStatistics across = Arrays.stream(layout.x()).summaryStatistics();
    DoubleSummaryStatistics down = Arrays.stream(layout.y()).summaryStatistics();
    double height = down.getMax() - down.getMin();
    double scale =
        Math.min(
            (Svg.WIDTH - 2.0 * MARGIN) / Math.max(1, across.getMax() - across.getMin()),
            GREATEST_HEIGHT / Math.max(1, height));
    double middle = (across.getMin() + across.getMax()) / 2;
    List<Svg.Pixel> places =
        IntStream.range(0, names.size())
            .mapToObj(
                node ->
                    new Svg.Pixel(
                        (int) Math.round(Svg.WIDTH / 2.0 + scale * (layout.x()[node] - middle)),
                        (int) Math.round(MARGIN + scale * (layout.y()[node] - down.getMin()))))
            .toList();
    int bottom = (int) (scale * height) + 2 * MARGIN;
    Svg svg = new Svg(bottom + KEY_HEIGHT);
    svg.segments(
        skeleton.edges().stream()
            .limit(MOST_EDGES)
            .map(edge -> List.of(places.get(edge.first()), places.get(edge.second())))
            .distinct()
            .toList(),
        Svg.GREY,
        names.size() > MOST_DISCS ? 0.4 : 0.8);
    drawNodes(svg, places);
    drawKey(svg, bottom);
    svg.numbers("column", "x", "y");
    svg.numbersByColumn(
        names.size(), node -> List.of(names.get(node), layout.x()[node], layout.y()[node]));
    return svg;
  }

  private void drawNodes(Svg svg, List<Svg.Pixel> places) {
    if (places.size() <= MOST_DISCS) {
      for (int node = 0; node < places.size(); node++) {
        svg.circle(
            places.get(node).x(),
            places.get(node).y(),
            4,
            colour(shade(node)),
            "none",
            names.get(node));
      }
      return;
    }
    // One square for each pixel keeps the page small, and mixes the colours where columns crowd.
    Map<Svg.Pixel, Integer> shades = new LinkedHashMap<>();
    IntStream.range(0, places.size())
        .forEach(node -> shades.putIfAbsent(places.get(node), shade(node)));
    int side = places.size() > 1500 ? 3 : 5;
    Map<Integer, List<int[]>> corners = new TreeMap<>();
    shades.forEach(
        (place, shade) ->
            corners
                .computeIfAbsent(shade, none -> new ArrayList<>())
                .add(new int[] {place.x() - side / 2, place.y() - side / 2}));
    corners.forEach((shade, ofShade) -> svg.squares(ofShade, side, colour(shade)));
  }

  private void drawKey(Svg svg, int top) {
    int side = 8;
    int left = (Svg.WIDTH - SHADES * side) / 2;
    IntStream.range(0, SHADES)
        .forEach(
            shade ->
                svg.squares(
                    List.of(new int[] {left + shade * side, top + 4}), side, colour(shade)));
    svg.text(left - 8, top + 8, Svg.shorten(names.get(0), 28), Svg.Anchor.END, Svg.INK);
    svg.text(
        left + SHADES * side + 8,
        top + 8,
        Svg.shorten(names.get(names.size() - 1), 28),
        Svg.Anchor.START,
        Svg.INK);
    svg.text(Svg.WIDTH / 2.0, top + 26, "position in the table", Svg.Anchor.MIDDLE, Svg.INK);
  }

  private int shade(int node) {
    return node * (SHADES - 1) / Math.max(1, names.size() - 1);
  }

  private static String colour(int shade) {
    double position = shade * (RAMP.length - 1.0) / (SHADES - 1);
    int below = Math.min((int) position, RAMP.length - 2);
    int mixed = 0;
    for (int shift = 0; shift < 24; shift += 8) {
      int from = (RAMP[below] >> shift) & 255;
      int to = (RAMP[below + 1] >> shift) & 255;
      mixed |= (int) Math.round(from + (position - below) * (to - from)) << shift;
    }
    return Text.format("#%06x", mixed);
  }
}

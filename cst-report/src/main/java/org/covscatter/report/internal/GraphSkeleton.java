package org.covscatter.report.internal;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.covscatter.Matrix;
import org.covscatter.internal.math.Vectors;

/**
 * The few edges of a weighted graph that show its shape: a heaviest spanning forest, and each
 * node's heaviest edges. A graph of noise has nearly all edges, which would fill a drawing.
 */
final class GraphSkeleton {
  /** As many as a node of a grid has. */
  private static final int HEAVIEST = 4;

  /** An edge is left out if it has less than this share of its node's heaviest weight. */
  private static final double LEAST_SHARE = 0.1;

  /** An edge, whose first node is the lower. */
  record Edge(int first, int second) {
    static Edge between(int a, int b) {
      return new Edge(Math.min(a, b), Math.max(a, b));
    }
  }

  private final Set<Edge> edges = new LinkedHashSet<>();
  private final int[][] neighbours;

  GraphSkeleton(Matrix weights) {
    int size = weights.rows();
    addSpanningForest(weights);
    List<int[]> heaviest =
        IntStream.range(0, size).mapToObj(node -> heaviest(weights.row(node))).toList();
    for (int rank = 0; rank < HEAVIEST; rank++) {
      for (int node = 0; node < size; node++) {
        if (rank < heaviest.get(node).length) {
          edges.add(Edge.between(node, heaviest.get(node)[rank]));
        }
      }
    }
    List<IntStream.Builder> lists = Stream.generate(IntStream::builder).limit(size).toList();
    for (Edge edge : edges) {
      lists.get(edge.first()).add(edge.second());
      lists.get(edge.second()).add(edge.first());
    }
    neighbours = lists.stream().map(list -> list.build().toArray()).toArray(int[][]::new);
  }

  /** Prim's algorithm. */
  private void addSpanningForest(Matrix weights) {
    int size = weights.rows();
    boolean[] joined = new boolean[size];
    double[] best = new double[size];
    int[] link = new int[size];
    for (int count = 0; count < size; count++) {
      int next = -1;
      for (int node = 0; node < size; node++) {
        if (!joined[node] && (next < 0 || best[node] > best[next])) {
          next = node;
        }
      }
      joined[next] = true;
      if (best[next] > 0) {
        edges.add(Edge.between(next, link[next]));
      }
      double[] row = weights.row(next);
      for (int node = 0; node < size; node++) {
        if (row[node] > best[node]) {
          best[node] = row[node];
          link[node] = next;
        }
      }
    }
  }

  /**
   * Returns the other ends of a node's heaviest edges, the heaviest first. It overwrites the
   * weights.
   */
  private static int[] heaviest(double[] weights) {
    double least = LEAST_SHARE * weights[argMax(weights)];
    IntStream.Builder found = IntStream.builder();
    for (int rank = 0, next = argMax(weights);
        rank < HEAVIEST && weights[next] > least;
        rank++, next = argMax(weights)) {
      found.add(next);
      weights[next] = 0;
    }
    return found.build().toArray();
  }

  static int argMax(double[] values) {
    int best = 0;
    for (int i = 1; i < values.length; i++) {
      best = values[i] > values[best] ? i : best;
    }
    return best;
  }

  int size() {
    return neighbours.length;
  }

  /** Returns the edges: the forest's first, and then the others by their rank at a node. */
  List<Edge> edges() {
    return List.copyOf(edges);
  }

  int[] neighbours(int node) {
    return neighbours[node];
  }

  /** Returns the fewest steps from one node to each, or infinity where there is no way. */
  double[] steps(int from) {
    double[] steps = Vectors.of(size(), node -> node == from ? 0 : Double.POSITIVE_INFINITY);
    for (Deque<Integer> queue = new ArrayDeque<>(List.of(from)); !queue.isEmpty(); ) {
      int node = queue.remove();
      for (int other : neighbours[node]) {
        if (Double.isInfinite(steps[other])) {
          steps[other] = steps[node] + 1;
          queue.add(other);
        }
      }
    }
    return steps;
  }
}

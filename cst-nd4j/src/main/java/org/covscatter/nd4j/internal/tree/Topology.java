package org.covscatter.nd4j.internal.tree;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.covscatter.TreePath;
import org.covscatter.nd4j.internal.bank.BankPlan;
import org.covscatter.spi.Backend;

/** A tree's nodes as tables of indices. Nodes that are 0 for every row are set aside. */
final class Topology {
  private final int[][] children;
  private final int scales;
  private final int branches;
  private final int[] masks;
  private final int[] zeros;
  private final int[] parentsAtLayer;

  /** Indexes the paths. The bits of {@code vanishing} are the scales whose child is always 0. */
  Topology(List<TreePath> paths, int scales, int branches, int vanishing) {
    this.branches = branches;
    children = new int[paths.size()][];
    this.scales = scales;
    masks = new int[paths.size()];
    parentsAtLayer = new int[paths.get(paths.size() - 1).layer() + 1];
    BitSet zero = new BitSet();
    Map<TreePath, Integer> indices = new HashMap<>(Map.of(TreePath.ROOT, 0));
    for (int node = 1; node < paths.size(); node++) {
      TreePath path = paths.get(node);
      indices.put(path, node);
      int parent = requireNonNull(indices.get(path.parent()));
      int scale = path.scales().get(path.layer() - 1);
      if (zero.get(parent) || BankPlan.has(vanishing, scale)) {
        zero.set(node);
        continue;
      }
      if (masks[parent] == 0) {
        children[parent] = new int[scales * branches];
        parentsAtLayer[path.layer() - 1]++;
      }
      children[parent][scale * branches + path.lastBranch()] = node;
      masks[parent] |= 1 << scale;
    }
    zeros = zero.stream().toArray();
  }

  /** The scales that some path uses, as bits. */
  static int usedScales(List<TreePath> paths) {
    int used = 0;
    for (TreePath path : paths.subList(1, paths.size())) {
      used |= 1 << path.scales().get(path.layer() - 1);
    }
    return used;
  }

  /** The scales of a node's computed children, as bits; 0 for a leaf. */
  int mask(int node) {
    return masks[node];
  }

  /** Returns the index of a node's child, or 0 (the root's index) if that child is not computed. */
  int child(int node, int scale, int branch) {
    return children[node][scale * branches + branch];
  }

  /** Returns the number of the nonlinearity's branches. */
  int branches() {
    return branches;
  }

  int scales() {
    return scales;
  }

  int layers() {
    return parentsAtLayer.length;
  }

  int parentsAt(int layer) {
    return parentsAtLayer[layer];
  }

  int parents() {
    return Arrays.stream(parentsAtLayer).sum();
  }

  int widestLayer() {
    return Arrays.stream(parentsAtLayer).max().orElseThrow();
  }

  int nodes() {
    return masks.length;
  }

  /** Gives one row's zero nodes to the sink. */
  void emitZeros(Backend.Sink sink, int row, double[] zeroSignal) {
    for (int node : zeros) {
      sink.accept(node, 1, row, zeroSignal, 0);
    }
  }
}

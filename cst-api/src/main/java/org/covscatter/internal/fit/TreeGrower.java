package org.covscatter.internal.fit;

import static java.util.Objects.requireNonNull;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.covscatter.InvalidInputException;
import org.covscatter.TreePath;
import org.covscatter.internal.messages.Message;
import org.covscatter.internal.model.KeptTree;
import org.covscatter.internal.model.TransformLimits;
import org.covscatter.spi.PruningPolicy;

/**
 * Grows a tree layer by layer, from the nodes that the bank admits and the policy keeps. A policy
 * that looks at norms costs one pass over the rows for each layer.
 */
final class TreeGrower {
  private final ResolvedSettings settings;
  private final Predicate<TreePath> admits;
  private final int outputs;
  private final long rows;
  private final Function<List<TreePath>, double[]> squaredNorms;
  private final Map<TreePath, Double> energies = new TreeMap<>();
  private final List<TreePath> kept = new ArrayList<>(List.of(TreePath.ROOT));
  private boolean byRule;

  /**
   * Starts with nothing measured. {@code squaredNorms} makes one pass over the data, and returns
   * each path's squared norm; the paths given to it include all their ancestors.
   */
  TreeGrower(
      ResolvedSettings settings,
      Predicate<TreePath> admits,
      int outputs,
      long rows,
      Function<List<TreePath>, double[]> squaredNorms) {
    this.settings = settings;
    this.admits = admits;
    this.outputs = outputs;
    this.rows = rows;
    this.squaredNorms = squaredNorms;
  }

  /** {@code measured} asks for the energies even where the policy needs none. */
  KeptTree grow(boolean measured) {
    requireRoom(1, 0);
    List<TreePath> frontier = List.of(TreePath.ROOT);
    for (int layer = 1; layer < settings.layers() && !frontier.isEmpty(); layer++) {
      frontier =
          settings.pruningIgnoresNorms() ? byPaths(frontier, layer) : byNorms(frontier, layer);
      kept.addAll(frontier);
    }
    if (energies.isEmpty() && (measured || !settings.pruningIgnoresNorms())) {
      ToDoubleFunction<TreePath> norms = measure(List.copyOf(kept));
      if (settings.pruning().keepsAll()) {
        kept.stream()
            .skip(1)
            .collect(Collectors.groupingBy(TreePath::layer))
            .values()
            .forEach(
                layer ->
                    DeclarationChecks.checkKeepsAll(settings.pruning(), branches(layer, norms)));
      }
    }
    return new KeptTree(List.copyOf(kept), Collections.unmodifiableMap(energies), byRule);
  }

  private List<TreePath> byPaths(List<TreePath> frontier, int layer) {
    if (settings.pruning().keepsAll()) {
      return admitted(frontier, layer);
    }
    List<TreePath> children = children(frontier).toList();
    List<TreePath> selected = select(children, path -> 1.0);
    DeclarationChecks.checkIgnoresNorms(
        settings.pruning(), selected, norms -> select(children, norms));
    byRule |= selected.size() < children.size();
    requireRoom((long) kept.size() + selected.size(), layer);
    return selected;
  }

  private List<TreePath> byNorms(List<TreePath> frontier, int layer) {
    List<TreePath> children = admitted(frontier, layer);
    return children.isEmpty() ? children : select(children, measure(withAncestors(children)));
  }

  /** Lists the admitted children, unless they are too many. */
  private List<TreePath> admitted(List<TreePath> frontier, int layer) {
    long room = (long) TransformLimits.mostNodes(outputs) - kept.size();
    List<TreePath> children = children(frontier).limit(room + 1).toList();
    if (children.size() > room) {
      requireRoom(kept.size() + children(frontier).count(), layer);
    }
    return children;
  }

  private Stream<TreePath> children(List<TreePath> frontier) {
    return frontier.stream()
        .flatMap(
            path -> KeptTree.children(path, settings.scales(), settings.nonlinearity().branches()))
        .filter(
            child -> {
              boolean admitted = admits.test(new TreePath(child.scales()));
              byRule |= !admitted;
              return admitted;
            });
  }

  private void requireRoom(long nodes, int layer) {
    if (nodes > TransformLimits.mostNodes(outputs)
        && settings.pruning().keepsAll()
        && !byRule
        && settings.nonlinearity().branches() == 1) {
      TransformLimits.requireFullTree(settings.scales(), settings.layers(), outputs);
    }
    TransformLimits.requireTree(
        BigInteger.valueOf(nodes),
        outputs,
        "at layer " + layer + " the pruned tree reaches",
        Message.of("use fewer layers, or stronger pruning"));
  }

  private List<TreePath> select(List<TreePath> children, ToDoubleFunction<TreePath> norms) {
    Set<TreePath> selected = new HashSet<>();
    if (!children.isEmpty()) {
      settings
          .pruning()
          .select(branches(children, norms))
          .forEach(branch -> selected.add(branch.path()));
    }
    return children.stream().filter(selected::contains).toList();
  }

  private static List<PruningPolicy.Branch> branches(
      List<TreePath> children, ToDoubleFunction<TreePath> norms) {
    return children.stream()
        .map(
            child ->
                new PruningPolicy.Branch(
                    child, norms.applyAsDouble(child), norms.applyAsDouble(child.parent())))
        .toList();
  }

  private static List<TreePath> withAncestors(List<TreePath> nodes) {
    Set<TreePath> all = new TreeSet<>(List.of(TreePath.ROOT));
    for (TreePath node : nodes) {
      TreePath path = node;
      while (all.add(path)) {
        path = path.parent();
      }
    }
    return List.copyOf(all);
  }

  private ToDoubleFunction<TreePath> measure(List<TreePath> paths) {
    double[] sums = squaredNorms.apply(paths);
    Map<TreePath, Double> norms = new HashMap<>();
    for (int node = 0; node < sums.length; node++) {
      if (!Double.isFinite(sums[node])) {
        throw InvalidInputException.of(
            "node %s is not finite on this data: the filters or the nonlinearity overflow",
            paths.get(node));
      }
      norms.put(paths.get(node), Math.sqrt(sums[node]));
      energies.putIfAbsent(paths.get(node), sums[node] / rows);
    }
    return path -> requireNonNull(norms.get(path));
  }
}

package org.covscatter.experiments.internal.search;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.covscatter.FittedCst;
import org.covscatter.Matrix;
import org.covscatter.TreePath;
import org.covscatter.spi.PruningPolicy;

/**
 * The pruning policy that keeps a fitted tree's paths, except those below a filter that is 0 on the
 * whole spectrum. Their features are constant, and so change no kernel.
 */
record LivePaths(Set<TreePath> paths) implements PruningPolicy {
  /** Returns the policy for a transform, if it has any dead node. */
  static Optional<LivePaths> of(FittedCst cst) {
    Matrix responses = cst.responses();
    List<Integer> dead =
        IntStream.range(0, responses.rows())
            .filter(
                scale -> Arrays.stream(responses.row(scale)).allMatch(response -> response == 0))
            .boxed()
            .toList();
    Set<TreePath> live =
        cst.paths().stream()
            .filter(path -> Collections.disjoint(dead, path.scales()))
            .collect(Collectors.toSet());
    return live.size() == cst.paths().size() ? Optional.empty() : Optional.of(new LivePaths(live));
  }

  @Override
  public String name() {
    return "live-paths";
  }

  @Override
  public boolean ignoresNorms() {
    return true;
  }

  @Override
  public List<Branch> select(List<Branch> layer) {
    return layer.stream().filter(branch -> paths.contains(branch.path())).toList();
  }
}

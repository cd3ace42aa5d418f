package org.covscatter.internal.builtin;

import java.util.List;
import java.util.stream.IntStream;
import org.covscatter.spi.PruningPolicy;

/** Keeps a path only if each scale is below the one before it. */
public final class DescendingPruning implements PruningPolicy {
  @Override
  public String name() {
    return "descending";
  }

  @Override
  public String description() {
    return "Keeps a path only if each scale is below the one before it; needs no rows";
  }

  @Override
  public boolean yieldsName() {
    return true;
  }

  @Override
  public List<Branch> select(List<Branch> layer) {
    return layer.stream().filter(branch -> descends(branch.path().scales())).toList();
  }

  @Override
  public boolean ignoresNorms() {
    return true;
  }

  private static boolean descends(List<Integer> scales) {
    return IntStream.range(1, scales.size())
        .allMatch(step -> scales.get(step) < scales.get(step - 1));
  }
}

package org.covscatter.internal.builtin;

import java.util.List;
import org.covscatter.spi.PruningPolicy;

/** Keeps every branch. */
public final class NoPruning implements PruningPolicy {
  @Override
  public String name() {
    return "none";
  }

  @Override
  public String description() {
    return "Keeps the whole tree";
  }

  @Override
  public List<Branch> select(List<Branch> layer) {
    return layer;
  }

  @Override
  public boolean keepsAll() {
    return true;
  }
}

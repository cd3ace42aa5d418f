package org.covscatter.experiments.internal.folds;

import java.util.Optional;
import org.covscatter.Cst;

/**
 * Where transforms are computed.
 *
 * @param threads the most cores to use
 * @param backend the backend's spec, or nothing for the default
 */
public record Compute(int threads, Optional<String> backend) {
  /** Returns a builder of transforms that are computed here. */
  public Cst.Builder builder() {
    Cst.Builder builder = Cst.builder().threads(threads);
    backend.ifPresent(builder::backend);
    return builder;
  }
}

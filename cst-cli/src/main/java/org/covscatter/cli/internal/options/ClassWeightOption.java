package org.covscatter.cli.internal.options;

import org.covscatter.experiments.Study;
import picocli.CommandLine.Option;

/** How much each class counts in a fit. */
public final class ClassWeightOption {
  @Option(
      names = "--class-weight",
      paramLabel = "balanced|none",
      order = 24,
      description =
          "balanced makes each class count alike in fitting and in choosing settings, however rare it is (default: none).")
  private String kind = "none";

  public Study.Builder addTo(Study.Builder study) {
    return study.classWeight(kind);
  }
}

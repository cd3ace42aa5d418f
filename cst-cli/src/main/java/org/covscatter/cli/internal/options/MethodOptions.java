package org.covscatter.cli.internal.options;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.covscatter.experiments.Study;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The methods that a study compares, what they search and may use, and how they are scored. */
public final class MethodOptions {
  @Option(
      names = "--methods",
      paramLabel = "SPEC,...",
      order = 1,
      description =
          "mean, ridge, pca, kpca, mlp, vnn, krr, auto, pooling, ensemble, or any wavelet family or method plugin. A spec may list values to search, and"
              + " settings of its own: 'hann:overlap=3|4', ridge:link=log, vnn:layers=1.")
  private List<String> methods = new ArrayList<>();

  @Option(
      names = "--metric",
      paramLabel = "NAME",
      order = 6,
      description =
          "What test rows are scored by: mae (default) or rmse for a number; error (default), balanced-error or auc for classes.")
  private @Nullable String metric;

  @Mixin private ClassWeightOption classWeight = new ClassWeightOption();
  @Mixin private SearchOptions grid = new SearchOptions();
  @Mixin private GraphOption graph = new GraphOption();

  public Study.Builder builder() throws IOException {
    Study.Builder study =
        classWeight.addTo(graph.addTo(grid.builder().methods(methods.toArray(String[]::new))));
    return metric == null ? study : study.metric(metric);
  }

  public @Nullable Path graphFile() {
    return graph.file();
  }
}

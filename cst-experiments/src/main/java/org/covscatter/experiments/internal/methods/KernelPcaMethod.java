package org.covscatter.experiments.internal.methods;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.covscatter.FittedCst;
import org.covscatter.FittedReadout;
import org.covscatter.Matrix;
import org.covscatter.Note;
import org.covscatter.experiments.internal.folds.FoldContext;
import org.covscatter.experiments.internal.learners.KernelPca;
import org.covscatter.experiments.internal.notes.StudyNote;
import org.covscatter.experiments.spi.Choice;
import org.covscatter.experiments.spi.FittedMethod;
import org.covscatter.experiments.spi.Fold;
import org.covscatter.experiments.spi.SearchSpace;

/** A ridge readout on the leading components of kernel PCA, for each of some widths. */
public final class KernelPcaMethod implements WeightedMethod {

  @Override
  public String name() {
    return "kpca";
  }

  @Override
  public String description() {
    return "Ridge regression on the components of kernel PCA";
  }

  @Override
  public List<String> settings() {
    return List.of("width", "components", "alpha");
  }

  @Override
  public Search search(SearchSpace space) {
    ComponentSearch search = new ComponentSearch(space);
    List<Double> widths = space.numbers("width", "0.5,1,2,4");
    return fold ->
        Choice.best(
            fold
                .sideBySide(
                    widths,
                    (context, width) ->
                        context.attempt(
                            () ->
                                choose(search, context.base(space.standardize()), width, context)))
                .stream()
                .flatMap(Optional::stream)
                .toList());
  }

  private static Choice choose(ComponentSearch search, FittedCst base, double width, Fold fold) {
    int[] landmarks =
        FoldContext.of(fold).fitRows().sampler().sample(KernelPca.MOST_LANDMARKS, fold.seed());
    if (landmarks.length < fold.fit().rows()) {
      fold.addNote(
          Note.of(
              StudyNote.ROWS_SAMPLED,
              "it found its components on a random %,d of the fit rows, to save time",
              landmarks.length));
    }
    KernelPca kernel = KernelPca.fit(base.standardize(fold.fit()), landmarks, width, search.most());
    return search.choose(
        fold,
        Map.of("width", width),
        kernel::project,
        kernel.size(),
        (count, readout) -> new Model(base, kernel, count, readout));
  }

  private record Model(FittedCst base, KernelPca kernel, int count, FittedReadout readout)
      implements FittedMethod {
    @Override
    public Matrix predict(Matrix rows) {
      return readout.predict(embed(rows).get(0));
    }

    @Override
    public List<Matrix> embed(Matrix rows) {
      return List.of(
          kernel
              .project(base.standardize(rows))
              .selectColumns(IntStream.range(0, count).toArray()));
    }
  }
}

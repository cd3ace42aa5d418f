package org.covscatter.experiments.internal.search;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.covscatter.FittedCst;
import org.covscatter.Matrix;
import org.covscatter.baselines.internal.NestedRows;
import org.covscatter.baselines.internal.RidgeFits;
import org.covscatter.baselines.internal.RidgePath;
import org.covscatter.baselines.internal.RowSource;
import org.covscatter.blas.internal.BlasThreads;
import org.covscatter.blas.internal.Scratch;
import org.covscatter.experiments.internal.candidates.Scaling;
import org.covscatter.experiments.internal.folds.FoldContext;
import org.covscatter.experiments.internal.readouts.RidgeReadout;

/**
 * The same three steps as a {@link WorkItem}'s, for the paper's own search: ridge regression on
 * unscaled features that outnumber the train rows. Those features can be many megabytes, so they go
 * straight to native memory and never lie on the heap. That saves about a fifth of the time.
 */
record NativeRidge(RidgeReadout readout, ReadoutGrid grid, Shortlist shortlist) {
  /** Scores each tree of the group. */
  List<CandidateScore> score(DepthGroup group, Scaling scaling, FoldContext fold) {
    int[] widths = group.trees().stream().mapToInt(group::width).toArray();
    RidgePath.Problem problem = grid.problem(readout, grid.candidates(readout), shortlist, fold);
    List<double[][][]> heldOut;
    BlasThreads bound =
        BlasThreads.ifLarge(
            fold.threads(), RidgeFits.work(fold.train().size(), widths[widths.length - 1]));
    try (bound;
        Scratch scratch = new Scratch()) {
      NestedRows train =
          NestedRows.load(new Features(group.deepest(), fold.train().rows()), widths, scratch);
      heldOut =
          RidgePath.ofNested(
              train, new Features(group.deepest(), fold.validation().rows()), problem);
    }
    List<CandidateScore> scores = new ArrayList<>();
    for (int depth = 0; depth < widths.length; depth++) {
      scores.addAll(
          shortlist.of(
              grid.scores(
                  group.trees().get(depth),
                  scaling,
                  readout,
                  List.of(heldOut.get(depth)),
                  shortlist,
                  fold),
              fold));
    }
    return scores;
  }

  /** The features of some rows, computed a slice at a time. */
  private record Features(FittedCst cst, Matrix input) implements RowSource {
    @Override
    public int rows() {
      return input.rows();
    }

    @Override
    public int columns() {
      return cst.featureNames().size();
    }

    /** Each call copies the filters, which costs as much as a few rows for every ten columns. */
    @Override
    public int fewestRows() {
      return input.columns() / 8;
    }

    @Override
    public void read(int first, int count, double[] slice) {
      cst.transformInto(input.selectRows(IntStream.range(first, first + count).toArray()), slice);
    }
  }
}

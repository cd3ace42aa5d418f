package org.covscatter.internal.fit;

import java.util.List;
import java.util.function.Function;
import java.util.function.Predicate;
import org.covscatter.InvalidInputException;
import org.covscatter.Matrix;
import org.covscatter.TreePath;
import org.covscatter.internal.math.Vectors;
import org.covscatter.internal.model.FittedFilters;
import org.covscatter.internal.model.FittedState;
import org.covscatter.internal.model.InputColumns;
import org.covscatter.internal.model.KeptTree;
import org.covscatter.internal.model.Standardizer;
import org.covscatter.spi.Backend;
import org.covscatter.spi.ChunkedData;

/**
 * Where a fit's tree comes from: it is grown on rows, grown by the rules on paths alone, or kept
 * from a model.
 */
@FunctionalInterface
public interface TreeSource {
  /** Returns the tree for a fit that has come as far as its filters. */
  KeptTree tree(Partial fit);

  /**
   * A fit that lacks only its tree.
   *
   * @param admits the bank's rule on paths
   * @param outputs the number of features that each node gives
   */
  record Partial(
      Fitter fitter,
      Standardizer standardizer,
      FittedFilters filters,
      Predicate<TreePath> admits,
      Backend.Bank bank,
      int outputs) {
    private KeptTree grow(long rows, Function<List<TreePath>, double[]> squaredNorms) {
      return new TreeGrower(fitter.settings(), admits, outputs, rows, squaredNorms)
          .grow(rows > 0 && fitter.measureEnergies());
    }

    private double[] squaredNorms(ChunkedData data, List<TreePath> paths) {
      return data.reduce(
              new EnergyPass(
                  fitter.execution(), standardizer, bank, paths, fitter.settings().nonlinearity()))
          .orElseThrow(() -> new InvalidInputException("there are no rows to measure the tree on"));
    }
  }

  /**
   * Grows the tree on the rows that were sampled. Where their spectrum gives the nodes' energies,
   * they aren't read again.
   */
  static TreeSource grownOn(SampleMoments sample) {
    return fit ->
        fit.grow(
            sample.count(),
            paths ->
                SpectralEnergies.of(sample, fit.fitter().settings(), fit.filters(), paths)
                    .map(energies -> Vectors.times((double) sample.count(), energies))
                    .orElseGet(() -> fit.squaredNorms(sample.data(), paths)));
  }

  /**
   * Grows the tree on rows of a model's columns. They are read only to prune, or to measure
   * energies.
   */
  static TreeSource grownOn(Matrix rows, InputColumns columns) {
    return fit ->
        fit.grow(
            rows.rows(),
            paths -> fit.squaredNorms(new LocalChunks(List.of(columns.select(rows))), paths));
  }

  /** Grows the tree without rows, under a pruning policy that ignores norms. */
  static TreeSource withoutRows() {
    return fit -> fit.grow(0, paths -> new double[0]);
  }

  /** Keeps a model's paths, but not their energies. */
  static TreeSource keptFrom(FittedState model) {
    return fit -> model.tree().unmeasured();
  }
}

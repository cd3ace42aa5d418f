package org.covscatter.theory.internal.measure;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.covscatter.Cst;
import org.covscatter.FittedCst;
import org.covscatter.Matrix;
import org.covscatter.internal.math.Matrices;
import org.covscatter.internal.math.Vectors;
import org.covscatter.spi.Nonlinearity;
import org.covscatter.theory.Trial;
import org.covscatter.theory.internal.numerics.Spectra;
import org.covscatter.theory.internal.plugins.Banks;

/** The filters Hⱼ as the backend applies them: one layer of a tree whose ρ does nothing. */
public record AppliedFilters(FittedCst fitted) {
  private static final Nonlinearity LINEAR =
      new Nonlinearity() {
        @Override
        public String name() {
          return "linear";
        }

        @Override
        public void apply(double[] values, int from, int to) {}
      };

  public static AppliedFilters of(Trial trial) {
    return new AppliedFilters(trial.fit(builder(trial)));
  }

  public static Cst.Builder builder(Trial trial) {
    return trial
        .builder()
        .wavelets(Banks.admitting(trial.wavelets(), (bank, path) -> true))
        .layers(2)
        .nonlinearity(LINEAR)
        .aggregation("identity")
        .pruning("none")
        .standardize(false);
  }

  public int scales() {
    return fitted.settings().scales();
  }

  public int size() {
    return fitted.spectrum().dimension();
  }

  public double upperBound() {
    return fitted.frameBounds().upper();
  }

  /** Σⱼ‖Hⱼx‖² for each row x. */
  public double[] energies(Matrix signals) {
    Matrix nodes = fitted.transform(signals);
    return Vectors.of(
        signals.rows(),
        row ->
            Math.pow(Vectors.norm(Arrays.copyOfRange(nodes.row(row), size(), nodes.columns())), 2));
  }

  /** Each Hⱼ, as its response to the unit vectors. */
  public List<double[][]> matrices() {
    double[][] nodes = fitted.transform(Matrix.of(Matrices.identity(size()))).toArray();
    return IntStream.rangeClosed(1, scales())
        .mapToObj(
            node ->
                Matrices.of(
                    size(),
                    row -> Arrays.copyOfRange(nodes[row], node * size(), (node + 1) * size())))
        .toList();
  }

  /** The operator S. */
  public double[][] operator() {
    return Spectra.compose(fitted.spectrum(), fitted.eigenvalues());
  }
}

package org.covscatter.theory.internal;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.covscatter.Cst;
import org.covscatter.FittedCst;
import org.covscatter.Matrix;
import org.covscatter.spi.Nonlinearity;
import org.covscatter.theory.Trial;

/** The filters Hⱼ as the backend applies them: one layer of a tree whose ρ does nothing. */
record Filters(FittedCst fitted) {
  private static final Nonlinearity LINEAR =
      new Nonlinearity() {
        @Override
        public String name() {
          return "linear";
        }

        @Override
        public void apply(double[] values, int from, int to) {}
      };

  static Filters of(Trial trial) {
    return new Filters(trial.fit(builder(trial)));
  }

  static Cst.Builder builder(Trial trial) {
    return trial
        .builder()
        .layers(2)
        .nonlinearity(LINEAR)
        .aggregation("identity")
        .pruning("none")
        .standardize(false);
  }

  int scales() {
    return fitted.settings().scales();
  }

  int size() {
    return fitted.spectrum().dimension();
  }

  double upperBound() {
    return fitted.frameBounds().upper();
  }

  /** Σⱼ‖Hⱼx‖² for each row x. */
  double[] energies(Matrix signals) {
    Matrix nodes = fitted.transform(signals);
    return Dense.vector(
        signals.rows(),
        row ->
            Math.pow(Dense.norm(Arrays.copyOfRange(nodes.row(row), size(), nodes.columns())), 2));
  }

  /** Each Hⱼ, as its response to the unit vectors. */
  List<double[][]> matrices() {
    double[][] nodes = fitted.transform(Matrix.of(Dense.identity(size()))).toArray();
    return IntStream.rangeClosed(1, scales())
        .mapToObj(
            node ->
                Dense.matrix(
                    size(),
                    row -> Arrays.copyOfRange(nodes[row], node * size(), (node + 1) * size())))
        .toList();
  }

  /** The operator T. */
  double[][] operator() {
    return Dense.compose(fitted.spectrum(), fitted.eigenvalues());
  }
}

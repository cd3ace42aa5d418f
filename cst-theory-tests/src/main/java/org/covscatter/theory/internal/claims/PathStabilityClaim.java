package org.covscatter.theory.internal.claims;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.covscatter.FittedCst;
import org.covscatter.Matrix;
import org.covscatter.internal.math.Vectors;
import org.covscatter.spi.Plugin;
import org.covscatter.theory.Measurement;
import org.covscatter.theory.Trial;
import org.covscatter.theory.internal.numerics.Rounding;
import org.covscatter.theory.internal.plugins.Premises;

/** Lemma 3: a node at layer ℓ moves by at most ℓ·Δ·B^(ℓ−1)·‖x‖. */
public final class PathStabilityClaim extends BuiltInClaim {
  /** Creates the claim. */
  public PathStabilityClaim() {
    super(
        "path-stability",
        Scope.TREE,
        "Lemma 3: how far one node moves when the covariance does",
        "|x_p - x'_p| <= l Delta B^(l-1) |x|, at layer l");
  }

  @Override
  public Optional<String> missingPremise(Plugin plugin) {
    return Premises.nonExpansive(plugin);
  }

  @Override
  public List<Measurement> check(Trial trial) {
    FittedCst first = trial.fit(trial.builder().aggregation("identity"));
    FittedCst second = first.withCovarianceOf(trial.otherSignals());
    double delta = first.compare(second).distance().largest();
    double upper = Math.max(first.frameBounds().upper(), second.frameBounds().upper());
    Matrix probes = trial.probes();
    double[][] before = first.transform(probes).toArray();
    double[][] after = second.transform(probes).toArray();
    double[] norms = Vectors.of(probes.rows(), row -> Vectors.norm(probes.row(row)));
    List<Measurement> measurements = new ArrayList<>();
    for (int node = 1; node < first.paths().size(); node++) {
      int layer = first.paths().get(node).layer();
      String what = "the change of node " + first.paths().get(node);
      for (int row = 0; row < norms.length; row++) {
        measurements.add(
            new Measurement(
                what,
                Vectors.distance(
                    before[row], after[row], node * probes.columns(), probes.columns()),
                layer * delta * Math.pow(upper, layer - 1) * norms[row],
                Rounding.node(3 * trial.rounding(), upper, layer, norms[row])));
      }
    }
    return measurements;
  }
}

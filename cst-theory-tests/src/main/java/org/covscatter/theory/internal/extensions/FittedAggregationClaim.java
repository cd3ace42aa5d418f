package org.covscatter.theory.internal.extensions;

import java.util.List;
import java.util.Optional;
import org.covscatter.FittedCst;
import org.covscatter.Matrix;
import org.covscatter.internal.probes.Probes;
import org.covscatter.spi.Aggregation;
import org.covscatter.spi.Plugin;
import org.covscatter.theory.Measurement;
import org.covscatter.theory.Trial;
import org.covscatter.theory.internal.claims.BuiltInClaim;
import org.covscatter.theory.internal.measure.Equalities;
import org.covscatter.theory.internal.plugins.Aggregations;
import org.covscatter.theory.internal.plugins.Premises;

/**
 * An aggregation that uses the filters has those of its own model, also once the covariance is
 * replaced.
 */
public final class FittedAggregationClaim extends BuiltInClaim {
  /** Creates the claim. */
  public FittedAggregationClaim() {
    super(
        "fitted-aggregation",
        Scope.OTHER,
        "An aggregation that uses the filters follows those of its own model",
        "U in a model = U bound to that model's filters, before and after a new covariance");
  }

  @Override
  public Optional<String> missingPremise(Plugin plugin) {
    return Premises.missing(
        plugin instanceof Aggregation aggregation && !Aggregations.followsFilters(aggregation),
        "a use of the filters");
  }

  @Override
  public List<Measurement> check(Trial trial) {
    FittedCst first = trial.fit(trial.builder().layers(1));
    Matrix probe = trial.probes().selectRows(0);
    double[] before = first.transform(probe).row(0);
    FittedCst second = first.withCovarianceOf(trial.otherSignals());
    String what = "the relative change of the aggregation " + trial.aggregation().name();
    return List.of(
        Equalities.same(
            what + " for one model, when another gets a new covariance,",
            first.transform(probe).row(0),
            before,
            Probes.SAME),
        Equalities.same(
            what + " from itself on the model's new filters",
            second.transform(probe).row(0),
            Aggregations.apply(Aggregations.bound(trial.aggregation(), second), probe.row(0)),
            Probes.SAME));
  }
}

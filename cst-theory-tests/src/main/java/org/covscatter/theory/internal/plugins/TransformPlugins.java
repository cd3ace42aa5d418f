package org.covscatter.theory.internal.plugins;

import java.util.List;
import org.covscatter.spi.Aggregation;
import org.covscatter.spi.Backend;
import org.covscatter.spi.CovarianceEstimator;
import org.covscatter.spi.CovarianceOperator;
import org.covscatter.spi.Nonlinearity;
import org.covscatter.spi.Plugin;
import org.covscatter.spi.PruningPolicy;
import org.covscatter.spi.WaveletFamily;

/** One plugin of each kind that a transform needs. */
public record TransformPlugins(
    WaveletFamily wavelets,
    CovarianceOperator operator,
    Nonlinearity nonlinearity,
    Aggregation aggregation,
    CovarianceEstimator estimator,
    PruningPolicy pruning,
    Backend backend) {
  /** Returns the plugins that design the transform, which are all but the backend. */
  public List<PluginRole> roles() {
    return List.of(
        new PluginRole(WaveletFamily.class, wavelets),
        new PluginRole(CovarianceOperator.class, operator),
        new PluginRole(Nonlinearity.class, nonlinearity),
        new PluginRole(Aggregation.class, aggregation),
        new PluginRole(CovarianceEstimator.class, estimator),
        new PluginRole(PruningPolicy.class, pruning));
  }

  /** Returns these plugins with one replaced. */
  public TransformPlugins with(PluginRole role) {
    return new TransformPlugins(
        pick(role, WaveletFamily.class, wavelets),
        pick(role, CovarianceOperator.class, operator),
        pick(role, Nonlinearity.class, nonlinearity),
        pick(role, Aggregation.class, aggregation),
        pick(role, CovarianceEstimator.class, estimator),
        pick(role, PruningPolicy.class, pruning),
        pick(role, Backend.class, backend));
  }

  private static <P extends Plugin> P pick(PluginRole role, Class<P> kind, P present) {
    return role.kind() == kind ? kind.cast(role.plugin()) : present;
  }
}

package org.covscatter.internal.settings;

import org.covscatter.spi.CovarianceEstimator;
import org.covscatter.spi.Plugins;
import org.covscatter.spi.Spec;

/**
 * The value of the setting {@code estimator} that says that a given graph takes the covariance's
 * place.
 */
public final class GraphSetting {
  public static final String NAME = "graph";

  private GraphSetting() {}

  /** Tells whether a spec stands for a graph. A user's own estimator of that name comes first. */
  public static boolean isGraph(String estimator) {
    return estimator.strip().startsWith(NAME)
        && Spec.parse(estimator).name().equals(NAME)
        && Plugins.installed(CovarianceEstimator.class).stream()
            .noneMatch(plugin -> plugin.name().equals(NAME));
  }
}

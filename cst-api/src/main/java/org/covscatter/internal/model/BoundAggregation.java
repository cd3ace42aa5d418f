package org.covscatter.internal.model;

import org.covscatter.spi.Aggregation;

/**
 * An aggregation that is bound to one model's columns and filters.
 *
 * @param followsFilters whether it uses the filters, and so moves with the covariance
 */
public record BoundAggregation(Aggregation plugin, boolean followsFilters) {
  public static BoundAggregation of(
      Aggregation shared, InputColumns columns, FittedFilters filters) {
    Aggregation named = shared.bind(columns.names());
    Aggregation bound = named.bindFilters(filters.forBackend(), filters.eigenvalues());
    return new BoundAggregation(bound, !bound.equals(named));
  }
}

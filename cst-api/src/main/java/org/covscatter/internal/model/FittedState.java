package org.covscatter.internal.model;

import java.util.function.Supplier;
import org.covscatter.Settings;
import org.covscatter.spi.Aggregation;
import org.covscatter.spi.Backend;
import org.covscatter.spi.Nonlinearity;

/**
 * Everything that a fit produced, and that a model file holds. {@code rows} is 0 if unknown, and
 * the aggregation is bound to the columns.
 */
public record FittedState(
    Settings settings,
    InputColumns columns,
    long rows,
    Standardizer standardizer,
    Supplier<FittedFilters> spectralFilters,
    Backend.Bank bank,
    KeptTree tree,
    Nonlinearity nonlinearity,
    Aggregation aggregation,
    Origins origins) {

  /** Returns the same state, to be evaluated by another backend. */
  public FittedState on(Backend backend) {
    Backend.Bank other = backend.bank(filters().forBackend());
    return new FittedState(
        settings,
        columns,
        rows,
        standardizer,
        spectralFilters,
        other,
        tree,
        nonlinearity,
        aggregation,
        origins);
  }

  /**
   * Returns the filters on the covariance's spectrum. If the fit needed no eigendecomposition, the
   * first call computes one.
   */
  public FittedFilters filters() {
    return spectralFilters.get();
  }
}

package org.covscatter.internal.model;

import org.covscatter.Settings;
import org.covscatter.internal.sampling.CrossFitParts;
import org.covscatter.spi.Aggregation;
import org.covscatter.spi.Backend;
import org.covscatter.spi.Nonlinearity;

/** Everything that a fit produced, and that a model file holds. {@code rows} is 0 if unknown. */
public record FittedState(
    Settings settings,
    InputColumns columns,
    long rows,
    Standardizer standardizer,
    FittedFilters filters,
    Backend.Bank bank,
    KeptTree tree,
    Nonlinearity nonlinearity,
    BoundAggregation bound,
    Origins origins) {
  public Aggregation aggregation() {
    return bound.plugin();
  }

  /** Tells whether the fitted rows' features are sure to differ from those of new rows. */
  public boolean needsCrossFitting() {
    return !origins.graph()
        && CrossFitParts.areNeeded(rows, columns.size(), tree.paths().size(), aggregation());
  }

  /** Returns the same state, to be evaluated by another backend. */
  public FittedState on(Backend backend) {
    Backend.Bank other = backend.bank(filters().forBackend());
    return new FittedState(
        settings, columns, rows, standardizer, filters, other, tree, nonlinearity, bound, origins);
  }
}

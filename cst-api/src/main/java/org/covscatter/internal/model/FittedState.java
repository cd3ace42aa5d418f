package org.covscatter.internal.model;

import java.util.HashSet;
import java.util.Set;
import org.covscatter.Settings;
import org.covscatter.internal.math.Vectors;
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

  /**
   * Tells whether the fitted rows' features are sure to differ from those of new rows. With no more
   * rows than columns, a fitted row has no energy outside the covariance's eigenvectors, and
   * pooling a node shows that.
   */
  public boolean needsCrossFitting() {
    return rows > 0
        && rows <= columns.size()
        && !origins.graph()
        && tree.paths().size() > 1
        && !aggregation().keepsSignal()
        && aggregation().symmetry() != Aggregation.Symmetry.EQUIVARIANT;
  }

  /** Returns the same state, to be evaluated by another backend. */
  public FittedState on(Backend backend) {
    Backend.Bank other = backend.bank(filters().forBackend());
    return new FittedState(
        settings, columns, rows, standardizer, filters, other, tree, nonlinearity, bound, origins);
  }

  /** Returns the same state without the nodes below a filter whose responses are all 0. */
  public FittedState withoutDeadNodes() {
    Set<Integer> dead = new HashSet<>();
    for (int scale = 0; scale < settings.scales(); scale++) {
      if (Vectors.sumOfSizes(filters.responses().row(scale), 0, columns.size()) == 0) {
        dead.add(scale);
      }
    }
    return new FittedState(
        settings,
        columns,
        rows,
        standardizer,
        filters,
        bank,
        tree.without(dead),
        nonlinearity,
        bound,
        origins);
  }
}

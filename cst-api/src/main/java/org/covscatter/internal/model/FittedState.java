package org.covscatter.internal.model;

import java.util.Optional;
import org.covscatter.Matrix;
import org.covscatter.Settings;
import org.covscatter.Spectrum;
import org.covscatter.internal.math.Matrices;
import org.covscatter.internal.math.Vectors;
import org.covscatter.spi.Aggregation;
import org.covscatter.spi.Backend;
import org.covscatter.spi.Nonlinearity;

/**
 * Everything that a fit produced, and that a model file holds.
 *
 * @param rows the number of rows that were fitted, or 0 if that is unknown
 * @param bank the filters, in the form in which a backend applies them
 * @param bound the aggregation, bound to these columns and filters
 */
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
    return origins.spectrum() == SpectrumKind.COVARIANCE
        && rows > 0
        && rows <= columns.size()
        && tree.paths().size() > 1
        && !aggregation().keepsSignal()
        && aggregation().symmetry() != Aggregation.Symmetry.EQUIVARIANT;
  }

  /**
   * Returns the weights of its graph, if it has one. They are the entries of the spectrum's matrix
   * off the diagonal.
   */
  public Optional<Matrix> graph(Execution execution) {
    if (origins.spectrum() == SpectrumKind.COVARIANCE) {
      return Optional.empty();
    }
    Spectrum spectrum = filters.spectrum();
    int size = spectrum.dimension();
    double rounding = 1e-9 * spectrum.variances()[0];
    Matrix matrix =
        execution.filter(spectrum, spectrum.variances(), Matrix.of(Matrices.identity(size)));
    Matrix weights =
        Matrices.of(
            size,
            size,
            row ->
                Vectors.of(
                    size,
                    column -> {
                      double weight = matrix.get(Math.max(row, column), Math.min(row, column));
                      return row == column || weight < rounding ? 0 : weight;
                    }));
    return Optional.of(columns.named() ? weights.withColumnNames(columns.names()) : weights);
  }

  /** Returns the same state with other filters, to which {@code aggregation} is then bound. */
  public FittedState withFilters(FittedFilters other, Aggregation aggregation, Backend backend) {
    return new FittedState(
        settings,
        columns,
        rows,
        standardizer,
        other,
        backend.bank(other.forBackend()),
        tree.unmeasured(),
        nonlinearity,
        BoundAggregation.of(aggregation, columns, other),
        origins);
  }

  /** Returns the same state, to be evaluated by another backend. */
  public FittedState withBackend(Backend backend) {
    Backend.Bank other = backend.bank(filters().forBackend());
    return new FittedState(
        settings, columns, rows, standardizer, filters, other, tree, nonlinearity, bound, origins);
  }
}

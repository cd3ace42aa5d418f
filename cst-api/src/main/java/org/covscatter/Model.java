package org.covscatter;

import java.util.function.Supplier;
import org.covscatter.spi.Aggregation;
import org.covscatter.spi.Backend;
import org.covscatter.spi.Nonlinearity;

/** Everything that a fit produced, and that a model file holds. {@code rows} is 0 if unknown. */
record Model(
    Settings settings,
    Columns columns,
    long rows,
    Standardizer standardizer,
    Supplier<FittedFilters> spectralFilters,
    Backend.Bank bank,
    Tree tree,
    Nonlinearity nonlinearity,
    Aggregation aggregation) {

  /** Where the bank was formed without a decomposition, the first call makes one. */
  FittedFilters filters() {
    return spectralFilters.get();
  }
}

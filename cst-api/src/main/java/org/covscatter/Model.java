package org.covscatter;

import org.covscatter.spi.Aggregation;
import org.covscatter.spi.Nonlinearity;

/** Everything that a fit produced, and that a model file holds. {@code rows} is 0 if unknown. */
record Model(
    Settings settings,
    Columns columns,
    long rows,
    Standardizer standardizer,
    FittedFilters filters,
    Tree tree,
    Nonlinearity nonlinearity,
    Aggregation aggregation) {}

package org.covscatter.internal.fit;

import java.util.Optional;
import org.covscatter.Spectrum;
import org.covscatter.internal.model.InputColumns;
import org.covscatter.internal.model.Standardizer;

/**
 * What a fit has learnt from its rows before it designs any filter.
 *
 * @param rows their number, or 0 if the covariance was given
 * @param weight how many rows they count as
 * @param graphSpec what stands in the settings for a graph that replaced the covariance
 */
record Footing(
    InputColumns columns,
    long rows,
    double weight,
    Standardizer standardizer,
    Spectrum spectrum,
    Optional<String> graphSpec) {
  /** Creates it for rows that each count once. */
  Footing(
      InputColumns columns,
      long rows,
      Standardizer standardizer,
      Spectrum spectrum,
      Optional<String> graphSpec) {
    this(columns, rows, (double) rows, standardizer, spectrum, graphSpec);
  }
}

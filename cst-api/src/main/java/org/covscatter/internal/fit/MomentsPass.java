package org.covscatter.internal.fit;

import java.io.Serializable;
import java.util.Arrays;
import java.util.Optional;
import org.covscatter.InvalidInputException;
import org.covscatter.Matrix;
import org.covscatter.internal.model.Execution;
import org.covscatter.internal.model.InputColumns;
import org.covscatter.internal.words.Text;
import org.covscatter.spi.Backend;
import org.covscatter.spi.ChunkedData;

/** The first pass of a fit: the columns, and their mergeable moments. */
record MomentsPass(Execution execution) implements ChunkedData.Pass<MomentsPass.Summary> {
  record Summary(InputColumns columns, Backend.Moments moments) implements Serializable {}

  /** The whole data's summary, with its variances, which for wide data take a pass to compute. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  record Totals(InputColumns columns, Backend.Moments moments, double[] variances) {}

  Totals run(ChunkedData data) {
    return run(data, 2);
  }

  Totals run(ChunkedData data, int fewestRows) {
    Optional<Summary> summary = data.reduce(this);
    long rows = summary.map(found -> found.moments().count()).orElse(0L);
    if (rows < fewestRows) {
      throw InvalidInputException.of(
          "%s needs at least %s, but the data has %d",
          fewestRows == 1 ? "an update" : "a covariance", Text.count(fewestRows, "row"), rows);
    }
    double[] variances = summary.get().moments().variances();
    if (!Arrays.stream(variances).allMatch(Double::isFinite)) {
      throw new InvalidInputException("the data holds a value that is not finite, or is too large");
    }
    return new Totals(summary.get().columns(), summary.get().moments(), variances);
  }

  @Override
  public Summary summarize(Matrix chunk) {
    if (chunk.columns() == 0) {
      throw new InvalidInputException("the data has no columns");
    }
    return new Summary(
        InputColumns.of(chunk), execution.backend().moments(chunk, execution.threads()));
  }

  @Override
  public Summary merge(Summary first, Summary second) {
    if (first.columns().size() != second.columns().size()) {
      throw InvalidInputException.of(
          "some rows have %d columns, and others %d",
          first.columns().size(), second.columns().size());
    }
    return new Summary(
        first.columns(), first.moments().merge(second.moments(), execution.threads()));
  }
}

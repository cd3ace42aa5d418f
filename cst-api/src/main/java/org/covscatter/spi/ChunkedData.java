package org.covscatter.spi;

import java.io.Serializable;
import java.util.Optional;
import org.covscatter.Matrix;

/**
 * Rows that come in chunks, wherever they live. Fitting reads data only through {@link #reduce}, so
 * a cluster's adapter needs nothing else. Every pass must see the same rows.
 */
public interface ChunkedData {
  /**
   * Summarises every chunk that has rows and merges the summaries, in any order.
   *
   * @return nothing if there are no rows
   */
  <S extends Serializable> Optional<S> reduce(Pass<S> pass);

  /**
   * One pass over the data. A deserialized pass finds its plugins again by their specs.
   *
   * @param <S> the summary of some rows
   */
  interface Pass<S extends Serializable> extends Serializable {
    /** Summarises a chunk of one or more rows. All chunks have the same columns. */
    S summarize(Matrix chunk);

    /** Merges two summaries, changing neither. */
    S merge(S first, S second);
  }
}

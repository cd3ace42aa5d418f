package org.covscatter.spi;

import java.io.Serializable;
import java.util.Optional;
import org.covscatter.Matrix;

/**
 * Rows that come in chunks from anywhere, such as a cluster, for {@link
 * org.covscatter.Cst#fit(ChunkedData)}. A fit reads the data only through {@link #reduce}, so an
 * adapter needs no other method. A fit may make several passes, and each must see the same rows.
 */
public interface ChunkedData {
  /**
   * Summarises every chunk that has rows and merges the summaries, in any order.
   *
   * @return nothing if there are no rows
   */
  <S extends Serializable> Optional<S> reduce(Pass<S> pass);

  /**
   * One pass over the data, which the library supplies. After it is deserialized, as on a cluster's
   * worker, a pass looks up its plugins again by their specs.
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

package org.covscatter.data;

import java.util.Collections;
import java.util.List;
import org.covscatter.Matrix;

/** Consecutive rows of a table: their IDs, features and targets. Immutable. */
public final class Chunk {
  private final List<String> ids;
  private final Matrix features;
  private final double[] targets;

  Chunk(List<String> ids, Matrix features, double[] targets) {
    this.ids = Collections.unmodifiableList(ids);
    this.features = features;
    this.targets = targets;
  }

  /** Returns each row's ID as it was written, or an empty list if the table has no ID column. */
  public List<String> ids() {
    return ids;
  }

  /**
   * Returns the features, all finite unless {@link TableReader.Builder#deferMeans} was set. They
   * carry column names if the input had a header.
   */
  public Matrix features() {
    return features;
  }

  /** Returns a copy of each row's target: NaN where it has none, or none was asked for. */
  public double[] targets() {
    return targets.clone();
  }
}

package org.covscatter.experiments.internal.folds;

import java.io.Serializable;
import java.util.List;
import java.util.function.DoubleConsumer;
import org.covscatter.experiments.internal.protocol.Dataset;
import org.covscatter.experiments.internal.protocol.Split;
import org.covscatter.experiments.spi.SearchSpace;

/**
 * All that a run depends on, as a plain value that can be sent to another process. The same plan
 * gives the same result on any number of threads.
 *
 * @param methods their specs
 * @param grid the values that the user listed for the methods' settings
 */
public record StudyPlan(
    Dataset data,
    List<Split> splits,
    List<String> methods,
    SearchSpace grid,
    long seed,
    Compute compute)
    implements Serializable {
  /** Returns what runs methods on its splits. */
  public SplitRunner runner(DoubleConsumer progress) {
    return new SplitRunner(data, splits, seed, compute, progress);
  }
}

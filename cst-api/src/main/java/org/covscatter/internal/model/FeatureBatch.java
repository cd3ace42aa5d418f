package org.covscatter.internal.model;

import java.util.function.Supplier;
import org.covscatter.internal.threads.Interruption;
import org.covscatter.spi.Backend;

/**
 * One call of {@code transform}, as the backend sees it: it supplies standardised rows, and a sink
 * for each thread.
 */
public record FeatureBatch(
    int rows, Signals signals, Supplier<Backend.Sink> sinks, Interruption interruption)
    implements Backend.Batch {
  /** Writes one row's root signal. */
  public interface Signals {
    void read(int row, double[] signal, int at);
  }

  @Override
  public void read(int row, double[] signal, int at) {
    interruption.check();
    signals.read(row, signal, at);
  }

  @Override
  public Backend.Sink sink(int firstRow) {
    return sinks.get();
  }
}

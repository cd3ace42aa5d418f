package org.covscatter.experiments.internal.scheduling;

import java.util.function.DoubleConsumer;

/**
 * Adds up the shares of a run that its jobs have done, and tells a listener, from one thread at a
 * time.
 */
final class ProgressMeter {
  private static final double LEAST_STEP = 1e-3;

  private final DoubleConsumer listener;
  private double done;
  private double reported;

  ProgressMeter(DoubleConsumer listener) {
    this.listener = listener;
  }

  synchronized void add(double share) {
    done += share;
    // Only the end of the whole run reports 1, which a sum of shares could miss by rounding.
    if (done >= reported + LEAST_STEP && done <= 1 - LEAST_STEP) {
      reported = done;
      listener.accept(done);
    }
  }
}

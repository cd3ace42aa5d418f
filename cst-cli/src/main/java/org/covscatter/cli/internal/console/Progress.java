package org.covscatter.cli.internal.console;

import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.DoubleConsumer;
import java.util.function.Function;
import me.tongfei.progressbar.DelegatingProgressBarConsumer;
import me.tongfei.progressbar.ProgressBar;
import me.tongfei.progressbar.ProgressBarBuilder;
import me.tongfei.progressbar.ProgressBarStyle;
import org.covscatter.internal.words.Text;

/** A progress bar on standard error, where a person is watching. */
public final class Progress {
  private static final int STEPS = 100;
  private static final int WIDTH = 72;
  private static final int LEAST_SECONDS_PER_LINE = 10;

  private Progress() {}

  /** Runs a job that reports the share of it that is done. */
  public static <T> T during(Streams streams, Function<DoubleConsumer, T> job) {
    if (!streams.interactive()) {
      return job.apply(share -> {});
    }
    try (ProgressBar bar =
        new ProgressBarBuilder()
            .setInitialMax(STEPS)
            .setStyle(ProgressBarStyle.ASCII)
            .setUpdateIntervalMillis(250)
            .continuousUpdate()
            .setConsumer(
                new DelegatingProgressBarConsumer(line -> streams.err().print("\r" + line), WIDTH))
            .build()) {
      return job.apply(share -> bar.stepTo(Math.round(share * STEPS)));
    } finally {
      streams.err().print("\r" + " ".repeat(WIDTH) + "\r");
    }
  }

  /**
   * Runs a job that may take hours. Where nobody is watching, as in a cluster's log, it prints a
   * line now and then in place of the bar.
   */
  public static <T> T duringLong(Streams streams, Function<DoubleConsumer, T> job) {
    if (streams.interactive()) {
      return during(streams, job);
    }
    long start = System.nanoTime();
    AtomicLong nextLineAt = new AtomicLong(LEAST_SECONDS_PER_LINE);
    return job.apply(
        share -> {
          long seconds = TimeUnit.NANOSECONDS.toSeconds(System.nanoTime() - start);
          if (seconds >= nextLineAt.get() && share > 0 && share < 1) {
            // The lines grow rarer, so that a long job prints few.
            nextLineAt.set(seconds + Math.max(LEAST_SECONDS_PER_LINE, seconds / 4));
            streams.note(
                Text.format(
                    "%d%% done after %s, with about %s left.",
                    (int) (100 * share),
                    formatDuration(seconds),
                    formatDuration(Math.round(seconds * (1 - share) / share))));
          }
        });
  }

  private static String formatDuration(long seconds) {
    return Text.format("%d:%02d:%02d", seconds / 3600, seconds / 60 % 60, seconds % 60);
  }
}

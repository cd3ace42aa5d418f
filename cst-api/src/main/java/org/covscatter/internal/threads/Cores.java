package org.covscatter.internal.threads;

import org.covscatter.InvalidInputException;

/** Turns the number of threads that a caller asks for into the number to use. */
public final class Cores {
  private Cores() {}

  /** Returns how many cores this machine has. */
  public static int all() {
    return Runtime.getRuntime().availableProcessors();
  }

  /** Returns the cores to use: no more than were asked for, or than there are. */
  public static int atMost(int threads) {
    if (threads < 1) {
      throw InvalidInputException.of("threads must be at least 1, but is %d", threads);
    }
    return Math.min(threads, all());
  }
}

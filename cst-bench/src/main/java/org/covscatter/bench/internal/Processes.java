package org.covscatter.bench.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/** Runs other programs to their end. */
final class Processes {
  private static final int RUNS = 3;

  private Processes() {}

  /**
   * Returns the last line that the program printed, and fails with that line unless the program
   * succeeded.
   */
  static String lastLine(ProcessBuilder command) throws IOException {
    Process process = command.redirectErrorStream(true).start();
    process.getOutputStream().close();
    String output = new String(process.getInputStream().readAllBytes(), UTF_8).strip();
    String last = output.substring(output.lastIndexOf('\n') + 1);
    if (process.onExit().join().exitValue() != 0) {
      throw new IOException(command.command().get(0) + " failed: " + last);
    }
    return last;
  }

  /**
   * Returns the median wall time of a few runs, start-up included, and the last line of the last.
   */
  static TimedRun median(ProcessBuilder command, boolean once) throws IOException {
    List<Double> times = new ArrayList<>();
    String last = "";
    for (int run = 0; run < (once ? 1 : RUNS); run++) {
      long start = System.nanoTime();
      last = lastLine(command);
      times.add((System.nanoTime() - start) / 1e9);
    }
    return new TimedRun(Timings.median(times), last);
  }

  /** A time, with the answer that was printed, if one was. */
  record TimedRun(double seconds, String output) {}
}

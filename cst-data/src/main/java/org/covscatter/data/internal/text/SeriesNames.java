package org.covscatter.data.internal.text;

import java.util.List;
import java.util.stream.IntStream;

/** The columns of a table of time series, whose channels are laid end to end. */
public final class SeriesNames {
  /** The column of a {@code .ts} file's labels. */
  public static final String TARGET = "target";

  private SeriesNames() {}

  /** Returns {@code ch0_t0}, {@code ch0_t1}, …, and then the next channel's names. */
  public static List<String> of(int channels, int length) {
    return IntStream.range(0, channels * length)
        .mapToObj(column -> "ch" + column / length + "_t" + column % length)
        .toList();
  }
}

package org.covscatter.data;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** One pass over a table's joined rows, with missing values still in them. */
final class RowCursor {
  private static final int BLOCK_CELLS = 1 << 16;

  private final Sources sources;
  private final Grid first;
  private final List<Pick> picks = new ArrayList<>();
  private final Texts.@Nullable Cursor ids;
  private final double[] block;
  private final int blockRows;
  private final double[] other;
  private final double[] values;
  private final int features;
  private int blockStart;
  private int blockEnd;
  private int row = -1;
  private String id = "";

  RowCursor(Sources sources, List<Column> features, @Nullable Texts ids) {
    this.sources = sources;
    this.features = features.size();
    this.ids = ids == null ? null : ids.cursor();
    first = sources.data().get(0).grid();
    List<Column> columns = new ArrayList<>(features);
    Optional.ofNullable(sources.target()).ifPresent(columns::add);
    for (Part part : columns.stream().map(Column::part).distinct().toList()) {
      int[] to =
          IntStream.range(0, columns.size())
              .filter(c -> columns.get(c).part().equals(part))
              .toArray();
      picks.add(new Pick(part, Arrays.stream(to).map(c -> columns.get(c).index()).toArray(), to));
    }
    blockRows = Math.max(1, Math.min(first.rows(), BLOCK_CELLS / first.width()));
    block = new double[blockRows * first.width()];
    other = new double[picks.stream().mapToInt(pick -> pick.part().grid().width()).max().orElse(0)];
    values = new double[this.features + 1];
  }

  boolean next() throws IOException {
    do {
      if (row + 1 >= first.rows()) {
        return false;
      }
      row++;
      id = ids == null ? "" : ids.next();
    } while (!sources.isJoined(row));
    if (row >= blockEnd) {
      blockStart = row;
      blockEnd = Math.min(first.rows(), row + blockRows);
      first.read(blockStart, blockEnd - blockStart, block);
    }
    values[features] = Double.NaN;
    for (Pick pick : picks) {
      Part part = pick.part();
      if (part.grid().equals(first)) {
        pick.copy(block, (row - blockStart) * first.width(), values);
      } else if (part.row(row) >= 0) {
        part.grid().read(part.row(row), 1, other);
        pick.copy(other, 0, values);
      }
    }
    return true;
  }

  /** Returns the row's place in the first file. */
  int row() {
    return row;
  }

  String id() {
    return id;
  }

  /** Returns the row's features and then its target, in an array that the next row overwrites. */
  double[] values() {
    return values;
  }

  double target() {
    return values[features];
  }

  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record Pick(Part part, int[] from, int[] to) {
    void copy(double[] source, int offset, double[] destination) {
      for (int place = 0; place < from.length; place++) {
        destination[to[place]] = source[offset + from[place]];
      }
    }
  }
}

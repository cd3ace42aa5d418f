package org.covscatter.data.internal.assemble;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.covscatter.Note;
import org.covscatter.data.internal.notes.ReadNote;
import org.covscatter.data.internal.source.SourceTable;
import org.covscatter.internal.words.Text;
import org.jspecify.annotations.Nullable;

/**
 * Recognises a table with one row for each subject and region, rather than one for each subject.
 */
final class LongFormat {
  private static final int MOST_FEATURES = 2;
  private static final int MOST_LABELS = 4;
  private static final int MOST_ROWS = 500_000;

  private LongFormat() {}

  /**
   * Looks for two columns of labels that, between them, name each row of a nearly full grid once.
   */
  static Optional<Note> note(
      JoinedFile file, List<SourceColumn> features, @Nullable SourceColumn target)
      throws IOException {
    SourceTable grid = file.grid();
    int[] columns =
        IntStream.range(
                0, features.size() > MOST_FEATURES || grid.rows() > MOST_ROWS ? 0 : grid.width())
            .filter(c -> c == file.key() || grid.profile(c).isWords())
            .filter(c -> !new SourceColumn(file, c).equals(target))
            .limit(MOST_LABELS)
            .toArray();
    if (columns.length < 2) {
      return Optional.empty();
    }
    List<Map<String, Integer>> levels = new ArrayList<>();
    Arrays.stream(columns).forEach(column -> levels.add(new HashMap<>()));
    int[][] codes = new int[columns.length][grid.rows()];
    int[] next = new int[columns.length];
    grid.visitTexts(
        columns,
        (place, text) -> {
          Map<String, Integer> known = levels.get(place);
          known.putIfAbsent(text, known.size());
          codes[place][next[place]++] = known.getOrDefault(text, 0);
        });
    for (int one = 0; one < columns.length; one++) {
      for (int other = one + 1; other < columns.length; other++) {
        long ones = levels.get(one).size();
        long others = levels.get(other).size();
        int[] first = codes[one];
        int[] second = codes[other];
        if (Math.min(ones, others) > 1
            && Math.max(ones, others) > 3
            && ones * others <= 1.5 * grid.rows()
            && IntStream.range(0, grid.rows())
                    .mapToLong(row -> first[row] * others + second[row])
                    .distinct()
                    .count()
                == grid.rows()) {
          return Optional.of(
              Note.of(
                  ReadNote.LONG_FORMAT,
                  "%s looks like a long table, with a row for each %s and %s (if so, pivot it first, to one row a sample and one column a measurement)",
                  grid.file(),
                  Text.quote(grid.names().get(columns[one])),
                  Text.quote(grid.names().get(columns[other]))));
        }
      }
    }
    return Optional.empty();
  }
}

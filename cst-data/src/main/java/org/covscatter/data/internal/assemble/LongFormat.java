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
  private static final int MAX_FEATURES = 2;
  private static final int MAX_LABELS = 4;
  private static final int MAX_ROWS = 500_000;

  private LongFormat() {}

  /**
   * Looks for two columns of labels whose pair of values is different in each row, and which have
   * nearly every possible pair.
   */
  static Optional<Note> note(
      JoinedFile file, List<SourceColumn> features, @Nullable SourceColumn target)
      throws IOException {
    SourceTable table = file.table();
    int[] columns =
        IntStream.range(
                0, features.size() > MAX_FEATURES || table.rows() > MAX_ROWS ? 0 : table.width())
            .filter(c -> c == file.idColumn() || table.profile(c).isWords())
            .filter(c -> !new SourceColumn(file, c).equals(target))
            .limit(MAX_LABELS)
            .toArray();
    if (columns.length < 2) {
      return Optional.empty();
    }
    List<Map<String, Integer>> levels = new ArrayList<>();
    Arrays.stream(columns).forEach(column -> levels.add(new HashMap<>()));
    int[][] codes = new int[columns.length][table.rows()];
    int[] next = new int[columns.length];
    table.visitTexts(
        columns,
        (index, text) -> {
          Map<String, Integer> codeOf = levels.get(index);
          codeOf.putIfAbsent(text, codeOf.size());
          codes[index][next[index]++] = codeOf.getOrDefault(text, 0);
        });
    for (int i = 0; i < columns.length; i++) {
      for (int j = i + 1; j < columns.length; j++) {
        long firstLevels = levels.get(i).size();
        long secondLevels = levels.get(j).size();
        int[] first = codes[i];
        int[] second = codes[j];
        if (Math.min(firstLevels, secondLevels) > 1
            && Math.max(firstLevels, secondLevels) > 3
            && firstLevels * secondLevels <= 1.5 * table.rows()
            && IntStream.range(0, table.rows())
                    .mapToLong(row -> first[row] * secondLevels + second[row])
                    .distinct()
                    .count()
                == table.rows()) {
          return Optional.of(
              Note.of(
                  ReadNote.LONG_FORMAT,
                  "%s looks like a long table, with a row for each %s and %s (if so, pivot it first, to one row a sample and one column a measurement)",
                  table.fileName(),
                  Text.quote(table.names().get(columns[i])),
                  Text.quote(table.names().get(columns[j]))));
        }
      }
    }
    return Optional.empty();
  }
}

package org.covscatter.experiments.internal.protocol;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.covscatter.InvalidInputException;
import org.covscatter.Note;
import org.covscatter.data.TextTable;
import org.covscatter.experiments.internal.notes.StudyNote;

/** Reads splits from a table: an ID column, and a column of roles for each split. */
public final class SplitFile {
  private static final List<String> ROLES = List.of("unlabeled", "train", "validation", "test");

  private final Path file;
  private final Dataset data;
  private final TextTable table;
  private final List<Note> notes = new ArrayList<>();
  private final List<Split> splits = new ArrayList<>();

  /**
   * Reads the file. Its rows are matched to the data's by ID, by row number if the data has no IDs,
   * or else by position.
   */
  public SplitFile(Path file, Dataset data, List<String> ids) throws IOException {
    if (!ids.isEmpty() && ids.size() != data.rows()) {
      throw InvalidInputException.of("got %,d IDs for %,d rows", ids.size(), data.rows());
    }
    this.file = file;
    this.data = data;
    table = withHeader(TextTable.read(file));
    List<Integer> roles = columnsWith(cell -> role(cell) >= 0);
    if (roles.isEmpty()) {
      throw InvalidInputException.of(
          "%s has no splits; it needs the IDs, and a column of roles for each split: %s",
          file, String.join(", ", ROLES));
    }
    List<Integer> withoutRoles =
        columnsWith(cell -> !cell.isEmpty()).stream()
            .filter(column -> !roles.contains(column))
            .toList();
    Set<String> dataIds = ids.stream().map(String::strip).collect(Collectors.toSet());
    Optional<Integer> key =
        withoutRoles.stream()
            .max(
                Comparator.comparingLong(
                    column -> cells(column).filter(dataIds::contains).count()));
    // A delimiter at each line's end makes an empty column with no name, which is worth no note.
    IntStream.range(0, table.names().size())
        .filter(
            column ->
                withoutRoles.contains(column) || !table.names().get(column).equals("c" + column))
        .filter(column -> !roles.contains(column) && !key.equals(Optional.of(column)))
        .forEach(
            column ->
                notes.add(
                    Note.of(
                        StudyNote.LEFT_OUT,
                        "left out column '%s' of %s, which has no roles",
                        table.names().get(column),
                        file)));
    int[] lines =
        key.map(column -> ids.isEmpty() ? byRowNumber(column) : byId(column, ids))
            .orElseGet(this::byPosition);
    roles.forEach(column -> splits.add(split(column, lines)));
  }

  /**
   * A first row without any role is the header, even if it doesn't look like one, as {@code ,role}
   * doesn't.
   */
  private static TextTable withHeader(TextTable table) {
    boolean unnamed =
        IntStream.range(0, table.names().size())
            .allMatch(column -> table.names().get(column).equals("c" + column));
    if (!unnamed
        || table.rows().isEmpty()
        || table.rows().get(0).stream().anyMatch(cell -> role(cell) >= 0)) {
      return table;
    }
    List<String> header = table.rows().get(0);
    return new TextTable(
        IntStream.range(0, header.size())
            .mapToObj(column -> header.get(column).isEmpty() ? "c" + column : header.get(column))
            .toList(),
        table.rows().subList(1, table.rows().size()));
  }

  public List<Split> splits() {
    return List.copyOf(splits);
  }

  public List<Note> notes() {
    return notes.stream().distinct().toList();
  }

  /** The file's cells, as text to take a checksum of. */
  public String content() {
    return table.rows().toString();
  }

  private Stream<String> cells(int column) {
    return table.rows().stream().map(row -> row.get(column));
  }

  private List<Integer> columnsWith(Predicate<String> wanted) {
    return IntStream.range(0, table.names().size())
        .filter(column -> cells(column).anyMatch(wanted))
        .boxed()
        .toList();
  }

  private int[] byId(int key, List<String> ids) {
    Map<String, List<Integer>> linesOf =
        IntStream.range(0, table.rows().size())
            .boxed()
            .collect(
                Collectors.groupingBy(
                    line -> table.rows().get(line).get(key),
                    LinkedHashMap::new,
                    Collectors.toList()));
    Map<String, List<Integer>> rowsOf =
        IntStream.range(0, ids.size())
            .boxed()
            .collect(Collectors.groupingBy(row -> ids.get(row).strip()));
    int[] lines = IntStream.generate(() -> -1).limit(ids.size()).toArray();
    linesOf.forEach(
        (id, linesOfId) -> {
          // One line serves all of an ID's rows. Several are matched with them in order.
          List<Integer> rows = rowsOf.getOrDefault(id, List.of());
          if (linesOfId.size() > 1 && linesOfId.size() != rows.size() && !rows.isEmpty()) {
            throw InvalidInputException.of(
                "%s has the ID '%s' twice or more, but not once for each of its rows", file, id);
          }
          IntStream.range(0, rows.size())
              .forEach(k -> lines[rows.get(k)] = linesOfId.get(Math.min(k, linesOfId.size() - 1)));
        });
    long absent = Arrays.stream(lines).filter(line -> line < 0).count();
    long unused = linesOf.keySet().stream().filter(id -> !rowsOf.containsKey(id)).count();
    if (absent == lines.length) {
      throw InvalidInputException.of(
          "%s has none of the data's IDs, such as '%s'", file, ids.get(0));
    }
    if (absent > 0) {
      notes.add(
          Note.of(
              StudyNote.LEFT_OUT,
              "rows left out, since %s doesn't have their IDs: %,d",
              file,
              absent));
    }
    if (unused > 0) {
      notes.add(
          Note.of(StudyNote.LEFT_OUT, "IDs in %s that the data doesn't have: %,d", file, unused));
    }
    return lines;
  }

  /** Matches data without IDs to a column that numbers its rows from 0 or from 1, in any order. */
  private int[] byRowNumber(int key) {
    int[] inOrder = byPosition();
    String name = table.names().get(key);
    int[] numbers =
        cells(key)
            .mapToInt(
                cell -> cell.matches("\\d{1,9}(\\.0*)?") ? (int) Double.parseDouble(cell) : -1)
            .toArray();
    int first = Arrays.stream(numbers).min().orElse(-1);
    int[] rows = Arrays.stream(numbers).map(number -> number - first).toArray();
    if (first < 0 || first > 1 || !Arrays.equals(Arrays.stream(rows).sorted().toArray(), inOrder)) {
      notes.add(
          Note.of(
              StudyNote.LEFT_OUT,
              "the data has no IDs, so column '%s' of %s is not used, and the rows are matched by position",
              name,
              file));
      return inOrder;
    } else if (!Arrays.equals(rows, inOrder)) {
      if (!name.equals("c" + key)
          && !name.matches("(?i)rows?([ _.-]?(number|no|index|id))?|index|idx|unnamed: ?0")) {
        throw InvalidInputException.of(
            "%s: column '%s' may number the data's rows in another order, or hold IDs that the data lacks; name it 'row' if it numbers them, or remove it to match by position",
            file, name);
      }
      notes.add(
          Note.of(
              StudyNote.ROWS_MATCHED,
              "the data has no IDs, so column '%s' of %s is taken for its row numbers, from %d",
              name,
              file,
              first));
    }
    int[] lines = new int[rows.length];
    IntStream.range(0, rows.length).forEach(line -> lines[rows[line]] = line);
    return lines;
  }

  private int[] byPosition() {
    if (table.rows().size() != data.rows()) {
      throw InvalidInputException.of(
          "%s has %,d rows and the data has %,d; give both an ID column, or the same rows",
          file, table.rows().size(), data.rows());
    }
    return IntStream.range(0, data.rows()).toArray();
  }

  private Split split(int column, int[] lines) {
    String name = table.names().get(column);
    List<List<Integer>> rows =
        ROLES.stream().<List<Integer>>map(role -> new ArrayList<>()).toList();
    for (int row = 0; row < lines.length; row++) {
      if (lines[row] >= 0) {
        String cell = table.rows().get(lines[row]).get(column);
        int role = role(cell);
        if (role < 0) {
          throw InvalidInputException.of(
              "%s: column '%s' has '%s', but a role is one of %s",
              file, name, cell, String.join(", ", ROLES));
        } else if (role > 0 && !data.isLabeled(row)) {
          notes.add(
              Note.of(
                  StudyNote.LEFT_OUT,
                  "rows with no target are unlabeled, whatever their role in %s",
                  file));
          role = 0;
        }
        rows.get(role).add(row);
      }
    }
    Split split = new Split(rows.get(0), rows.get(1), rows.get(2), rows.get(3));
    int fewest =
        split.validation().isEmpty() ? Split.FEWEST_LABELS_TO_TRAIN : Split.FEWEST_TRAIN_ROWS;
    if (split.train().size() < fewest || split.test().isEmpty()) {
      throw InvalidInputException.of(
          "%s: column '%s' has %d train, %d validation and %d test rows with a target, but needs a test row and 2 train rows, or 3 without validation rows",
          file, name, split.train().size(), split.validation().size(), split.test().size());
    }
    return split;
  }

  private static int role(String cell) {
    return ROLES.indexOf(cell.toLowerCase(Locale.ROOT).replace("unlabelled", "unlabeled"));
  }
}

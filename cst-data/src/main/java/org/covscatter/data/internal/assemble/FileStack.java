package org.covscatter.data.internal.assemble;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.util.ArrayDeque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.Set;
import java.util.function.Supplier;
import org.covscatter.InvalidInputException;
import org.covscatter.Note;
import org.covscatter.data.internal.io.ByteStore;
import org.covscatter.data.internal.notes.ReadError;
import org.covscatter.data.internal.notes.ReadNote;
import org.covscatter.data.internal.source.SourceTable;
import org.covscatter.data.internal.source.StackedTable;
import org.covscatter.internal.messages.UserOption;
import org.covscatter.internal.words.Text;
import org.jspecify.annotations.Nullable;

/**
 * Data files that go one under another. They have the same columns, and either they have no ID in
 * common or the user asked to stack them.
 */
final class FileStack {
  private final SourceTable top;
  private final int fileIndex;
  private final int idColumn;
  private final Supplier<ByteStore> spools;
  private final Set<String> ids = new HashSet<>();
  private @Nullable StackedTable stacked;
  private int files = 1;
  private boolean forced;
  private @Nullable String sharedId;

  /** Starts with one table. {@code idColumn} is -1 if it has no IDs. */
  FileStack(SourceTable top, int fileIndex, int idColumn, Supplier<ByteStore> spools) {
    this.top = top;
    this.fileIndex = fileIndex;
    this.idColumn = idColumn;
    this.spools = spools;
  }

  SourceTable table() {
    return stacked == null ? top : stacked;
  }

  /** Returns the top file's index among the data files. */
  int fileIndex() {
    return fileIndex;
  }

  /** Says why the files were stacked, or else that they share IDs. */
  List<Note> notes() {
    if (forced) {
      return sharedId == null
          ? List.of()
          : List.of(
              Note.of(
                  ReadNote.SHARED_IDS,
                  "the stacked files share IDs, such as %s, whose rows count as one subject's (if they are not, give %s and leave the column out with %s)",
                  Text.quote(sharedId),
                  UserOption.NO_IDS,
                  UserOption.EXCLUDE));
    }
    return files == 1
        ? List.of()
        : List.of(
            Note.of(
                ReadNote.STACKED,
                "stacked %s files, as they have the same columns and no ID in common",
                files));
  }

  /** Puts a table at the bottom, or returns false if it doesn't belong here. */
  boolean tryAdd(SourceTable table) throws IOException {
    if (!top.hasHeader() || !table.hasHeader() || !hasSameNames(table)) {
      return false;
    }
    int[] columns = columnsIn(table);
    Set<String> newIds = idsIn(table, columns);
    if (newIds.stream().noneMatch(ids::contains)) {
      add(table, columns, newIds);
      return true;
    } else if (stacked == null) {
      return false;
    }
    IdIndex index = IdIndex.of(table, columns[idColumn], false);
    int row = newIds.stream().filter(ids::contains).mapToInt(index::firstRow).min().orElseThrow();
    throw InvalidInputException.of(
        ReadError.REPEATED_ID,
        "%s is an ID in %s too; files are stacked only if they have no ID in common, unless you give %s",
        table.describe(row, columns[idColumn]),
        table().fileName(),
        UserOption.STACK);
  }

  /** Puts a table at the bottom whatever its IDs are, and refuses one with other columns. */
  void forceAdd(SourceTable table) throws IOException {
    if (top.hasHeader() != table.hasHeader()) {
      throw InvalidInputException.of(
          ReadError.NOT_STACKABLE,
          "%s needs a header in every file or in none, but %s has one and %s has none; if that is wrong, say so with %s",
          UserOption.STACK,
          (top.hasHeader() ? top : table).fileName(),
          (top.hasHeader() ? table : top).fileName(),
          UserOption.HEADER_ROWS);
    } else if (!hasSameNames(table)) {
      throw InvalidInputException.of(
          ReadError.NOT_STACKABLE,
          "%s needs the same columns in every file, but %s",
          UserOption.STACK,
          difference(table));
    }
    forced = true;
    int[] columns = columnsIn(table);
    Set<String> newIds = idsIn(table, columns);
    if (sharedId == null) {
      sharedId = newIds.stream().filter(ids::contains).sorted().findFirst().orElse(null);
    }
    add(table, columns, newIds);
  }

  private String difference(SourceTable table) {
    SourceTable wider = table.width() > top.width() ? table : top;
    SourceTable narrower = table.width() > top.width() ? top : table;
    Set<String> present = new HashSet<>(narrower.names());
    List<String> absent = wider.names().stream().filter(name -> !present.contains(name)).toList();
    return top.hasHeader() && !absent.isEmpty()
        ? narrower.fileName() + " lacks " + Text.list(absent, 5) + " of " + wider.fileName()
        : Text.format(
            "%s has %,d and %s has %,d",
            top.fileName(), top.width(), table.fileName(), table.width());
  }

  private boolean hasSameNames(SourceTable table) {
    return sorted(top.names()).equals(sorted(table.names()));
  }

  /** Returns another table's IDs. The first call also loads those of the top table. */
  private Set<String> idsIn(SourceTable table, int[] columns) throws IOException {
    if (idColumn < 0) {
      return Set.of();
    } else if (ids.isEmpty()) {
      ids.addAll(IdIndex.of(top, idColumn, false).ids());
    }
    return IdIndex.of(table, columns[idColumn], false).ids();
  }

  private void add(SourceTable table, int[] columns, Set<String> newIds) {
    int target = top.declaredTarget();
    if (target >= 0
        && table.declaredTarget() >= 0
        && top.declaresWords(target) != table.declaresWords(target)) {
      throw InvalidInputException.of(
          ReadError.NOT_STACKABLE,
          "%s and %s can't be stacked: the labels of one are classes, and those of the other numbers",
          top.fileName(),
          table.fileName());
    } else if (stacked == null) {
      stacked = new StackedTable(top, spools);
    }
    stacked.add(table, columns);
    ids.addAll(newIds);
    files++;
  }

  /** Finds each of the top's columns in another table. Columns of one name keep their order. */
  private int[] columnsIn(SourceTable table) {
    Map<String, Queue<Integer>> columns = new HashMap<>();
    for (int column = 0; column < table.width(); column++) {
      columns.computeIfAbsent(table.names().get(column), name -> new ArrayDeque<>(1)).add(column);
    }
    return top.names().stream()
        .mapToInt(name -> requireNonNull(columns.get(name)).remove())
        .toArray();
  }

  private static List<String> sorted(List<String> names) {
    return names.stream().sorted().toList();
  }
}

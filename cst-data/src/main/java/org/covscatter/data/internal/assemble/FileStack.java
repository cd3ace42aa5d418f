package org.covscatter.data.internal.assemble;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.util.ArrayDeque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.Queue;
import java.util.Set;
import java.util.function.Supplier;
import org.covscatter.InvalidInputException;
import org.covscatter.data.internal.io.ByteStore;
import org.covscatter.data.internal.source.SourceTable;
import org.covscatter.data.internal.source.StackedTable;
import org.jspecify.annotations.Nullable;

/** Data files that go one under another: they have the same columns, and no ID in common. */
final class FileStack {
  private final SourceTable top;
  private final int file;
  private final int id;
  private final Supplier<ByteStore> spools;
  private final Set<String> ids = new HashSet<>();
  private @Nullable StackedTable stacked;

  /**
   * Starts with one table, which is file number {@code file} and has the ID column {@code id}, or
   * -1.
   */
  FileStack(SourceTable top, int file, int id, Supplier<ByteStore> spools) {
    this.top = top;
    this.file = file;
    this.id = id;
    this.spools = spools;
  }

  SourceTable table() {
    return stacked == null ? top : stacked;
  }

  /** Returns the number of the file at the top. */
  int file() {
    return file;
  }

  /** Puts a table at the bottom, or returns false if it doesn't belong here. */
  boolean offer(SourceTable table) throws IOException {
    if (!top.hasHeader()
        || !table.hasHeader()
        || !sorted(top.names()).equals(sorted(table.names()))) {
      return false;
    }
    int[] places = placesIn(table);
    if (id >= 0) {
      if (ids.isEmpty()) {
        ids.addAll(IdIndex.of(top, id, false).ids());
      }
      IdIndex others = IdIndex.of(table, places[id], false);
      OptionalInt shared =
          others.ids().stream().filter(ids::contains).mapToInt(others::firstRow).min();
      if (shared.isPresent() && stacked == null) {
        return false;
      } else if (shared.isPresent()) {
        throw InvalidInputException.of(
            "%s is an ID in %s too; files are stacked only if they have no ID in common",
            table.describe(shared.getAsInt(), places[id]), table().file());
      }
      ids.addAll(others.ids());
    }
    if (stacked == null) {
      stacked = new StackedTable(top, spools);
    }
    stacked.add(table, places);
    return true;
  }

  /** Finds each of the top's columns in another table. Columns of one name keep their order. */
  private int[] placesIn(SourceTable table) {
    Map<String, Queue<Integer>> places = new HashMap<>();
    for (int column = 0; column < table.width(); column++) {
      places.computeIfAbsent(table.names().get(column), name -> new ArrayDeque<>(1)).add(column);
    }
    return top.names().stream()
        .mapToInt(name -> requireNonNull(places.get(name)).remove())
        .toArray();
  }

  private static List<String> sorted(List<String> names) {
    return names.stream().sorted().toList();
  }
}

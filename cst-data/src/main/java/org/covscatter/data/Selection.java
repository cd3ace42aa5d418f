package org.covscatter.data;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.covscatter.InvalidInputException;
import org.covscatter.internal.ColumnMatcher;
import org.jspecify.annotations.Nullable;

/** Decides which columns are the features, and remembers why the others are not. */
final class Selection {
  private final List<Column> all = new ArrayList<>();
  private final Map<String, List<String>> leftOut = new LinkedHashMap<>();
  private final TableReader.Settings settings;
  private final @Nullable Column target;
  private final Part first;
  private final boolean named;
  private final List<Column> features;

  Selection(List<Part> data, @Nullable Column target, TableReader.Settings settings)
      throws IOException {
    this.settings = settings;
    this.target = target;
    first = data.get(0);
    for (Part part : data) {
      IntStream.range(0, part.grid().width()).forEach(index -> all.add(new Column(part, index)));
    }
    boolean headers = data.stream().allMatch(part -> part.grid().hasHeader());
    ModelColumns model = settings.model();
    named = headers && (model == null || model.named());
    features = model != null && named ? byName(model) : byContent();
    if (model != null && features.size() != model.names().size()) {
      throw InvalidInputException.of(
          "the model needs %s, but the data has %d%s; without names on both sides they are matched"
              + " by position, so choose them with --id, --features or --exclude",
          Text.count(model.names().size(), "column"), features.size(), leftOut());
    } else if (features.isEmpty()) {
      throw InvalidInputException.of(
          "%s has no column of numbers to use%s", first.grid().file(), leftOut());
    }
    for (Column feature : features) {
      feature.grid().requireNumbers(feature.index());
    }
  }

  List<Column> features() {
    return features;
  }

  /** Tells whether the features go by their names, not their positions. */
  boolean isNamed() {
    return named;
  }

  /** Returns a clause on the columns left out, or nothing. */
  String leftOut() {
    return leftOut.isEmpty()
        ? ""
        : leftOut.entrySet().stream()
            .map(entry -> Text.list(entry.getValue(), 8) + " (" + entry.getKey() + ")")
            .collect(Collectors.joining(", ", "; left out ", ""));
  }

  private List<Column> byName(ModelColumns model) throws IOException {
    Set<String> wanted = new HashSet<>(model.names());
    List<Column> offered =
        withoutCopies(all.stream().filter(column -> !column.isKey()).toList(), wanted::contains);
    int[] places =
        ColumnMatcher.match(
            model.names().stream().map(Text::composed).toList(),
            offered.stream().map(Column::name).toList());
    BitSet used = new BitSet();
    Arrays.stream(places).forEach(used::set);
    for (int place = used.nextClearBit(0);
        place < offered.size();
        place = used.nextClearBit(place + 1)) {
      leaveOut(offered.get(place), "not in the model");
    }
    return Arrays.stream(places).mapToObj(offered::get).toList();
  }

  private List<Column> byContent() throws IOException {
    List<Glob> included = globs(settings.features(), "--features");
    List<Glob> excluded = globs(settings.exclude(), "--exclude");
    List<Column> chosen = new ArrayList<>();
    for (Column column : all) {
      String name = column.name();
      if (column.isKey()) {
        continue;
      }
      if (isTarget(column)) {
        leaveOut(column, "the target");
      } else if (excluded.stream().anyMatch(glob -> glob.matches(name))) {
        leaveOut(column, "excluded");
      } else if (included.stream().anyMatch(glob -> glob.spellsOut(name))) {
        chosen.add(column);
      } else if (!included.isEmpty() && included.stream().noneMatch(glob -> glob.matches(name))) {
        leaveOut(column, "not in --features");
      } else if (column.profile().isEmpty() && column.grid().rows() > 0) {
        leaveOut(column, "empty");
      } else if (column.profile().isWords()) {
        leaveOut(column, "words");
      } else if (IdFinder.isNumericLabel(column.grid(), column.index())) {
        leaveOut(column, "an ID or index");
      } else {
        chosen.add(column);
      }
    }
    return named ? withoutCopies(chosen, name -> true) : chosen;
  }

  /** The data may hold the same column as the labels, which would leak the target. */
  private boolean isTarget(Column column) {
    return target != null
        && (column.equals(target)
            || (column.grid().isNamed(column.index())
                && !column.part().equals(target.part())
                && column.name().equalsIgnoreCase(target.name())));
  }

  /** A pattern that matches nothing is most likely mistyped, and would let a column slip in. */
  private List<Glob> globs(List<String> patterns, String option) {
    List<String> names = all.stream().map(Column::name).toList();
    List<Glob> globs = patterns.stream().map(text -> new Glob(text, option, names)).toList();
    for (Glob glob : globs) {
      if (names.stream().noneMatch(glob::matches)) {
        throw InvalidInputException.of(
            "%s %s matches no column; the columns are %s",
            option, Text.quote(glob.text()), Text.list(names, 10));
      }
    }
    return globs;
  }

  /** FreeSurfer repeats columns such as eTIV in each hemisphere's table. */
  private List<Column> withoutCopies(List<Column> columns, Predicate<String> matters)
      throws IOException {
    Map<String, Column> seen = new HashMap<>();
    List<Column> kept = new ArrayList<>();
    for (Column column : columns) {
      Column earlier = seen.putIfAbsent(column.name(), column);
      if (earlier == null || !matters.test(column.name())) {
        kept.add(column);
      } else if (agree(earlier, column)) {
        column.grid().requireNumbers(column.index());
        leaveOut(column, "a copy");
      } else {
        throw InvalidInputException.of(
            "two different columns are named %s, in %s; rename one, or leave both out with --exclude",
            Text.quote(column.name()),
            Stream.of(earlier, column)
                .map(c -> c.grid().file())
                .distinct()
                .collect(Collectors.joining(" and ")));
      }
    }
    return kept;
  }

  private boolean agree(Column one, Column other) throws IOException {
    double[] ones = new double[one.grid().width()];
    double[] others = new double[other.grid().width()];
    for (int row = 0; row < first.grid().rows(); row++) {
      if (one.part().row(row) >= 0 && other.part().row(row) >= 0) {
        one.grid().read(one.part().row(row), 1, ones);
        other.grid().read(other.part().row(row), 1, others);
        if (Double.compare(ones[one.index()], others[other.index()]) != 0) {
          return false;
        }
      }
    }
    return true;
  }

  private void leaveOut(Column column, String reason) {
    if (column.grid().isNamed(column.index()) || !column.profile().isEmpty()) {
      leftOut.computeIfAbsent(reason, key -> new ArrayList<>()).add(column.name());
    }
  }
}

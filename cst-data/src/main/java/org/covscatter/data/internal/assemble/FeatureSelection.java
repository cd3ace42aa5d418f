package org.covscatter.data.internal.assemble;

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
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.covscatter.InvalidInputException;
import org.covscatter.Note;
import org.covscatter.data.internal.layout.ColumnGlobs;
import org.covscatter.data.internal.layout.RNames;
import org.covscatter.data.internal.notes.ReadError;
import org.covscatter.data.internal.notes.ReadNote;
import org.covscatter.internal.messages.Message;
import org.covscatter.internal.messages.UserOption;
import org.covscatter.internal.words.CellText;
import org.covscatter.internal.words.ColumnMatcher;
import org.covscatter.internal.words.Glob;
import org.covscatter.internal.words.Text;
import org.jspecify.annotations.Nullable;

/** Decides which columns are the features, and remembers why the others are not. */
public final class FeatureSelection {
  private final List<SourceColumn> allColumns = new ArrayList<>();
  private final Map<Reason, List<String>> leftOut = new LinkedHashMap<>();
  private final List<Note> notes = new ArrayList<>();
  private final ReadSettings settings;
  private final @Nullable SourceColumn target;
  private final @Nullable SourceColumn group;
  private final @Nullable SourceColumn order;
  private final JoinedFile first;
  private final boolean named;
  private final List<SourceColumn> features;

  public FeatureSelection(Sources sources, ReadSettings settings) throws IOException {
    this.settings = settings;
    target = sources.target();
    group = sources.group();
    order = sources.order();
    List<JoinedFile> data = sources.data();
    first = data.get(0);
    List<SourceColumn> candidates = new ArrayList<>();
    for (JoinedFile file : data) {
      Set<Integer> keys = sources.keyColumns(file);
      for (int index = 0; index < file.table().width(); index++) {
        SourceColumn column = new SourceColumn(file, index);
        allColumns.add(column);
        if (!keys.contains(index)) {
          candidates.add(column);
        }
      }
    }
    boolean headers = data.stream().allMatch(file -> file.table().hasHeader());
    ModelColumns model = settings.model();
    named = headers && (model == null || model.named());
    features = model != null && named ? byName(model, candidates) : byContent(candidates);
    if (model != null && features.size() != model.names().size()) {
      throw InvalidInputException.of(
          "the model needs %s, but the data has %d%s; without names on both sides they are matched by position, so choose them with %s, %s or %s%s",
          Text.count(model.names().size(), "column"),
          features.size(),
          leftOut(),
          UserOption.IDS,
          UserOption.FEATURES,
          UserOption.EXCLUDE,
          target == null && features.size() == model.names().size() + 1
              ? Message.of("; if one of them is the target, name it with %s", UserOption.TARGET)
              : Message.of(""));
    } else if (features.isEmpty()) {
      throw InvalidInputException.of(
          ReadError.NO_FEATURES,
          "%s has no column of numbers to use%s",
          first.table().fileName(),
          leftOut());
    }
    for (SourceColumn feature : features) {
      feature.table().requireNumbers(feature.index(), true);
    }
  }

  public List<SourceColumn> features() {
    return features;
  }

  List<Note> notes() {
    return notes;
  }

  /** Tells whether the features go by their names, not their positions. */
  public boolean isNamed() {
    return named;
  }

  /**
   * Returns the end of a message that lists the columns left out and why, or nothing if none was.
   */
  Message leftOut() {
    Message listed = Message.of("");
    String separator = "; left out ";
    for (Map.Entry<Reason, List<String>> entry : leftOut.entrySet()) {
      listed =
          Message.of(
              "%s%s%s (%s)",
              listed, separator, Text.list(entry.getValue(), 8), entry.getKey().text());
      separator = ", ";
    }
    return listed;
  }

  private List<SourceColumn> byName(ModelColumns model, List<SourceColumn> columns)
      throws IOException {
    List<String> wanted = model.names().stream().map(CellText::composed).toList();
    List<SourceColumn> candidates =
        withoutCopies(columns, SourceColumn::name, new HashSet<>(wanted)::contains);
    List<String> written = candidates.stream().map(SourceColumn::name).toList();
    List<String> names = RNames.respelled(written, wanted);
    int[] respelled =
        IntStream.range(0, names.size())
            .filter(c -> !names.get(c).equals(written.get(c)))
            .toArray();
    if (respelled.length > 0) {
      notes.add(
          Note.of(
              ReadNote.MATCHED_R_NAMES,
              "matched %s as R spells them, such as %s to the model's %s",
              Text.count(respelled.length, "name"),
              Text.quote(written.get(respelled[0])),
              Text.quote(names.get(respelled[0]))));
    }
    int[] indices = ColumnMatcher.match(wanted, names);
    BitSet used = new BitSet();
    Arrays.stream(indices).forEach(used::set);
    for (int index = used.nextClearBit(0);
        index < candidates.size();
        index = used.nextClearBit(index + 1)) {
      leaveOut(candidates.get(index), Reason.NOT_IN_MODEL);
    }
    return Arrays.stream(indices).mapToObj(candidates::get).toList();
  }

  private List<SourceColumn> byContent(List<SourceColumn> columns) throws IOException {
    List<Glob> included = globs(settings.features(), UserOption.FEATURES);
    List<Glob> excluded = globs(settings.exclude(), UserOption.EXCLUDE);
    List<SourceColumn> chosen = new ArrayList<>();
    for (SourceColumn column : columns) {
      String name = column.name();
      if (isReserved(column, target)) {
        leaveOut(column, Reason.TARGET);
      } else if (column.isDeclaredTarget()) {
        leaveOut(column, Reason.LABEL);
      } else if (isReserved(column, group)) {
        leaveOut(column, Reason.GROUP);
      } else if (isReserved(column, order)) {
        leaveOut(column, Reason.ORDER);
      } else if (excluded.stream().anyMatch(glob -> glob.matches(name))) {
        leaveOut(column, Reason.EXCLUDED);
      } else if (included.stream().anyMatch(glob -> glob.spellsOut(name))) {
        chosen.add(column);
      } else if (!included.isEmpty() && included.stream().noneMatch(glob -> glob.matches(name))) {
        leaveOut(column, Reason.NOT_IN_FEATURES);
      } else if (column.profile().isEmpty() && column.table().rows() > 0) {
        leaveOut(column, Reason.EMPTY);
      } else if (column.profile().isWords()) {
        leaveOut(column, Reason.WORDS);
      } else if (!settings.hasNoId(0, first.table())
          && IdFinder.isNumericLabel(column.table(), column.index())) {
        leaveOut(column, Reason.ID_OR_INDEX);
      } else {
        chosen.add(column);
      }
    }
    return named
        ? withoutCopies(chosen, column -> column.table().writtenName(column.index()), name -> true)
        : chosen;
  }

  /**
   * Tells whether a column is the target, group or order column {@code reserved}, or has its name
   * in another file. As a feature, either would leak it.
   */
  private static boolean isReserved(SourceColumn column, @Nullable SourceColumn reserved) {
    return reserved != null
        && (column.equals(reserved)
            || (!column.file().equals(reserved.file())
                && column.isNamedLike(reserved.name()::equalsIgnoreCase)));
  }

  /**
   * Compiles the patterns, and refuses one that matches no column: it is most likely mistyped, and
   * could let a column slip in.
   */
  private List<Glob> globs(List<String> patterns, UserOption option) {
    List<String> names = allColumns.stream().map(SourceColumn::name).toList();
    List<Glob> globs = ColumnGlobs.of(patterns, option, names);
    for (Glob glob : globs) {
      Stream<String> samples =
          allColumns.stream()
              .map(SourceColumn::table)
              .distinct()
              .flatMap(table -> table.excludedSamples().stream());
      if (names.stream().noneMatch(glob::matches) && samples.noneMatch(glob::matches)) {
        throw InvalidInputException.of(
            ReadError.UNKNOWN_COLUMN,
            "%s %s matches no column; the columns are %s",
            option,
            Text.quote(glob.text()),
            Text.list(names, 10));
      }
    }
    return globs;
  }

  /**
   * Leaves out each column that repeats an earlier one's name and values, as eTIV does in
   * FreeSurfer's table of each hemisphere. The same name with other values is refused, unless it is
   * a number that already got a suffix, such as {@code 0_2}. Only names that pass {@code isUsed}
   * are checked.
   */
  private List<SourceColumn> withoutCopies(
      List<SourceColumn> columns, Function<SourceColumn, String> nameOf, Predicate<String> isUsed)
      throws IOException {
    Map<String, SourceColumn> seen = new HashMap<>();
    List<SourceColumn> kept = new ArrayList<>();
    for (SourceColumn column : columns) {
      SourceColumn earlier = seen.putIfAbsent(nameOf.apply(column), column);
      if (earlier == null || !isUsed.test(column.name())) {
        kept.add(column);
      } else if (haveEqualValues(earlier, column)) {
        column.table().requireNumbers(column.index(), true);
        leaveOut(column, Reason.COPY);
      } else if (!column.name().equals(earlier.name())) {
        kept.add(column);
      } else {
        throw InvalidInputException.of(
            ReadError.DUPLICATE_COLUMN,
            "two different columns are named %s, in %s; %s",
            Text.quote(column.name()),
            Stream.of(earlier, column)
                .map(c -> c.table().fileName())
                .distinct()
                .collect(Collectors.joining(" and ")),
            !earlier.file().equals(column.file())
                    && StackAdvice.applies(earlier.table(), column.table())
                ? Message.of(
                    "files with the same columns are stacked only if they have no ID in common; %s",
                    StackAdvice.STACK_OR_TEST)
                : Message.of("rename one, or leave both out with %s", UserOption.EXCLUDE));
      }
    }
    return kept;
  }

  private boolean haveEqualValues(SourceColumn left, SourceColumn right) throws IOException {
    double[] firstValues = new double[left.table().width()];
    double[] secondValues = new double[right.table().width()];
    for (int row = 0; row < first.table().rows(); row++) {
      if (left.file().row(row) >= 0 && right.file().row(row) >= 0) {
        left.table().read(left.file().row(row), 1, firstValues);
        right.table().read(right.file().row(row), 1, secondValues);
        if (Double.compare(firstValues[left.index()], secondValues[right.index()]) != 0) {
          return false;
        }
      }
    }
    return true;
  }

  private void leaveOut(SourceColumn column, Reason reason) {
    if (column.table().isNamed(column.index()) || !column.profile().isEmpty()) {
      leftOut.computeIfAbsent(reason, key -> new ArrayList<>()).add(column.name());
    }
  }

  /** Why a column is no feature. */
  private enum Reason {
    TARGET,
    LABEL,
    GROUP,
    ORDER,
    EXCLUDED,
    NOT_IN_FEATURES,
    NOT_IN_MODEL,
    EMPTY,
    WORDS,
    ID_OR_INDEX,
    COPY;

    Message text() {
      return switch (this) {
        case TARGET -> Message.of("the target");
        case LABEL -> Message.of("the label");
        case GROUP -> Message.of("the group");
        case ORDER -> Message.of("the order");
        case EXCLUDED -> Message.of("excluded");
        case NOT_IN_FEATURES -> Message.of("not in %s", UserOption.FEATURES);
        case NOT_IN_MODEL -> Message.of("not in the model");
        case EMPTY -> Message.of("empty");
        case WORDS -> Message.of("words");
        case ID_OR_INDEX -> Message.of("an ID or index");
        case COPY -> Message.of("a copy");
      };
    }
  }
}

package org.covscatter.data.internal.assemble;

import java.io.Closeable;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.covscatter.InvalidInputException;
import org.covscatter.Note;
import org.covscatter.data.Task;
import org.covscatter.data.internal.notes.ReadError;
import org.covscatter.data.internal.notes.ReadNote;
import org.covscatter.data.internal.source.NpyTable;
import org.covscatter.data.internal.source.SourceTable;
import org.covscatter.data.internal.text.CellKind;
import org.covscatter.internal.messages.Message;
import org.covscatter.internal.messages.UserOption;
import org.covscatter.internal.words.CellText;
import org.covscatter.internal.words.Text;
import org.jspecify.annotations.Nullable;

/** A table's files, stacked and joined. */
public final class Sources implements Closeable {
  private final ReadSettings settings;
  private final SourceFiles inputs;
  private final List<JoinedFile> data = new ArrayList<>();
  private final List<Note> notes = new ArrayList<>();
  private @Nullable JoinedFile labels;
  private @Nullable SourceColumn target;
  private @Nullable SourceColumn group;
  private @Nullable SourceColumn order;
  private @Nullable JoinKeyFinder keys;

  public Sources(ReadSettings settings) {
    this.settings = settings;
    inputs = new SourceFiles(settings);
  }

  /** Opens the files, stacks and joins them, and finds the target, group and order columns. */
  public void load() throws IOException {
    List<SourceTable> tables = inputs.open();
    List<FileStack> stacks = stack(tables.subList(0, settings.data().size()));
    stacks.forEach(stack -> notes.addAll(stack.notes()));
    SourceTable first = stacks.get(0).table();
    data.add(
        JoinedFile.inOrder(first, id(first, 0, stacks.size() > 1 || settings.labels() != null)));
    for (FileStack stack : stacks.subList(1, stacks.size())) {
      data.add(join(stack.table(), stack.fileIndex(), -1));
    }
    if (settings.target() != null) {
      findTarget(settings.target(), tables);
    } else if (first.declaredTarget() >= 0) {
      findTarget(first.names().get(first.declaredTarget()), tables);
    }
    for (JoinedFile file : data.subList(1, data.size())) {
      checkSideBySide(first, file.table());
    }
    if (settings.group() != null) {
      group = find(settings.group(), allFiles(), UserOption.GROUP);
    }
    if (settings.order() != null) {
      order = find(settings.order(), allFiles(), UserOption.ORDER);
      if (order.equals(target)) {
        throw new InvalidInputException("the target can't also put the rows in order");
      }
    }
  }

  /**
   * Warns of a join of files without headers that look like a train file and a test file. Refuses
   * it if the second file's copy of the target would become a feature.
   */
  private void checkSideBySide(SourceTable first, SourceTable other) {
    if ((first.hasHeader() && other.hasHeader()) || !StackAdvice.applies(first, other)) {
      return;
    }
    boolean featuresChosen =
        settings.model() != null || !settings.features().isEmpty() || !settings.exclude().isEmpty();
    if (!featuresChosen
        && target != null
        && target.file().equals(data.get(0))
        && first.width() == other.width()
        && other.profile(target.index()).isWholeNumbers()
        && Set.copyOf(first.sample(target.index()))
            .equals(Set.copyOf(other.sample(target.index())))) {
      throw InvalidInputException.of(
          ReadError.TARGET_AS_FEATURE,
          "%s has the target's values in its column %s too, which side by side would be a feature; %s",
          other.fileName(),
          Text.quote(target.name()),
          StackAdvice.STACK_OR_TEST);
    }
    notes.add(
        Note.of(
            ReadNote.JOINED_SIDE_BY_SIDE,
            "joined %s and %s side by side (%s)",
            first.fileName(),
            other.fileName(),
            StackAdvice.STACK_OR_TEST));
  }

  /** Finds a column in the first of these files that has it. */
  private static SourceColumn find(String name, List<JoinedFile> files, UserOption option) {
    JoinedFile owner =
        files.stream()
            .filter(file -> file.table().find(name) >= 0)
            .findFirst()
            .orElse(files.get(0));
    return new SourceColumn(owner, owner.table().require(name, option));
  }

  private void findTarget(String name, List<SourceTable> tables) throws IOException {
    if (settings.labels() != null) {
      int labelsIndex = settings.data().size();
      SourceTable table = tables.get(labelsIndex);
      int column = table.require(name, UserOption.TARGET);
      JoinedFile first = data.get(0);
      boolean byPosition =
          first.idColumn() < 0
              && (first.table() instanceof NpyTable
                  || (settings.id(labelsIndex) == null
                      && !JoinKeyFinder.mayHoldKey(table, column)));
      labels = byPosition ? byPosition(table, column) : join(table, labelsIndex, column);
      target = new SourceColumn(labels, column);
    } else {
      target = find(name, data, UserOption.TARGET);
    }
    if (hasClasses()) {
      return;
    } else if (target.profile().isWords()) {
      throw InvalidInputException.of(
          ReadError.NOT_A_NUMBER,
          "%s is not a number, which a target must be",
          target.table().describe(target.profile().firstRow(CellKind.WORD), target.index()));
    }
    target.table().requireNumbers(target.index(), false);
  }

  private List<FileStack> stack(List<SourceTable> tables) throws IOException {
    List<FileStack> stacks = new ArrayList<>();
    for (int fileIndex = 0; fileIndex < tables.size(); fileIndex++) {
      SourceTable table = tables.get(fileIndex);
      if (settings.stack() && fileIndex > 0) {
        stacks.get(0).forceAdd(table);
        continue;
      }
      boolean stacked = false;
      for (FileStack stack : stacks) {
        stacked = stacked || stack.tryAdd(table);
      }
      if (!stacked) {
        int id = fileIndex + 1 < tables.size() ? id(table, fileIndex, !settings.stack()) : -1;
        stacks.add(new FileStack(table, fileIndex, id, inputs::newSpool));
      }
    }
    return stacks;
  }

  /**
   * Tells whether a column is a target of classes. It must not be the ID too, since rows with one
   * ID stay together, and so no class would be in both train and test.
   */
  private boolean isClassTarget(SourceTable table, int column) {
    return settings.task() != Task.REGRESSION
        && settings.target() != null
        && settings.labels() == null
        && table.find(settings.target()) == column;
  }

  /** Returns a data file's ID column, or -1. For a join, weaker evidence will do. */
  private int id(SourceTable table, int fileIndex, boolean joining) {
    String given = settings.id(fileIndex);
    if (given != null) {
      return settings.hasNoId(fileIndex, table) ? -1 : table.require(given, UserOption.IDS);
    }
    Set<String> reserved = new HashSet<>(settings.features());
    if (settings.target() != null && settings.labels() == null) {
      reserved.add(settings.target());
    }
    ModelColumns model = settings.model();
    if (model != null && model.named() && table.hasHeader()) {
      reserved.addAll(model.names());
    } else if (model != null
        && model.names().size() == table.width()
        && settings.files().size() == 1) {
      return -1;
    }
    Set<String> folded = reserved.stream().map(CellText::folded).collect(Collectors.toSet());
    IntPredicate eligible =
        column ->
            !folded.contains(CellText.folded(table.names().get(column)))
                || (model == null
                    && table.profile(column).isWords()
                    && (joining || !isClassTarget(table, column)));
    int id = IdFinder.find(table, eligible);

    return id < 0 && joining && eligible.test(0) && IdFinder.firstColumnCouldBeId(table) ? 0 : id;
  }

  private JoinedFile join(SourceTable table, int fileIndex, int targetColumn) throws IOException {
    JoinedFile first = data.get(0);
    String given = settings.id(fileIndex);
    if (settings.hasNoId(0, first.table()) || settings.hasNoId(fileIndex, table)) {
      return byPosition(table, targetColumn);
    } else if (table instanceof NpyTable && given == null) {
      throw InvalidInputException.of(
          ReadError.NO_COMMON_IDS,
          "can't join %s: an array has no IDs; %s",
          table.fileName(),
          StackAdvice.orElse(
              first.table(),
              table,
              targetColumn,
              Message.of(
                  "if a column holds them, give %s once a file; if the rows are in the same order, give %s",
                  UserOption.IDS, UserOption.NO_IDS)));
    } else if (keys == null) {
      keys = new JoinKeyFinder(first.table(), first.idColumn(), settings.id(0) != null);
    }
    JoinKeyFinder.Key key =
        keys.find(table, given == null ? -1 : table.require(given, UserOption.IDS), targetColumn);
    return new Join(first, table, key, targetColumn).matchRows();
  }

  private JoinedFile byPosition(SourceTable table, int targetColumn) {
    SourceTable first = data.get(0).table();
    if (table.rows() != first.rows()) {
      throw InvalidInputException.of(
          ReadError.UNEQUAL_ROW_COUNTS,
          "%s has no IDs, so %s go by row order; but it has %s, and %s has %,d%s",
          first.fileName(),
          targetColumn < 0 ? "the files" : "labels",
          Text.count(first.rows(), "row"),
          table.fileName(),
          table.rows(),
          targetColumn < 0 && StackAdvice.applies(first, table)
              ? Message.of("; %s", StackAdvice.STACK_OR_TEST)
              : "");
    }
    String reason = first instanceof NpyTable ? "an array has no IDs" : "there are no IDs to match";
    return new JoinedFile(
        table,
        -1,
        null,
        -1,
        0,
        List.of(
            Note.of(
                ReadNote.JOINED_BY_ORDER,
                "matched %s by row order, as %s",
                table.fileName(),
                reason)));
  }

  /**
   * Tells whether a column of numbers was taken for the ID on weak evidence, which no option or
   * join confirms.
   */
  boolean isIdDoubtful() {
    JoinedFile first = data.get(0);
    return first.idColumn() >= 0
        && settings.id(0) == null
        && settings.model() == null
        && allFiles().size() == 1
        && !new SourceColumn(first, first.idColumn()).equals(order)
        && IdFinder.isDoubtful(first.table(), first.idColumn());
  }

  /** Returns what a user should know about how the files were put together. */
  List<Note> notes() {
    return notes;
  }

  ReadSettings settings() {
    return settings;
  }

  public List<JoinedFile> data() {
    return data;
  }

  /** Returns the data files, and then the labels file. */
  List<JoinedFile> allFiles() {
    return Stream.concat(data.stream(), Stream.ofNullable(labels)).toList();
  }

  /** Returns a data file's ID column, and any others of it that a file is joined on. */
  Set<Integer> keyColumns(JoinedFile file) {
    Stream<Integer> joinedOn =
        file.equals(data.get(0))
            ? allFiles().stream().map(JoinedFile::firstFileColumn)
            : Stream.empty();
    return Stream.concat(Stream.of(file.idColumn()), joinedOn).collect(Collectors.toSet());
  }

  /** Tells whether the target is read as the names of classes. */
  public boolean hasClasses() {
    return target != null
        && (settings.task() == Task.CLASSIFICATION
            || (settings.task() == Task.EITHER && target.profile().isWords())
            || (target.isDeclaredTarget() && target.table().declaresWords(target.index())));
  }

  @Nullable SourceColumn order() {
    return order;
  }

  @Nullable SourceColumn group() {
    return group;
  }

  @Nullable JoinedFile labels() {
    return labels;
  }

  public @Nullable SourceColumn target() {
    return target;
  }

  /** Tells whether a row of the first file has a partner in every data file. */
  public boolean isJoined(int row) {
    for (JoinedFile file : data) {
      if (file.row(row) < 0) {
        return false;
      }
    }
    return true;
  }

  public String sha256() throws IOException {
    return inputs.sha256();
  }

  @Override
  public void close() throws IOException {
    inputs.close();
  }
}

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
  private final SourceFiles files;
  private final List<JoinedFile> data = new ArrayList<>();
  private final List<Note> notes = new ArrayList<>();
  private @Nullable JoinedFile labels;
  private @Nullable SourceColumn target;
  private @Nullable SourceColumn group;
  private @Nullable SourceColumn order;
  private @Nullable KeyFinder keys;

  public Sources(ReadSettings settings) {
    this.settings = settings;
    files = new SourceFiles(settings);
  }

  public void load() throws IOException {
    List<SourceTable> tables = files.open();
    List<FileStack> stacks = stack(tables.subList(0, settings.data().size()));
    stacks.forEach(stack -> notes.addAll(stack.notes()));
    SourceTable first = stacks.get(0).table();
    data.add(
        JoinedFile.inOrder(first, id(first, 0, stacks.size() > 1 || settings.labels() != null)));
    for (FileStack stack : stacks.subList(1, stacks.size())) {
      data.add(pair(stack.table(), stack.file(), -1));
    }
    if (settings.target() != null) {
      findTarget(settings.target(), tables);
    } else if (first.declaredTarget() >= 0) {
      findTarget(first.names().get(first.declaredTarget()), tables);
    }
    for (JoinedFile part : data.subList(1, data.size())) {
      checkSideBySide(first, part.grid());
    }
    if (settings.group() != null) {
      group = find(settings.group(), parts(), UserOption.GROUP);
    }
    if (settings.order() != null) {
      order = find(settings.order(), parts(), UserOption.ORDER);
      if (order.equals(target)) {
        throw new InvalidInputException("the target can't also put the rows in order");
      }
    }
  }

  /**
   * Without names, nothing shows that the columns of two joined files are the same ones. Refuses a
   * join that would make a second column of classes a feature.
   */
  private void checkSideBySide(SourceTable first, SourceTable other) {
    if ((first.hasHeader() && other.hasHeader()) || !StackAdvice.applies(first, other)) {
      return;
    }
    boolean chosen =
        settings.model() != null || !settings.features().isEmpty() || !settings.exclude().isEmpty();
    if (!chosen
        && target != null
        && target.part().equals(data.get(0))
        && first.width() == other.width()
        && other.profile(target.index()).isWholeNumbers()
        && Set.copyOf(first.sample(target.index()))
            .equals(Set.copyOf(other.sample(target.index())))) {
      throw InvalidInputException.of(
          ReadError.TARGET_AS_FEATURE,
          "%s has the target's values in its column %s too, which side by side would be a feature; %s",
          other.file(),
          Text.quote(target.name()),
          StackAdvice.TEXT);
    }
    notes.add(
        Note.of(
            ReadNote.JOINED_SIDE_BY_SIDE,
            "joined %s and %s side by side (%s)",
            first.file(),
            other.file(),
            StackAdvice.TEXT));
  }

  /** Finds a column in the first of these files that has it. */
  private static SourceColumn find(String name, List<JoinedFile> files, UserOption option) {
    JoinedFile owner =
        files.stream().filter(part -> part.grid().find(name) >= 0).findFirst().orElse(files.get(0));
    return new SourceColumn(owner, owner.grid().require(name, option));
  }

  private void findTarget(String name, List<SourceTable> tables) throws IOException {
    if (settings.labels() != null) {
      int labelsFile = settings.data().size();
      SourceTable grid = tables.get(labelsFile);
      int column = grid.require(name, UserOption.TARGET);
      JoinedFile first = data.get(0);
      boolean byPosition =
          first.key() < 0
              && (first.grid() instanceof NpyTable
                  || (settings.id(labelsFile) == null && !KeyFinder.mayHoldKey(grid, column)));
      labels = byPosition ? byPosition(grid, column) : pair(grid, labelsFile, column);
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
          target.grid().describe(target.profile().firstRow(CellKind.WORD), target.index()));
    }
    target.grid().requireNumbers(target.index(), false);
  }

  private List<FileStack> stack(List<SourceTable> tables) throws IOException {
    List<FileStack> stacks = new ArrayList<>();
    for (int file = 0; file < tables.size(); file++) {
      SourceTable table = tables.get(file);
      if (settings.stack() && file > 0) {
        stacks.get(0).force(table);
        continue;
      }
      boolean placed = false;
      for (FileStack stack : stacks) {
        placed = placed || stack.offer(table);
      }
      if (!placed) {
        int id = file + 1 < tables.size() ? id(table, file, !settings.stack()) : -1;
        stacks.add(new FileStack(table, file, id, files::newSpool));
      }
    }
    return stacks;
  }

  /**
   * As an ID, the classes would be groups, and each would be tested without a train row of its own.
   */
  private boolean holdsClasses(SourceTable grid, int column) {
    return settings.task() != Task.REGRESSION
        && settings.target() != null
        && settings.labels() == null
        && grid.find(settings.target()) == column;
  }

  /** Returns a data file's ID column, or -1. For a join, weaker evidence will do. */
  private int id(SourceTable grid, int file, boolean joining) {
    String given = settings.id(file);
    if (given != null) {
      return settings.hasNoId(file, grid) ? -1 : grid.require(given, UserOption.IDS);
    }
    Set<String> reserved = new HashSet<>(settings.features());
    if (settings.target() != null && settings.labels() == null) {
      reserved.add(settings.target());
    }
    ModelColumns model = settings.model();
    if (model != null && model.named() && grid.hasHeader()) {
      reserved.addAll(model.names());
    } else if (model != null
        && model.names().size() == grid.width()
        && settings.files().size() == 1) {
      return -1;
    }
    Set<String> folded = reserved.stream().map(CellText::folded).collect(Collectors.toSet());
    IntPredicate eligible =
        column ->
            !folded.contains(CellText.folded(grid.names().get(column)))
                || (model == null
                    && grid.profile(column).isWords()
                    && (joining || !holdsClasses(grid, column)));
    int id = IdFinder.find(grid, eligible);

    return id < 0 && joining && eligible.test(0) && IdFinder.firstColumnCouldBeId(grid) ? 0 : id;
  }

  private JoinedFile pair(SourceTable grid, int file, int targetColumn) throws IOException {
    JoinedFile first = data.get(0);
    String given = settings.id(file);
    if (settings.hasNoId(0, first.grid()) || settings.hasNoId(file, grid)) {
      return byPosition(grid, targetColumn);
    } else if (grid instanceof NpyTable && given == null) {
      throw InvalidInputException.of(
          ReadError.NO_COMMON_IDS,
          "can't join %s: an array has no IDs; %s",
          grid.file(),
          StackAdvice.orElse(
              first.grid(),
              grid,
              targetColumn,
              Message.of(
                  "if a column holds them, give %s once a file; if the rows are in the same order, give %s",
                  UserOption.IDS, UserOption.NO_IDS)));
    } else if (keys == null) {
      keys = new KeyFinder(first.grid(), first.key(), settings.id(0) != null);
    }
    KeyFinder.Key key =
        keys.find(grid, given == null ? -1 : grid.require(given, UserOption.IDS), targetColumn);
    return new Join(first, grid, key, targetColumn).pair();
  }

  private JoinedFile byPosition(SourceTable grid, int targetColumn) {
    SourceTable array = data.get(0).grid();
    if (grid.rows() != array.rows()) {
      throw InvalidInputException.of(
          ReadError.UNEQUAL_ROW_COUNTS,
          "%s has no IDs, so %s go by row order; but it has %s, and %s has %,d%s",
          array.file(),
          targetColumn < 0 ? "the files" : "labels",
          Text.count(array.rows(), "row"),
          grid.file(),
          grid.rows(),
          targetColumn < 0 && StackAdvice.applies(array, grid)
              ? Message.of("; %s", StackAdvice.TEXT)
              : "");
    }
    String reason = array instanceof NpyTable ? "an array has no IDs" : "there are no IDs to match";
    return new JoinedFile(
        grid,
        -1,
        null,
        -1,
        0,
        List.of(
            Note.of(
                ReadNote.JOINED_BY_ORDER, "matched %s by row order, as %s", grid.file(), reason)));
  }

  /** Tells whether the ID is a column of numbers that no option and no join vouches for. */
  boolean isIdDoubtful() {
    JoinedFile first = data.get(0);
    return first.key() >= 0
        && settings.id(0) == null
        && settings.model() == null
        && parts().size() == 1
        && !new SourceColumn(first, first.key()).equals(order)
        && IdFinder.isDoubtful(first.grid(), first.key());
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
  List<JoinedFile> parts() {
    return Stream.concat(data.stream(), Stream.ofNullable(labels)).toList();
  }

  /** Returns a data file's ID column, and any others of it that a file is joined on. */
  Set<Integer> keyColumns(JoinedFile part) {
    Stream<Integer> joinedOn =
        part.equals(data.get(0)) ? parts().stream().map(JoinedFile::firstFileKey) : Stream.empty();
    return Stream.concat(Stream.of(part.key()), joinedOn).collect(Collectors.toSet());
  }

  /** Tells whether the target is read as the names of classes. */
  public boolean hasClasses() {
    return target != null
        && (settings.task() == Task.CLASSIFICATION
            || (settings.task() == Task.EITHER && target.profile().isWords())
            || (target.isDeclaredTarget() && target.grid().declaresWords(target.index())));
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
    for (JoinedFile part : data) {
      if (part.row(row) < 0) {
        return false;
      }
    }
    return true;
  }

  public String sha256() throws IOException {
    return files.sha256();
  }

  @Override
  public void close() throws IOException {
    files.close();
  }
}

package org.covscatter.data.internal.assemble;

import java.io.InputStream;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.covscatter.Note;
import org.covscatter.data.MissingValues;
import org.covscatter.data.Task;
import org.covscatter.data.internal.layout.ColumnRoles;
import org.covscatter.data.internal.layout.GivenNames;
import org.covscatter.data.internal.layout.HeaderRow;
import org.covscatter.data.internal.layout.LayoutHints;
import org.covscatter.data.internal.notes.ReadError;
import org.covscatter.data.internal.source.SourceTable;
import org.covscatter.data.internal.text.LineRange;
import org.covscatter.data.internal.text.MissingCodes;
import org.covscatter.data.internal.text.TextHints;
import org.covscatter.internal.messages.UserOption;
import org.jspecify.annotations.Nullable;

/** What the caller asked of a reader. Files are numbered in order, with the labels last. */
public record ReadSettings(
    List<Path> data,
    InputStream standardInput,
    List<String> ids,
    List<String> features,
    List<String> exclude,
    @Nullable Path labels,
    @Nullable String target,
    @Nullable Task givenTask,
    @Nullable String group,
    @Nullable String order,
    MissingValues missing,
    boolean deferMeans,
    List<String> headerRows,
    List<String> lines,
    List<String> separators,
    List<String> arrays,
    List<String> missingCodes,
    boolean transpose,
    boolean stack,
    @Nullable Charset encoding,
    List<String> sheets,
    @Nullable ModelColumns model,
    int threads,
    BiConsumer<Integer, Integer> sizeCheck) {
  /** Given for one file among several, this leaves that file's setting to be found. */
  private static final String AUTO = "auto";

  /** Ends a message for which {@link #needsOptionForEachFile} is true. */
  public static final String OPTION_FOR_EACH_FILE =
      "give such an option once a file, labels last, with auto for the other files";

  private static final List<UserOption> LAYOUT_OPTIONS =
      List.of(
          UserOption.HEADER_ROWS,
          UserOption.HEADER_ROW,
          UserOption.HEADER_RANGE,
          UserOption.LINES,
          UserOption.LINE_RANGE,
          UserOption.SEPARATORS);

  /** Refuses a range or a separator that is badly written. */
  public void requireWellFormed() {
    IntStream.range(0, files().size()).forEach(this::hints);
  }

  Task task() {
    return givenTask == null ? Task.REGRESSION : givenTask;
  }

  public List<Path> files() {
    return Stream.concat(data.stream(), Stream.ofNullable(labels)).toList();
  }

  @Nullable String id(int fileIndex) {
    return fileIndex < ids.size() ? ids.get(fileIndex) : null;
  }

  /** Tells whether the user said that this file has no ID. A column named "none" is still an ID. */
  boolean hasNoId(int fileIndex, SourceTable table) {
    return "none".equals(id(fileIndex)) && table.find("none") < 0;
  }

  /**
   * Tells whether a note advises a layout option for one of several files. Given only once, the
   * option would apply to all data files, and not to the labels.
   */
  public boolean needsOptionForEachFile(Note note) {
    return files().size() > 1
        && !note.kind().equals(ReadError.EMPTY_HEADER_LINE)
        && LAYOUT_OPTIONS.stream().map(UserOption::key).anyMatch(note.options()::contains);
  }

  /** Returns the variable to read if this file holds several arrays, or null. */
  @Nullable String array(int fileIndex) {
    return ofFile(arrays, fileIndex);
  }

  /** Returns a file's value of a setting that is given once a file, or once for all data files. */
  private @Nullable String ofFile(List<String> values, int fileIndex) {
    int index = values.size() == 1 && fileIndex < data.size() ? 0 : fileIndex;
    return index < values.size() && !values.get(index).equals(AUTO) ? values.get(index) : null;
  }

  private ColumnRoles roles(int fileIndex) {
    boolean isData = fileIndex < data.size();
    String fileTarget = isData == (labels == null) ? target : null;
    List<String> numbers = new ArrayList<>(isData && model != null ? model.names() : List.of());
    if (fileTarget != null && task() == Task.REGRESSION) {
      numbers.add(fileTarget);
    }
    return new ColumnRoles(
        isData ? features : List.of(),
        numbers,
        fileTarget,
        givenTask == Task.REGRESSION,
        isData ? exclude : List.of());
  }

  LayoutHints hints(int fileIndex) {
    String separator = ofFile(separators, fileIndex);
    String range = ofFile(lines, fileIndex);
    return new LayoutHints(
        new TextHints(
            separator == null ? null : TextHints.separator(separator),
            range == null ? LineRange.ALL : LineRange.parse(range, UserOption.LINES)),
        headerRow(fileIndex),
        transpose && fileIndex < data.size(),
        givenNames(fileIndex),
        roles(fileIndex),
        MissingCodes.of(missingCodes));
  }

  /** Returns the names that this file's header may hold, which a row of data would not. */
  private GivenNames givenNames(int fileIndex) {
    boolean isData = fileIndex < data.size();
    List<String> names = new ArrayList<>();
    Optional.ofNullable(id(fileIndex)).filter(id -> !id.equals("none")).ifPresent(names::add);
    if (isData) {
      names.addAll(features);
      names.addAll(exclude);
    }
    if (target != null && isData == (labels == null)) {
      names.add(target);
    }
    Optional.ofNullable(group).ifPresent(names::add);
    Optional.ofNullable(order).ifPresent(names::add);
    // c0 is what a column without a name is called. A number meant for one file may be a cell of
    // another.
    names.removeIf(
        name ->
            name.isBlank()
                || name.matches("(?i)c\\d+|[*?]+")
                || (files().size() > 1 && name.matches("[-\\d.]+")));
    return new GivenNames(
        names, isData && model != null && model.named() ? model.names() : List.of());
  }

  private @Nullable HeaderRow headerRow(int fileIndex) {
    String given = ofFile(headerRows, fileIndex);
    return given == null
        ? null
        : HeaderRow.parse(given.strip(), stack || fileIndex < headerRows.size());
  }
}

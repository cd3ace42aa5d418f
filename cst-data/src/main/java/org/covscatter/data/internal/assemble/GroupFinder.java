package org.covscatter.data.internal.assemble;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.covscatter.Note;
import org.covscatter.data.RowGroups;
import org.covscatter.data.internal.layout.IdNames;
import org.covscatter.data.internal.notes.ReadNote;
import org.covscatter.internal.messages.UserOption;
import org.covscatter.internal.words.Text;

/**
 * Finds the groups of rows that a split must keep together, and warns of likely ones that the user
 * didn't name.
 */
public final class GroupFinder {
  /**
   * A column of words whose values repeat more often than this on average is a site or a class, not
   * a subject.
   */
  private static final int MAX_ROWS_PER_SUBJECT = 8;

  private static final int MIN_SUBJECTS = 8;

  private static final int MAX_CANDIDATES = 8;

  private static final Pattern DATE =
      Pattern.compile("\\d{1,4}[-/.]\\w{1,3}[-/.]\\d{1,4}.*|\\d+:\\d\\d.*");

  private final Sources sources;
  private final LabelColumns labelColumns;

  public GroupFinder(Sources sources, LabelColumns labelColumns) {
    this.sources = sources;
    this.labelColumns = labelColumns;
  }

  /**
   * Returns the groups that the user named. Without those, rows that were joined to the same row of
   * labels form a group.
   */
  public RowGroups find() throws IOException {
    JoinedFile first = sources.data().get(0);
    JoinedFile labels = sources.labels();
    SourceColumn group = sources.group();
    List<Note> notes = new ArrayList<>();
    List<String> names = group == null ? List.of() : labelColumns.texts(group);
    if (group == null
        && labels != null
        && labels.firstFileColumn() >= 0
        && labels.firstFileColumn() != first.idColumn()) {
      SourceColumn key = new SourceColumn(first, labels.firstFileColumn());
      List<String> keys = labelColumns.texts(key);
      if (nonEmpty(keys).distinct().count() < nonEmpty(keys).count()) {
        names = keys;
        notes.add(
            Note.of(
                ReadNote.GROUPED_BY_LABEL,
                "rows with the same %s share a label, and so are a group",
                Text.quote(key.name())));
      }
    }
    List<String> ids =
        first.idColumn() < 0
            ? List.of()
            : labelColumns.texts(new SourceColumn(first, first.idColumn()));
    for (SourceColumn candidate : subjectCandidates()) {
      List<String> values = labelColumns.texts(candidate);
      if (looksLikeSubjects(candidate, values)
          && !isNestedIn(values, ids)
          && !isNestedIn(values, names)) {
        notes.add(
            Note.of(
                ReadNote.REPEATED_SUBJECTS,
                "%s looks like a repeated subject, with %,d values in %,d rows; unless you give %s %s, one subject can be in both train and test",
                Text.quote(candidate.name()),
                nonEmpty(values).distinct().count(),
                nonEmpty(values).count(),
                UserOption.GROUP,
                Text.quote(candidate.name())));
        break;
      }
    }
    return new RowGroups(names, notes.stream().map(Note::toString).toList(), notes);
  }

  /** Returns the columns that could name subjects, with those named so first. */
  private List<SourceColumn> subjectCandidates() {
    return sources.allFiles().stream()
        .flatMap(
            file ->
                IntStream.range(0, file.table().width())
                    .filter(column -> column != file.idColumn())
                    .mapToObj(column -> new SourceColumn(file, column)))
        .filter(column -> !IdFinder.isFlag(column.table(), column.index()))
        .filter(column -> !column.equals(sources.target()) && !column.equals(sources.order()))
        .filter(
            column ->
                column.profile().isWords()
                    || (column.profile().isWholeNumbers() && isNamedLikeSubjects(column)))
        .filter(
            column ->
                isNamedLikeSubjects(column)
                    || column.table().sample(column.index()).stream().distinct().count()
                        >= MIN_SUBJECTS)
        .sorted(Comparator.comparing(column -> !isNamedLikeSubjects(column)))
        .limit(MAX_CANDIDATES)
        .toList();
  }

  private static boolean isNamedLikeSubjects(SourceColumn column) {
    return column.isNamedLike(
        name ->
            IdNames.isSampleId(name)
                || name.matches(
                    "(?i)(fam|family|twin|pair|animal|mouse|donor|speaker)[ _.-]?(id)?"));
  }

  private static boolean looksLikeSubjects(SourceColumn column, List<String> values) {
    long rows = nonEmpty(values).count();
    long distinct = nonEmpty(values).distinct().count();
    return distinct > 1
        && distinct < rows
        && (isNamedLikeSubjects(column)
            || (distinct >= MIN_SUBJECTS
                && MAX_ROWS_PER_SUBJECT * distinct >= rows
                && 2 * rows > values.size()
                && nonEmpty(values).noneMatch(DATE.asMatchPredicate())));
  }

  /** Tells whether rows with the same value are always in the same group. */
  private static boolean isNestedIn(List<String> values, List<String> groups) {
    Map<String, String> groupOf = new HashMap<>();
    return !groups.isEmpty()
        && IntStream.range(0, values.size())
            .filter(row -> !values.get(row).isEmpty())
            .allMatch(
                row ->
                    groupOf
                        .computeIfAbsent(values.get(row), value -> groups.get(row))
                        .equals(groups.get(row)));
  }

  private static Stream<String> nonEmpty(List<String> values) {
    return values.stream().filter(value -> !value.isEmpty());
  }
}

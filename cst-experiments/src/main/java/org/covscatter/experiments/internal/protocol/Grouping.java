package org.covscatter.experiments.internal.protocol;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.covscatter.InvalidInputException;
import org.covscatter.Note;
import org.covscatter.experiments.internal.notes.StudyNote;
import org.covscatter.internal.messages.UserOption;
import org.covscatter.internal.sampling.RowLinks;
import org.covscatter.internal.words.Text;

/**
 * Which rows stay together. Rows are in one group if they share an ID or a named group, or are
 * linked by a chain of such rows. An empty ID or name links nothing.
 */
public final class Grouping implements Serializable {
  private static final long serialVersionUID = 1;

  /** For each row, the first row of its group. */
  private final int[] firstRows;

  @SuppressWarnings("serial") // An immutable list is serializable.
  private final List<String> ids;

  @SuppressWarnings("serial") // An immutable list is serializable.
  private final List<String> names;

  private Grouping(int rows, List<String> ids, List<String> names, boolean idsLink) {
    this.ids = ids;
    this.names = names;
    firstRows =
        RowLinks.firstLinked(
            rows,
            (idsLink ? Stream.of(ids, names) : Stream.of(names))
                .filter(keys -> !keys.isEmpty())
                .<IntFunction<?>>map(keys -> keys::get)
                .toList());
  }

  /** Groups rows by their IDs and their groups' names. Either list may be empty. */
  public static Grouping of(int rows, List<String> ids, List<String> names) {
    if (!ids.isEmpty() && ids.size() != rows) {
      throw InvalidInputException.of("got %,d IDs for %,d rows", ids.size(), rows);
    } else if (!names.isEmpty() && names.size() != rows) {
      throw InvalidInputException.of("got %,d groups for %,d rows", names.size(), rows);
    }
    return new Grouping(rows, ids, names, true);
  }

  /**
   * Returns the groups of rows in order, where an ID that comes again is the same series at a later
   * time.
   */
  public Grouping inOrder() {
    return new Grouping(firstRows.length, ids, names, !names.isEmpty());
  }

  private Grouping(int[] firstRows, List<String> ids, List<String> names) {
    this.firstRows = firstRows;
    this.ids = ids;
    this.names = names;
  }

  /** Returns the groups of these rows and of further rows below them. No group spans both. */
  Grouping followedBy(Grouping other) {
    return new Grouping(
        IntStream.concat(
                Arrays.stream(firstRows),
                Arrays.stream(other.firstRows).map(row -> firstRows.length + row))
            .toArray(),
        joined(ids, other.ids, other.firstRows.length),
        joined(names, other.names, other.firstRows.length));
  }

  /** Joins two lists of keys, with "" for each row of a table that has none. */
  private List<String> joined(List<String> first, List<String> second, int secondRows) {
    return first.isEmpty() && second.isEmpty()
        ? List.of()
        : Stream.of(
                first.isEmpty() ? Collections.nCopies(firstRows.length, "") : first,
                second.isEmpty() ? Collections.nCopies(secondRows, "") : second)
            .flatMap(List::stream)
            .toList();
  }

  /** Returns a row's group, as the index of its first row. */
  public int of(int row) {
    return firstRows[row];
  }

  public int count() {
    return (int) IntStream.range(0, firstRows.length).filter(row -> firstRows[row] == row).count();
  }

  /** Tells whether any two rows stay together. */
  public boolean isUsed() {
    return count() < firstRows.length;
  }

  public List<String> ids() {
    return ids;
  }

  /** Returns the names of the rows' groups as they were given, or else their IDs. */
  public List<String> names() {
    return names.isEmpty() ? ids : names;
  }

  /** Returns what the user should know of the groups. */
  public List<Note> notes() {
    List<Note> notes = new ArrayList<>();
    long nameless = names.stream().filter(String::isEmpty).count();
    long named = names.stream().filter(name -> !name.isEmpty()).distinct().count();
    if (isUsed()) {
      notes.add(
          Note.of(
              StudyNote.GROUPS_KEPT,
              "%s stay together: %,d rows in %,d groups",
              names.isEmpty() ? "rows with the same ID are a group, and" : "the rows of a group",
              firstRows.length,
              count()));
    }
    if (IntStream.range(0, names.size())
            .filter(row -> !names.get(row).isEmpty())
            .map(this::of)
            .distinct()
            .count()
        < named) {
      notes.add(
          Note.of(
              StudyNote.GROUPS_IN_DOUBT, "groups that have an ID in common are joined into one"));
    }
    if (nameless > 0) {
      notes.add(
          Note.of(
              StudyNote.GROUPS_IN_DOUBT,
              "%s with no group each count as one of their own",
              Text.count(nameless, "row")));
    }
    if (!isUsed()
        && ids.stream().filter(id -> !id.isEmpty()).distinct().count()
            < ids.stream().filter(id -> !id.isEmpty()).count()) {
      notes.add(
          Note.of(
              StudyNote.GROUPS_IN_DOUBT,
              "in forward folds, rows with the same ID are not a group; to test only IDs that are new, give that column as %s too",
              UserOption.GROUP));
    } else if (!isUsed()) {
      repeatedSubjectInIds().ifPresent(notes::add);
    }
    return notes;
  }

  /** Looks for IDs like sub-01_ses-2, which name a scan but begin with its subject. */
  private Optional<Note> repeatedSubjectInIds() {
    Pattern scan =
        Pattern.compile("(?i)(.+?)[_.-](ses|session|visit|tp|mr|run|scan)[_-]?\\w*\\d.*");
    Set<String> subjects = new HashSet<>();
    return ids.stream()
        .map(scan::matcher)
        .filter(Matcher::matches)
        .map(match -> match.group(1))
        .filter(subject -> !subjects.add(subject))
        .findFirst()
        .filter(subject -> subject.chars().anyMatch(Character::isDigit))
        .map(
            subject ->
                Note.of(
                    StudyNote.GROUPS_IN_DOUBT,
                    "several IDs look like scans of the subject %s; if so, add a column of subjects and give %s",
                    Text.quote(subject),
                    UserOption.GROUP));
  }
}

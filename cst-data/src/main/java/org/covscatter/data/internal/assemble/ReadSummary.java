package org.covscatter.data.internal.assemble;

import java.io.IOException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.covscatter.InvalidInputException;
import org.covscatter.Note;
import org.covscatter.data.internal.notes.ReadError;
import org.covscatter.data.internal.notes.ReadNote;
import org.covscatter.internal.messages.UserOption;
import org.covscatter.internal.words.Text;

/** Collects the notes that tell a user what was read, and what looks wrong. */
public final class ReadSummary {
  private final ReadSettings settings;

  /** The rows that were read, and the columns that are used. */
  private final List<Note> overview;

  /** How the files were laid out, parsed and joined. */
  private final List<Note> onFiles;

  private final List<Note> onValues;

  public ReadSummary(
      Sources sources,
      FeatureSelection selection,
      MissingValueHandler missingValues,
      List<String> classes,
      ValueNotes values,
      boolean matchedByPosition)
      throws IOException {
    settings = sources.settings();
    List<SourceColumn> features = selection.features();
    onFiles = joinNotes(sources);
    onFiles.addAll(sources.notes());
    onFiles.addAll(missingValues.notes());
    onFiles.addAll(selection.notes());
    onFiles.addAll(parseNotes(sources, features));
    LongFormat.note(sources.data().get(0), features, sources.target()).ifPresent(onFiles::add);
    if (matchedByPosition) {
      onFiles.add(Note.of(ReadNote.MATCHED_BY_POSITION, "matched the model's columns by position"));
    } else {
      idNote(sources, features).ifPresent(onFiles::add);
    }
    long labeled =
        missingValues.labeled() + classes.stream().filter(name -> !name.isEmpty()).count();
    overview = List.of(rowsNote(sources, missingValues.rows(), labeled), columnsNote(selection));
    onValues = values.notes();
  }

  public List<Note> notes() {
    return Stream.of(overview, onFiles, onValues)
        .flatMap(List::stream)
        .map(
            note ->
                settings.needsOptionForEachFile(note)
                    ? Note.of(note.kind(), "%s; %s", note, ReadSettings.OPTION_FOR_EACH_FILE)
                    : note)
        .toList();
  }

  /** Returns the notes in Java's wording, with all those on the files in one line. */
  public List<String> lines() {
    List<String> lines = new ArrayList<>();
    overview.forEach(note -> lines.add(note.toString()));
    if (!onFiles.isEmpty()) {
      String ending =
          onFiles.stream().anyMatch(settings::needsOptionForEachFile)
              ? "; " + ReadSettings.OPTION_FOR_EACH_FILE + "."
              : ".";
      lines.add(
          onFiles.stream().map(Note::toString).collect(Collectors.joining("; ", "Note: ", ending)));
    }
    onValues.forEach(note -> lines.add("Note: " + note + "."));
    return List.copyOf(lines);
  }

  private static Note rowsNote(Sources sources, int rows, long labeled) {
    JoinedFile first = sources.data().get(0);
    String fileNames =
        sources.data().stream()
            .map(file -> file.table().fileName())
            .collect(Collectors.joining(" and "));
    String idNames =
        sources.allFiles().stream()
            .filter(
                file ->
                    file.idColumn() >= 0
                        && (file.firstFileColumn() < 0
                            || file.firstFileColumn() == first.idColumn()))
            .map(file -> Text.quote(file.table().names().get(file.idColumn())))
            .distinct()
            .collect(Collectors.joining(" = "));
    SourceColumn target = sources.target();
    return Note.of(
        ReadNote.ROWS_READ,
        "Read %s from %s%s; %s%s.",
        Text.count(rows, "row"),
        fileNames,
        first.table().hasHeader() ? "" : " (no header)",
        idNames.isEmpty() ? "no ID column" : "the ID is " + idNames,
        target == null
            ? ""
            : "; the target is "
                + Text.quote(target.name())
                + ", known for "
                + Text.count(labeled, "row"));
  }

  private static Note columnsNote(FeatureSelection selection) {
    List<String> names = selection.features().stream().map(SourceColumn::name).toList();
    return Note.of(
        ReadNote.COLUMNS_USED,
        "Using %s, %s%s.",
        Text.count(names.size(), "column"),
        names.size() <= 6
            ? Text.list(names, 6)
            : Text.quote(names.get(0)) + " to " + Text.quote(names.get(names.size() - 1)),
        selection.leftOut());
  }

  /**
   * Returns each file's notes on its layout, and on those of its columns that are used as numbers.
   */
  private static List<Note> parseNotes(Sources sources, List<SourceColumn> features) {
    List<SourceColumn> numeric =
        Stream.concat(
                features.stream(),
                Stream.ofNullable(sources.hasClasses() ? null : sources.target()))
            .toList();
    List<Note> notes = new ArrayList<>();
    for (JoinedFile file : sources.allFiles()) {
      notes.addAll(
          file.table()
              .notes(
                  numeric.stream()
                      .filter(column -> column.file().equals(file))
                      .map(SourceColumn::index)
                      .toList()));
    }
    return notes;
  }

  /** Warns if a feature may be the ID, or the ID a feature. */
  private static Optional<Note> idNote(Sources sources, List<SourceColumn> features) {
    JoinedFile first = sources.data().get(0);
    List<String> names = first.table().names();
    if (first.idColumn() < 0
        && sources.settings().id(0) == null
        && features.contains(new SourceColumn(first, 0))
        && IdFinder.firstColumnCouldBeId(first.table())) {
      return Optional.of(
          Note.of(
              ReadNote.POSSIBLE_ID,
              "%s is used as a feature; if it is an ID, give %s",
              Text.quote(names.get(0)),
              UserOption.IDS));
    } else if (sources.isIdDoubtful()) {
      return Optional.of(
          Note.of(
              ReadNote.DOUBTFUL_ID,
              "took the numbers in %s for the ID (if they are a feature, give %s)",
              Text.quote(names.get(first.idColumn())),
              UserOption.NO_IDS));
    }
    return Optional.empty();
  }

  private static List<Note> joinNotes(Sources sources) {
    List<Note> notes = new ArrayList<>();
    int firstRows = sources.data().get(0).table().rows();
    long joined = IntStream.range(0, firstRows).filter(sources::isJoined).count();
    if (joined == 0 && firstRows > 0) {
      throw InvalidInputException.of(
          ReadError.NO_COMMON_IDS, "no ID is in all of the data files, so the join is empty");
    }
    if (sources.allFiles().size() > 1) {
      for (JoinedFile file : sources.allFiles()) {
        notes.addAll(file.notes());
        unmatchedNote(sources, file).ifPresent(notes::add);
      }
    }
    JoinedFile labels = sources.labels();
    if (labels != null) {
      long matched =
          IntStream.range(0, firstRows)
              .filter(row -> sources.isJoined(row) && labels.row(row) >= 0)
              .count();
      if (matched < joined) {
        notes.add(
            Note.of(
                ReadNote.UNLABELED_ROWS,
                "kept %s with no partner in %s",
                Text.count(joined - matched, "row"),
                labels.table().fileName()));
      }
    }
    return notes;
  }

  private static Optional<Note> unmatchedNote(Sources sources, JoinedFile file) {
    BitSet matched = new BitSet();
    IntStream.range(0, sources.data().get(0).table().rows())
        .filter(sources::isJoined)
        .map(file::row)
        .filter(row -> row >= 0)
        .forEach(matched::set);
    int unmatched = file.table().rows() - matched.cardinality() - file.duplicateRows();
    return unmatched <= 0
        ? Optional.empty()
        : Optional.of(
            Note.of(
                ReadNote.UNMATCHED_ROWS,
                "left out %s of %s with no partner",
                Text.count(unmatched, "row"),
                file.table().fileName()));
  }
}

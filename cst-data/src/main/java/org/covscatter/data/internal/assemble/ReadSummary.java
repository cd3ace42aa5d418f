package org.covscatter.data.internal.assemble;

import java.io.IOException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.covscatter.InvalidInputException;
import org.covscatter.internal.words.Text;

/** The lines that tell a user what was read. */
public final class ReadSummary {
  private ReadSummary() {}

  public static List<String> of(
      Sources sources,
      FeatureSelection selection,
      Gaps gaps,
      List<String> classes,
      boolean byPosition)
      throws IOException {
    List<SourceColumn> features = selection.features();
    List<String> notes = joinNotes(sources);
    notes.addAll(sources.notes());
    notes.addAll(gaps.notes());
    notes.addAll(selection.notes());
    List<SourceColumn> numbers =
        Stream.concat(
                features.stream(),
                Stream.ofNullable(sources.hasClasses() ? null : sources.target()))
            .toList();
    for (JoinedFile part : sources.parts()) {
      notes.addAll(
          part.grid()
              .notes(
                  numbers.stream()
                      .filter(c -> c.part().equals(part))
                      .map(SourceColumn::index)
                      .toList()));
    }
    LongFormat.note(sources.data().get(0), features, sources.target()).ifPresent(notes::add);
    JoinedFile first = sources.data().get(0);
    if (byPosition) {
      notes.add("matched the model's columns by position");
    } else if (first.key() < 0
        && sources.settings().id(0) == null
        && features.contains(new SourceColumn(first, 0))
        && IdFinder.firstColumnCouldBeId(first.grid())) {
      notes.add(
          Text.quote(first.grid().names().get(0))
              + " is used as a feature; if it is an ID, give ids()");
    } else if (sources.isIdDoubtful()) {
      notes.add(
          "took the numbers in "
              + Text.quote(first.grid().names().get(first.key()))
              + " for the ID (if they are a feature, give ids(List.of(\"none\")))");
    }
    List<String> lines = new ArrayList<>();
    lines.add(
        rowsLine(
            sources,
            gaps,
            gaps.labeled() + classes.stream().filter(name -> !name.isEmpty()).count()));
    lines.add(
        "Using "
            + Text.count(features.size(), "column")
            + ", "
            + span(features)
            + selection.leftOut()
            + ".");
    if (!notes.isEmpty()) {
      lines.add("Note: " + sources.settings().forSeveralFiles(String.join("; ", notes)) + ".");
    }
    return List.copyOf(lines);
  }

  private static String rowsLine(Sources sources, Gaps gaps, long labeled) {
    String files =
        sources.data().stream()
            .map(part -> part.grid().file())
            .collect(Collectors.joining(" and "));
    String keys =
        sources.parts().stream()
            .filter(
                part ->
                    part.key() >= 0
                        && (part.firstFileKey() < 0
                            || part.firstFileKey() == sources.data().get(0).key()))
            .map(part -> Text.quote(part.grid().names().get(part.key())))
            .distinct()
            .collect(Collectors.joining(" = "));
    SourceColumn target = sources.target();
    return "Read "
        + Text.count(gaps.rows(), "row")
        + " from "
        + files
        + (sources.data().get(0).grid().hasHeader() ? "" : " (no header)")
        + (keys.isEmpty() ? "; no ID column" : "; the ID is " + keys)
        + (target == null
            ? ""
            : "; the target is "
                + Text.quote(target.name())
                + ", known for "
                + Text.count(labeled, "row"))
        + ".";
  }

  private static String span(List<SourceColumn> features) {
    List<String> names = features.stream().map(SourceColumn::name).toList();
    return names.size() <= 6
        ? Text.list(names, 6)
        : Text.quote(names.get(0)) + " to " + Text.quote(names.get(names.size() - 1));
  }

  private static List<String> joinNotes(Sources sources) {
    List<String> notes = new ArrayList<>();
    int firstRows = sources.data().get(0).grid().rows();
    long joined = IntStream.range(0, firstRows).filter(sources::isJoined).count();
    if (joined == 0 && firstRows > 0) {
      throw new InvalidInputException("no ID is in all of the data files, so the join is empty");
    }
    if (sources.parts().size() > 1) {
      sources.parts().forEach(part -> alone(notes, sources, part));
    }
    JoinedFile labels = sources.labels();
    if (labels != null) {
      long paired =
          IntStream.range(0, firstRows)
              .filter(row -> sources.isJoined(row) && labels.row(row) >= 0)
              .count();

      if (paired < joined) {
        notes.add(
            "kept "
                + Text.count(joined - paired, "row")
                + " with no partner in "
                + labels.grid().file());
      }
    }
    return notes;
  }

  private static void alone(List<String> notes, Sources sources, JoinedFile part) {
    BitSet partners = new BitSet();
    IntStream.range(0, sources.data().get(0).grid().rows())
        .filter(sources::isJoined)
        .map(part::row)
        .filter(row -> row >= 0)
        .forEach(partners::set);
    int paired = partners.cardinality() + part.repeats();
    notes.addAll(part.notes());
    if (part.grid().rows() > paired) {
      notes.add(
          "left out "
              + Text.count(part.grid().rows() - paired, "row")
              + " of "
              + part.grid().file()
              + " with no partner");
    }
  }
}

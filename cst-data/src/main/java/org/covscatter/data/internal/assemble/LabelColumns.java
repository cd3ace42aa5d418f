package org.covscatter.data.internal.assemble;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.covscatter.Note;
import org.covscatter.data.RowGroups;
import org.covscatter.data.internal.io.TextSpool;
import org.covscatter.data.internal.layout.IdNames;
import org.covscatter.data.internal.notes.ReadNote;
import org.covscatter.data.internal.text.CellKind;
import org.covscatter.data.internal.text.MissingCodes;
import org.covscatter.data.internal.text.NumberParser;
import org.covscatter.data.internal.text.OrderValues;
import org.covscatter.internal.messages.UserOption;
import org.covscatter.internal.words.CellText;
import org.covscatter.internal.words.Text;

/** Reads the columns whose cells are names: a target's classes, and the rows' groups and times. */
public final class LabelColumns {
  /**
   * A column of words whose values repeat more often than this on average is a site or a class, not
   * a subject.
   */
  private static final int MOST_VISITS = 8;

  private static final int FEWEST_SUBJECTS = 8;
  private static final int MOST_SUSPECTS = 8;
  private static final Pattern DATE =
      Pattern.compile("\\d{1,4}[-/.]\\w{1,3}[-/.]\\d{1,4}.*|\\d+:\\d\\d.*");

  private static final Pattern SPACES = Pattern.compile("\\h+");
  private static final Pattern INVISIBLE = Pattern.compile("[\\u00ad\\u200b\\u2060\\ufeff]");

  private final Sources sources;
  private final Gaps gaps;
  private final MissingCodes codes;

  public LabelColumns(Sources sources, Gaps gaps, ReadSettings settings) {
    this.sources = sources;
    this.gaps = gaps;
    codes = MissingCodes.of(settings.missingCodes());
  }

  /** Returns each row's class, or "" if it has none; or an empty list if the target is no class. */
  public List<String> classes() throws IOException {
    SourceColumn target = sources.target();
    return target != null && sources.hasClasses() ? names(target) : List.of();
  }

  /**
   * Returns the groups that the user named, or else those of a column through which rows share a
   * label.
   */
  public RowGroups groups() throws IOException {
    JoinedFile first = sources.data().get(0);
    JoinedFile labels = sources.labels();
    SourceColumn group = sources.group();
    List<Note> notes = new ArrayList<>();
    List<String> names = group == null ? List.of() : names(group);
    if (group == null
        && labels != null
        && labels.firstFileKey() >= 0
        && labels.firstFileKey() != first.key()) {
      SourceColumn key = new SourceColumn(first, labels.firstFileKey());
      List<String> keys = names(key);
      if (filled(keys).distinct().count() < filled(keys).count()) {
        names = keys;
        notes.add(
            Note.of(
                ReadNote.GROUPED_BY_LABEL,
                "rows with the same %s share a label, and so are a group",
                Text.quote(key.name())));
      }
    }
    List<String> ids = first.key() < 0 ? List.of() : names(new SourceColumn(first, first.key()));
    for (SourceColumn suspect : suspects()) {
      List<String> values = names(suspect);
      if (looksLikeSubjects(suspect, values)
          && !liesWithin(values, ids)
          && !liesWithin(values, names)) {
        notes.add(
            Note.of(
                ReadNote.REPEATED_SUBJECTS,
                "%s looks like a repeated subject, with %,d values in %,d rows; unless you give %s %s, one subject can be in both train and test",
                Text.quote(suspect.name()),
                filled(values).distinct().count(),
                filled(values).count(),
                UserOption.GROUP,
                Text.quote(suspect.name())));
        break;
      }
    }
    return new RowGroups(names, notes.stream().map(Note::toString).toList(), notes);
  }

  /** Returns each row's place in the order that the user named, or no places. */
  public double[] order() throws IOException {
    SourceColumn order = sources.order();
    return order == null ? new double[0] : OrderValues.of(order.name(), names(order));
  }

  /** Returns the columns that could name subjects, with those named so first. */
  private List<SourceColumn> suspects() {
    return sources.parts().stream()
        .flatMap(
            part ->
                IntStream.range(0, part.grid().width())
                    .filter(column -> column != part.key())
                    .mapToObj(column -> new SourceColumn(part, column)))
        .filter(column -> !IdFinder.isFlag(column.grid(), column.index()))
        .filter(column -> !column.equals(sources.target()) && !column.equals(sources.order()))
        .filter(
            column ->
                column.profile().isWords()
                    || (column.profile().isWholeNumbers() && isNamedLikeSubjects(column)))
        .filter(
            column ->
                isNamedLikeSubjects(column)
                    || column.grid().sample(column.index()).stream().distinct().count()
                        >= FEWEST_SUBJECTS)
        .sorted(Comparator.comparing(column -> !isNamedLikeSubjects(column)))
        .limit(MOST_SUSPECTS)
        .toList();
  }

  private static boolean isNamedLikeSubjects(SourceColumn column) {
    return column.isNamedLike(
        name ->
            IdNames.isOfSample(name)
                || name.matches(
                    "(?i)(fam|family|twin|pair|animal|mouse|donor|speaker)[ _.-]?(id)?"));
  }

  private static boolean looksLikeSubjects(SourceColumn column, List<String> values) {
    long rows = filled(values).count();
    long distinct = filled(values).distinct().count();
    return distinct > 1
        && distinct < rows
        && (isNamedLikeSubjects(column)
            || (distinct >= FEWEST_SUBJECTS
                && MOST_VISITS * distinct >= rows
                && 2 * rows > values.size()
                && filled(values).noneMatch(DATE.asMatchPredicate())));
  }

  /** Tells whether rows with the same value are always in the same group. */
  private static boolean liesWithin(List<String> values, List<String> groups) {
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

  private static Stream<String> filled(List<String> values) {
    return values.stream().filter(value -> !value.isEmpty());
  }

  /** Returns a column's cell for each row that is used, with "" for a missing one. */
  private List<String> names(SourceColumn column) throws IOException {
    List<String> cells = new ArrayList<>();
    Map<String, String> spelled = new HashMap<>();
    TextSpool.Cursor texts = column.grid().texts(column.index()).cursor();
    for (int row = 0; row < column.grid().rows(); row++) {
      cells.add(spelled.computeIfAbsent(texts.next(), text -> text));
    }
    boolean signs = spelled.containsKey("+");
    NumberParser parser = new NumberParser(codes);
    boolean declared = column.grid().declaresWords(column.index());
    spelled.replaceAll(
        (text, same) ->
            declared
                    && !text.equals("?")
                    && !codes.has(text.toCharArray(), 0, text.length())
                    && !text.matches("-?[\\d.]+")
                ? CellText.composed(text)
                : spell(text, parser, signs, column.profile().isWords()));
    // Names that differ only in their kind or number of spaces look the same, and so are one.
    Map<String, Set<String>> alike =
        spelled.values().stream()
            .collect(Collectors.groupingBy(LabelColumns::withPlainSpaces, Collectors.toSet()));
    spelled.replaceAll(
        (text, name) ->
            alike.getOrDefault(withPlainSpaces(name), Set.of()).size() > 1
                ? withPlainSpaces(name)
                : name);
    return IntStream.range(0, sources.data().get(0).grid().rows())
        .filter(row -> sources.isJoined(row) && !gaps.isDropped(row))
        .map(column.part()::row)
        .mapToObj(row -> row < 0 ? "" : spelled.getOrDefault(cells.get(row), ""))
        .toList();
  }

  private static String withPlainSpaces(String name) {
    return SPACES.matcher(INVISIBLE.matcher(name).replaceAll("")).replaceAll(" ");
  }

  /** Spells 1 and 1.0 alike. Among words "none" is a class, and so is "-" beside "+". */
  private String spell(String text, NumberParser parser, boolean signs, boolean words) {
    char[] chars = text.toCharArray();
    CellKind kind = parser.parse(chars, 0, chars.length, false);
    boolean named = (words && text.equalsIgnoreCase("none")) || (signs && text.equals("-"));
    if (kind == CellKind.MISSING && (!named || codes.has(chars, 0, chars.length))) {
      return "";
    }
    return text.matches("-?\\d+[.,]0{1,2}")
        ? text.replaceFirst("[.,]0+", "")
        : CellText.composed(text);
  }
}

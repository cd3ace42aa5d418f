package org.covscatter.data.internal.assemble;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.covscatter.data.internal.io.TextSpool;
import org.covscatter.data.internal.text.CellKind;
import org.covscatter.data.internal.text.MissingCodes;
import org.covscatter.data.internal.text.NumberParser;
import org.covscatter.data.internal.text.OrderValues;
import org.covscatter.internal.words.CellText;

/**
 * Reads the columns that are used as text: the target's classes, and the rows' groups and times.
 */
public final class LabelColumns {

  private static final Pattern SPACES = Pattern.compile("\\h+");
  private static final Pattern INVISIBLE = Pattern.compile("[\\u00ad\\u200b\\u2060\\ufeff]");

  private final Sources sources;
  private final MissingValueHandler missingValues;
  private final MissingCodes codes;

  public LabelColumns(Sources sources, MissingValueHandler missingValues, ReadSettings settings) {
    this.sources = sources;
    this.missingValues = missingValues;
    codes = MissingCodes.of(settings.missingCodes());
  }

  /** Returns each row's class, or "" if it has none; or an empty list if the target is no class. */
  public List<String> classes() throws IOException {
    SourceColumn target = sources.target();
    return target != null && sources.hasClasses() ? texts(target) : List.of();
  }

  /** Returns each row's rank in the order column, or an empty array if the user named none. */
  public double[] order() throws IOException {
    SourceColumn order = sources.order();
    return order == null ? new double[0] : OrderValues.of(order.name(), texts(order));
  }

  /** Returns a column's cell for each row that is used, with "" for a missing one. */
  List<String> texts(SourceColumn column) throws IOException {
    List<String> cells = new ArrayList<>();
    Map<String, String> normalised = new HashMap<>();
    TextSpool.Cursor texts = column.table().texts(column.index()).cursor();
    for (int row = 0; row < column.table().rows(); row++) {
      cells.add(normalised.computeIfAbsent(texts.next(), text -> text));
    }
    boolean hasPlus = normalised.containsKey("+");
    NumberParser parser = new NumberParser(codes);
    boolean declared = column.table().declaresWords(column.index());
    normalised.replaceAll(
        (text, same) ->
            declared
                    && !text.equals("?")
                    && !codes.has(text.toCharArray(), 0, text.length())
                    && !text.matches("-?[\\d.]+")
                ? CellText.composed(text)
                : normalise(text, parser, hasPlus, column.profile().isWords()));
    // Names that differ only in their kind or number of spaces look the same, and so are one.
    Map<String, Set<String>> alike =
        normalised.values().stream()
            .collect(Collectors.groupingBy(LabelColumns::withPlainSpaces, Collectors.toSet()));
    normalised.replaceAll(
        (text, name) ->
            alike.getOrDefault(withPlainSpaces(name), Set.of()).size() > 1
                ? withPlainSpaces(name)
                : name);
    return IntStream.range(0, sources.data().get(0).table().rows())
        .filter(row -> sources.isJoined(row) && !missingValues.isDropped(row))
        .map(column.file()::row)
        .mapToObj(row -> row < 0 ? "" : normalised.getOrDefault(cells.get(row), ""))
        .toList();
  }

  private static String withPlainSpaces(String name) {
    return SPACES.matcher(INVISIBLE.matcher(name).replaceAll("")).replaceAll(" ");
  }

  /**
   * Normalises a cell: 1.0 becomes 1, and a missing value becomes "". "none" is not missing in a
   * column of words, and nor is "-" in a column that also has "+".
   */
  private String normalise(String text, NumberParser parser, boolean hasPlus, boolean words) {
    char[] chars = text.toCharArray();
    CellKind kind = parser.parse(chars, 0, chars.length, false);
    boolean named = (words && text.equalsIgnoreCase("none")) || (hasPlus && text.equals("-"));
    if (kind == CellKind.MISSING && (!named || codes.has(chars, 0, chars.length))) {
      return "";
    }
    return text.matches("-?\\d+[.,]0{1,2}")
        ? text.replaceFirst("[.,]0+", "")
        : CellText.composed(text);
  }
}

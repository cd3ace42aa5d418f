package org.covscatter.report.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.covscatter.internal.words.Text;

/** A table of text, for a terminal or a page. Columns that hold only numbers align to the right. */
public final class TextGrid {
  private static final Pattern NUMERIC = Pattern.compile("[-+−<>]?\\d[-+\\d.,e%x× ±]*|-?");
  private static final int LONGEST_UNWRAPPED = 26;

  /** The space between two columns on a page, in characters. */
  private static final int PADDING = 3;

  private final List<List<String>> rows = new ArrayList<>();

  /** Starts a table with these headings. */
  public TextGrid(String... headings) {
    rows.add(List.of(headings));
  }

  /** Adds a row, with a cell for each heading. */
  public TextGrid add(String... cells) {
    if (cells.length != rows.get(0).size()) {
      throw new IllegalArgumentException(cells.length + " cells under " + rows.get(0));
    }
    rows.add(List.of(cells));
    return this;
  }

  /** Returns the aligned lines, each ended by a line break. */
  @Override
  public String toString() {
    List<StringBuilder> lines = rows.stream().map(row -> new StringBuilder()).toList();
    for (int column = 0; column < rows.get(0).size(); column++) {
      int width = width(column);
      boolean numeric = isNumeric(column);
      for (int row = 0; row < rows.size(); row++) {
        String cell = Text.printable(rows.get(row).get(column));
        String padding = " ".repeat(width - cell.length());
        lines.get(row).append(numeric ? padding + cell : cell + padding).append("  ");
      }
    }
    return lines.stream()
        .map(line -> line.toString().stripTrailing() + "\n")
        .collect(Collectors.joining());
  }

  /**
   * Cuts the table into parts of about so many characters across, each with the first column and at
   * least one other.
   */
  List<TextGrid> parts(int across) {
    List<TextGrid> parts = new ArrayList<>();
    int end = 1;
    do {
      int start = end;
      int used = Math.min(width(0), LONGEST_UNWRAPPED) + PADDING;
      while (end < rows.get(0).size() && (end == start || used + width(end) + PADDING <= across)) {
        used += width(end++) + PADDING;
      }
      TextGrid part = new TextGrid();
      part.rows.clear();
      for (List<String> row : rows) {
        part.rows.add(
            Stream.concat(Stream.of(row.get(0)), row.subList(start, end).stream()).toList());
      }
      parts.add(part);
    } while (end < rows.get(0).size());
    return parts;
  }

  String html() {
    List<String> classes =
        IntStream.range(0, rows.get(0).size()).mapToObj(column -> style(column) + ">").toList();
    StringBuilder html = new StringBuilder("<table>\n");
    for (int row = 0; row < rows.size(); row++) {
      String tag = row == 0 ? "th" : "td";
      html.append("<tr>");
      for (int column = 0; column < classes.size(); column++) {
        html.append('<').append(tag).append(classes.get(column));
        html.append(Text.escape(rows.get(row).get(column))).append("</").append(tag).append('>');
      }
      html.append("</tr>\n");
    }
    return html.append("</table>\n").toString();
  }

  private String style(int column) {
    if (isNumeric(column)) {
      return " class=\"number\"";
    }
    return width(column) > LONGEST_UNWRAPPED ? " class=\"prose\"" : "";
  }

  private int width(int column) {
    return rows.stream().mapToInt(row -> row.get(column).length()).max().orElseThrow();
  }

  private boolean isNumeric(int column) {
    return rows.stream().skip(1).allMatch(row -> NUMERIC.matcher(row.get(column)).matches());
  }
}

package org.covscatter.experiments.internal.render;

import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.covscatter.internal.words.CellText;
import org.covscatter.internal.words.Text;

/**
 * A table as LaTeX that needs no package, and fits a page of the class {@code article}. One that is
 * too wide is set smaller, with long cells wrapped. If it is still too wide or too long, it is cut
 * into several tabulars, which repeat its headings and its first column.
 */
final class LatexTable {
  /**
   * In points of 10 pt type. The text of an article is 345 wide, but only about 329 of them at 11
   * pt.
   */
  private static final double PAGE_WIDTH = 325;

  private static final int PAGE_LINES = 36;
  private static final double PADDING = 12;

  /** The scale of {@code \footnotesize}, and the space between its columns. */
  private static final double SMALL = 0.87;

  private static final int SMALL_PADDING = 8;

  /** The widths beyond which a cell of the first column, or of another, is wrapped. */
  private static final double WIDEST_FIRST = 170;

  private static final double WIDEST_OTHER = 100;

  /** Each cell's lines. */
  private final List<List<List<String>>> rows;

  private LatexTable(List<List<List<String>>> rows) {
    this.rows = rows;
  }

  /** Writes rows of cells, the headings first. */
  static String of(List<List<String>> cells) {
    LatexTable plain =
        new LatexTable(
            cells.stream()
                .map(
                    row ->
                        row.stream()
                            .map(cell -> List.of(CellText.composed(Text.printable(cell))))
                            .toList())
                .toList());
    List<Integer> all = IntStream.range(0, cells.get(0).size()).boxed().toList();
    if (all.stream().mapToDouble(column -> plain.width(column, 0) + PADDING).sum() <= PAGE_WIDTH) {
      return plain.tabulars(List.of(all));
    }
    LatexTable wrapped = plain.wrapped();
    return Text.format(
        "{\\footnotesize\\setlength{\\tabcolsep}{%dpt}%%\n%s}\n",
        SMALL_PADDING / 2, wrapped.tabulars(wrapped.columnGroups()));
  }

  private double width(int column, int fromRow) {
    return rows.stream()
        .skip(fromRow)
        .flatMap(row -> row.get(column).stream())
        .mapToDouble(LatexText::width)
        .max()
        .orElse(0);
  }

  /** A heading is wrapped at its spaces, to the width of the cells below it. */
  private LatexTable wrapped() {
    List<List<List<String>>> wrapped = new ArrayList<>();
    for (List<List<String>> row : rows) {
      boolean isHeading = wrapped.isEmpty();
      wrapped.add(
          IntStream.range(0, row.size())
              .mapToObj(
                  column -> {
                    String text = row.get(column).get(0);
                    double widest = column == 0 ? WIDEST_FIRST : WIDEST_OTHER;
                    return wrap(
                        text,
                        isHeading && column > 0
                            ? Math.min(
                                widest,
                                Math.max(
                                    width(column, 1),
                                    Stream.of(text.split(" ", -1))
                                        .mapToDouble(LatexText::width)
                                        .max()
                                        .orElse(0)))
                            : widest);
                  })
              .toList());
    }
    return new LatexTable(wrapped);
  }

  /** Breaks a text after a space or a spec's punctuation where it can, and else anywhere. */
  private static List<String> wrap(String text, double width) {
    List<String> lines = new ArrayList<>();
    String line = "";
    for (String word : text.split("(?<=[ ,:|_])", -1)) {
      for (String piece :
          LatexText.width(word.strip()) <= width
              ? List.of(word)
              : word.codePoints().mapToObj(Character::toString).toList()) {
        if (!line.isEmpty() && LatexText.width((line + piece).strip()) > width) {
          lines.add(line.strip());
          line = "";
        }
        line += piece;
      }
    }
    lines.add(line.strip());
    return lines;
  }

  private List<List<Integer>> columnGroups() {
    List<List<Integer>> groups = new ArrayList<>();
    double free = 0;
    for (int column = 1; column < rows.get(0).size(); column++) {
      if (smallWidth(column) > free) {
        groups.add(new ArrayList<>(List.of(0)));
        free = PAGE_WIDTH - smallWidth(0);
      }
      groups.get(groups.size() - 1).add(column);
      free -= smallWidth(column);
    }
    return groups;
  }

  private double smallWidth(int column) {
    return SMALL * width(column, 0) + SMALL_PADDING;
  }

  private String tabulars(List<List<Integer>> columnGroups) {
    StringJoiner tabulars = new StringJoiner("\\par\\medskip\n");
    for (List<Integer> columns : columnGroups) {
      int row = 1;
      do {
        StringBuilder body = new StringBuilder();
        int lines = height(0);
        do {
          body.append(line(row, columns));
          lines += height(row++);
        } while (row < rows.size() && lines + height(row) <= PAGE_LINES);
        tabulars.add(
            Text.format(
                "\\noindent\\begin{tabular}{l%s}\n\\hline\n%s\\hline\n%s\\hline\n\\end{tabular}\n",
                "r".repeat(columns.size() - 1), line(0, columns), body));
      } while (row < rows.size());
    }
    return tabulars.toString();
  }

  private int height(int row) {
    return rows.get(row).stream().mapToInt(List::size).max().orElse(1);
  }

  private String line(int row, List<Integer> columns) {
    return columns.stream()
        .map(
            column -> {
              List<String> lines = rows.get(row).get(column);
              String text =
                  lines.stream().map(LatexText::escape).collect(Collectors.joining("\\\\"));
              return lines.size() == 1
                  ? text
                  : Text.format(
                      "\\begin{tabular}[%s]{@{}%s@{}}%s\\end{tabular}",
                      row == 0 ? "b" : "t", column == 0 ? "l" : "r", text);
            })
        .collect(Collectors.joining(" & ", "", " \\\\\n"));
  }
}

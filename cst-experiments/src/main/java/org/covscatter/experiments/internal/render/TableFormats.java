package org.covscatter.experiments.internal.render;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import org.covscatter.internal.files.AtomicFile;
import org.covscatter.internal.words.CellText;
import org.covscatter.internal.words.Text;
import org.covscatter.report.internal.OutputNames;
import tech.tablesaw.api.Table;

/** Writes tables for a spreadsheet or a paper, in which users' text stays text. */
public final class TableFormats {
  private TableFormats() {}

  /** Writes exact values as CSV, or rounded ones as Markdown or LaTeX, by the file's extension. */
  public static void write(
      Path file, Supplier<Table> exact, List<List<String>> rounded, String caption)
      throws IOException {
    AtomicFile.write(
        file,
        switch (OutputNames.requireTable(file)) {
          case "md" -> markdown(rounded, caption);
          case "tex" -> latex(rounded, caption);
          default -> csv(exact.get());
        });
  }

  /** Returns a table as CSV, with digits enough to read back the same doubles. */
  public static String csv(Table table) {
    StringBuilder text = new StringBuilder(CellText.csvLine(table.columnNames()));
    for (int row = 0; row < table.rowCount(); row++) {
      int index = row;
      text.append(
          CellText.csvLine(
              table.columns().stream()
                  .map(column -> column.isMissing(index) ? "" : String.valueOf(column.get(index)))
                  .toList()));
    }
    return text.toString();
  }

  /** Returns rows of cells, the headings first, as a Markdown table. */
  private static String markdown(List<List<String>> rows, String caption) {
    UnaryOperator<String> escape =
        cell -> Text.printable(cell).replaceAll("[\\\\`*_\\[\\]<>|&~$]", "\\\\$0");
    List<String> lines = new ArrayList<>();
    rows.forEach(
        row -> lines.add(row.stream().map(escape).collect(Collectors.joining(" | ", "| ", " |"))));
    lines.add(1, "|---" + "|---:".repeat(rows.get(0).size() - 1) + "|");
    return String.join("\n", lines) + "\n\n" + escape.apply(caption) + "\n";
  }

  /** Returns them as a LaTeX tabular that needs no package, under the caption as a comment. */
  private static String latex(List<List<String>> rows, String caption) {
    List<String> lines = new ArrayList<>();
    rows.forEach(
        row ->
            lines.add(
                row.stream()
                    .map(TableFormats::latex)
                    .collect(Collectors.joining(" & ", "", " \\\\"))));
    lines.add(1, "\\hline");
    return Text.format(
        "%% %s\n\\begin{tabular}{l%s}\n\\hline\n%s\n\\hline\n\\end{tabular}\n",
        Text.printable(caption), "r".repeat(rows.get(0).size() - 1), String.join("\n", lines));
  }

  private static String latex(String cell) {
    StringBuilder text = new StringBuilder();
    Text.printable(cell)
        .codePoints()
        .forEach(
            point ->
                text.append(
                    switch (point) {
                      case '&', '%', '$', '#', '_', '{', '}' -> "\\" + (char) point;
                      case '\\' -> "\\textbackslash{}";
                      case '~' -> "\\textasciitilde{}";
                      case '^' -> "\\textasciicircum{}";
                      case '|' -> "\\textbar{}";
                      case '<' -> "\\textless{}";
                      case '>' -> "\\textgreater{}";
                      case '±' -> "$\\pm$";
                      default -> Character.toString(point);
                    }));
    return text.toString().replaceAll("(?<=^|[ \\[])-(?=\\d)", "\\$-\\$");
  }
}

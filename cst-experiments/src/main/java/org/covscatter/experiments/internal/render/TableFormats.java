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
    writeSections(file, exact, List.of(rounded), caption);
  }

  /**
   * Writes as {@link #write} does, but each section of the rounded rows starts with its own
   * headings.
   */
  public static void writeSections(
      Path file, Supplier<Table> exact, List<List<List<String>>> sections, String caption)
      throws IOException {
    AtomicFile.write(
        file,
        switch (OutputNames.requireTable(file)) {
          case "md" -> markdown(sections.stream().flatMap(List::stream).toList(), caption);
          case "tex" -> latex(sections, caption);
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

  /** Returns the sections as LaTeX, under the caption as a comment. */
  private static String latex(List<List<List<String>>> sections, String caption) {
    return sections.stream()
        .map(LatexTable::of)
        .collect(Collectors.joining("\\par\\medskip\n", "% " + Text.printable(caption) + "\n", ""));
  }
}

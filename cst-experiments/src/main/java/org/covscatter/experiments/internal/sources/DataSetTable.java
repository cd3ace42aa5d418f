package org.covscatter.experiments.internal.sources;

import java.io.IOException;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.covscatter.InvalidInputException;
import org.covscatter.data.TextTable;
import org.covscatter.internal.words.CellText;
import org.covscatter.internal.words.Text;

/**
 * A table with a row for each data set, and the columns {@code name}, {@code data} and long options
 * of {@code evaluate}.
 */
public final class DataSetTable {
  /** The options of {@code evaluate} that would make no sense for one data set alone. */
  private static final Set<String> OF_THE_SUITE =
      Set.of("methods", "against", "plugins", "threads", "json", "report", "figures", "table");

  /** The options whose lists a spreadsheet's decimal comma could be taken for. */
  private static final Set<String> LISTS_OF_DECIMALS = Set.of("alpha", "na");

  private static final Pattern COMMA_IN_NUMBER = Pattern.compile("[+-]?\\d+,\\d+([eE][+-]?\\d+)?");

  private DataSetTable() {}

  /**
   * Lists the data sets in the table's order. Paths are taken from the table's folder, and an empty
   * cell gives no option.
   */
  public static List<DataSetOptions> read(Path file) throws IOException {
    TextTable table = TextTable.readWithHeader(file);
    List<String> columns =
        table.names().stream()
            .map(
                name ->
                    CellText.folded(name).strip().replaceFirst("^'?--", "").replaceAll("[_ ]", "-"))
            .toList();
    if (!columns.containsAll(List.of("name", "data"))) {
      throw InvalidInputException.of(
          "%s: a table of data sets needs the columns 'name' and 'data', but has %s",
          file, Text.list(table.names(), 6));
    }
    Map<String, DataSetOptions> sets = new LinkedHashMap<>();
    for (List<String> row : table.rows()) {
      Map<String, String> cells = new TreeMap<>();
      for (int column = 0; column < columns.size(); column++) {
        if (!row.get(column).isEmpty() && cells.put(columns.get(column), row.get(column)) != null) {
          throw InvalidInputException.of(
              "%s has the column %s twice", file, Text.quote(columns.get(column)));
        }
      }
      DataSetOptions set = dataSet(file, cells);
      if (sets.put(CellText.folded(set.name()), set) != null) {
        throw InvalidInputException.of(
            "%s names the data set %s twice", file, Text.quote(set.name()));
      }
    }
    if (sets.isEmpty()) {
      throw InvalidInputException.of("%s lists no data set", file);
    }
    return List.copyOf(sets.values());
  }

  private static DataSetOptions dataSet(Path file, Map<String, String> cells) {
    String name = cells.remove("name");
    if (name == null) {
      throw InvalidInputException.of(
          "%s: the row with %s has no name", file, Text.list(List.copyOf(cells.values()), 3));
    } else if (!cells.containsKey("data")) {
      throw InvalidInputException.of("%s: %s has no data file", file, Text.quote(name));
    }
    Map<String, List<String>> options = new TreeMap<>();
    cells.forEach(
        (option, cell) -> {
          if (OF_THE_SUITE.contains(option)) {
            throw InvalidInputException.of(
                "%s: '%s' is an option of the whole suite, and can't be a column", file, option);
          } else if (!DataSetOptions.ALL.contains(option)) {
            throw InvalidInputException.of(
                "%s: the column %s is no option of a data set; there are %s",
                file, Text.quote(option), String.join(", ", DataSetOptions.ALL));
          } else if (LISTS_OF_DECIMALS.contains(option)
              && COMMA_IN_NUMBER.matcher(cell).matches()) {
            throw InvalidInputException.of(
                "%s: %s of %s is %s, which may be one number or two; write one with a decimal point and no comma, or two as %s",
                file,
                option,
                Text.quote(name),
                Text.quote(cell),
                Text.quote(cell.replace(",", ", ")));
          } else if (!DataSetOptions.FLAGS.contains(option)) {
            options.put(option, values(file, option, cell));
          } else if (cell.matches("(?i)true|yes|1(\\.0)?")) {
            options.put(option, List.of("true"));
          } else if (!cell.matches("(?i)false|no|0(\\.0)?")) {
            throw InvalidInputException.of(
                "%s: %s of %s must be true or false, but is %s",
                file, option, Text.quote(name), Text.quote(cell));
          }
        });
    return new DataSetOptions(CellText.composed(name), options);
  }

  private static List<String> values(Path file, String option, String cell) {
    // A data frame writes 5 as 5.0 in a column that has empty cells.
    String text =
        option.matches("folds|splits|gap|seed|header-row")
            ? cell.replaceFirst("^(\\d+)[.,]0{1,2}$", "$1")
            : cell;
    return (DataSetOptions.REPEATED.contains(option) && !text.equals(";")
            ? Stream.of(text.split(";", -1))
            : Stream.of(text))
        .map(String::strip)
        .map(value -> DataSetOptions.isFile(option, value) ? path(file, value) : value)
        .toList();
  }

  private static String path(Path file, String value) {
    try {
      return file.toAbsolutePath().resolveSibling(value).toString();
    } catch (InvalidPathException e) {
      throw new InvalidInputException(file + ": " + Text.quote(value) + " is not a path", e);
    }
  }
}

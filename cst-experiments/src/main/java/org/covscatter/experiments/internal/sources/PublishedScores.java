package org.covscatter.experiments.internal.sources;

import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.covscatter.InvalidInputException;
import org.covscatter.data.TextTable;
import org.covscatter.experiments.internal.loss.TestMetric;
import org.covscatter.internal.messages.UserOption;
import org.covscatter.internal.words.CellText;
import org.covscatter.internal.words.Text;

/**
 * Others' scores: a table of the data sets' names, and then a column for each method.
 *
 * @param bySet each data set's scores by method, as they were written, without those that are
 *     missing
 */
public record PublishedScores(List<String> methods, Map<String, Map<String, BigDecimal>> bySet) {
  /** No scores. */
  public static final PublishedScores NONE = new PublishedScores(List.of(), Map.of());

  private static final Pattern MISSING = Pattern.compile("(?i)|na|n/a|#n/a|nan|null|none|[-–—?.]");
  private static final Pattern NUMBER =
      Pattern.compile("\\+?(\\d+\\.?\\d*|\\.\\d+)([eE][+-]?\\d{1,2})?");
  private static final Pattern STATISTIC =
      Pattern.compile(
          "(mean|average|avg|median|total|sum|overall|std|stdev|stddev|sd|deviation|rank|ranking|win|tie|mpce)s?|losses");
  private static final Pattern QUALIFIER =
      Pattern.compile(
          "(error|err|rate|score|accuracy|acc|auc|mae|rmse|test|arithmetic|geometric|standard|dev|number|no|of|best)s?");
  private static final Pattern THOUSANDS = Pattern.compile("[1-9]\\d{0,2},\\d{3}");

  /**
   * Reads the table. A score may have a decimal comma or a percent sign. A row of means or ranks is
   * no data set, and is left out.
   */
  public static PublishedScores read(Path file) throws IOException {
    TextTable table = TextTable.readWithHeader(file);
    List<Integer> columns =
        IntStream.range(1, table.names().size())
            .filter(
                column ->
                    !isUnnamed(table, column)
                        || table.rows().stream().anyMatch(row -> !row.get(column).isEmpty()))
            .boxed()
            .toList();
    List<String> methods = columns.stream().map(table.names()::get).toList();
    if (columns.isEmpty()
        || columns.stream().anyMatch(column -> isUnnamed(table, column))
        || methods.stream()
            .allMatch(name -> number(name, true).isPresent() || MISSING.matcher(name).matches())) {
      throw InvalidInputException.of(
          "%s needs a header, with the data sets' names in the first column and then a named column for each method",
          file);
    } else if (table.rows().stream().anyMatch(row -> row.get(0).matches("\\d*[.,]\\d+%?"))) {
      throw InvalidInputException.of(
          "%s has scores in its first column, which must have the data sets' names", file);
    } else if (Set.copyOf(methods).size() < methods.size()) {
      throw InvalidInputException.of(
          "%s has two columns for one method: %s", file, Text.list(methods, 20));
    }
    // A comma is a decimal mark only where some score shows that it can't group thousands.
    boolean decimalComma =
        table.rows().stream()
            .flatMap(row -> columns.stream().map(row::get))
            .anyMatch(
                cell ->
                    cell.matches("\\d+,\\d+\\D*|\\d,\\d+[eE].*")
                        && !THOUSANDS.matcher(cell).matches());
    Map<String, Map<String, BigDecimal>> bySet = new LinkedHashMap<>();
    Set<String> seen = new HashSet<>();
    for (List<String> row : table.rows()) {
      String name = CellText.composed(row.get(0));
      if (name.isEmpty()) {
        throw InvalidInputException.of(
            "%s: the row with %s has no data set's name in the first column",
            file, Text.list(row.stream().filter(cell -> !cell.isEmpty()).toList(), 3));
      } else if (isSummary(name)) {
        continue;
      } else if (!seen.add(CellText.folded(name))) {
        throw InvalidInputException.of("%s has two rows for %s", file, Text.quote(name));
      }
      Map<String, BigDecimal> scores = new LinkedHashMap<>();
      for (int column : columns) {
        String method = table.names().get(column);
        String cell = row.get(column);
        if (decimalComma && cell.matches("[1-9]\\d{0,2}\\.\\d{3}")) {
          throw InvalidInputException.of(
              "%s: the score of %s on %s is %s, whose point may group thousands, since other scores have a decimal comma; use one decimal mark, and no other",
              file, Text.quote(method), Text.quote(name), Text.quote(cell));
        } else if (!MISSING.matcher(cell).matches()) {
          scores.put(
              method,
              number(cell, decimalComma)
                  .orElseThrow(
                      () ->
                          InvalidInputException.of(
                              "%s: the score of %s on %s is %s; write a plain number of 0 or more, such as 0.25, or leave it empty",
                              file, Text.quote(method), Text.quote(name), Text.quote(cell))));
        }
      }
      bySet.put(name, scores);
    }
    if (bySet.values().stream().allMatch(Map::isEmpty)) {
      throw InvalidInputException.of("%s has no scores", file);
    }
    return new PublishedScores(methods, bySet);
  }

  /** Tells whether a name, such as "Avg. error rate", has only the words of a summary. */
  private static boolean isSummary(String name) {
    List<String> words =
        Stream.of(CellText.folded(name).split("[^\\p{L}\\p{N}]+", -1))
            .filter(word -> !word.isEmpty())
            .toList();
    return words.stream().anyMatch(STATISTIC.asMatchPredicate())
        && words.stream().allMatch(STATISTIC.asMatchPredicate().or(QUALIFIER.asMatchPredicate()));
  }

  private static boolean isUnnamed(TextTable table, int column) {
    return table.names().get(column).equals("c" + column);
  }

  private static Optional<BigDecimal> number(String cell, boolean decimalComma) {
    String digits = (decimalComma ? cell.replace(',', '.') : cell).replaceFirst("\\h*%$", "");
    return NUMBER.matcher(digits).matches()
        ? Optional.of(new BigDecimal(digits).movePointLeft(cell.endsWith("%") ? 2 : 0))
        : Optional.empty();
  }

  /** Returns the scores on a data set, whose name may be in another letter case. */
  public Map<String, BigDecimal> of(String dataSet) {
    Map<String, BigDecimal> exact = bySet.get(dataSet);
    return exact != null
        ? exact
        : bySet.entrySet().stream()
            .filter(row -> CellText.folded(row.getKey()).equals(CellText.folded(dataSet)))
            .map(Map.Entry::getValue)
            .findFirst()
            .orElse(Map.of());
  }

  /** Tells whether every score lies from 0 to 1, as rates do. */
  public boolean areRates() {
    return bySet.values().stream()
        .flatMap(scores -> scores.values().stream())
        .allMatch(score -> score.doubleValue() <= 1);
  }

  /** Refuses scores on a data set that can't be in its metric. */
  public void requireIn(TestMetric metric, String dataSet) {
    of(dataSet)
        .forEach(
            (method, score) -> {
              if (!metric.hasUnit() && score.doubleValue() > 1) {
                throw InvalidInputException.of(
                    "the published score of %s on %s is %s, but the %s lies from 0 to 1; divide percentages by 100, or name the scores' metric, such as %s",
                    Text.quote(method),
                    Text.quote(dataSet),
                    score.toPlainString(),
                    metric.label(),
                    UserOption.METRIC.with("mae"));
              }
            });
  }
}

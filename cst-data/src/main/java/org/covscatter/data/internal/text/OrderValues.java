package org.covscatter.data.internal.text;

import java.math.BigDecimal;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeFormatterBuilder;
import java.time.format.ResolverStyle;
import java.time.temporal.ChronoField;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.covscatter.InvalidInputException;
import org.covscatter.internal.words.Text;

/**
 * Puts a column of numbers or dates in order. It tries each way of reading them, since 01/02/2031
 * may have the day first or the month, and refuses to guess between ways that order the rows
 * differently.
 */
public final class OrderValues {
  private static final Pattern NUMBER =
      Pattern.compile("[-+]?(\\d+\\.?\\d*|\\.\\d+)([eE][-+]?\\d{1,3})?");
  private static final Pattern STAMP =
      Pattern.compile(
          "(?i)(?<date>.{0,30}?)(?:(?:^|[ T_,]+)(?<hour>\\d\\d?):(?<minute>\\d\\d)(?::(?<second>\\d\\d(?:[.,]\\d+)?))? ?(?<half>[AP]M)? ?(?:Z|UTC|(?<zone>[-+]\\d\\d(?::?\\d\\d)?))?)?");

  /** The layouts of a date, with dashes for any separator. Y stands for a year of two digits. */
  private static final List<String> DATES =
      List.of(
          "uuuu-M-d",
          "uuuuMMdd",
          "uuuu-M",
          "d-M-uuuu",
          "M-d-uuuu",
          "d-MMM-uuuu",
          "MMM-d-uuuu",
          "d-MMMM-uuuu",
          "MMMM-d-uuuu",
          "MMM-uuuu",
          "d-M-Y",
          "M-d-Y",
          "Y-M-d",
          "d-MMM-Y",
          "");

  private static final int EARLIEST_SHORT_YEAR = 1960;

  private OrderValues() {}

  /** Returns each cell's rank, from 0, which equal cells share. */
  public static double[] of(String column, List<String> cells) {
    if (cells.contains("")) {
      throw InvalidInputException.of(
          "row %,d has no value in %s, and so no place in the order",
          cells.indexOf("") + 1, Text.quote(column));
    }
    List<double[]> orders = new ArrayList<>();
    int furthest = 0;
    for (Function<String, BigDecimal> reading : readings()) {
      List<BigDecimal> values = new ArrayList<>();
      try {
        cells.forEach(cell -> values.add(reading.apply(cell)));
        double[] ranks = ranks(values);
        if (orders.stream().noneMatch(other -> Arrays.equals(other, ranks))) {
          orders.add(ranks);
        }
        if (cells.stream().allMatch(NUMBER.asMatchPredicate())) {
          break;
        }
      } catch (NumberFormatException | DateTimeException otherKind) {
        furthest = Math.max(furthest, values.size());
      }
    }
    if (orders.isEmpty()) {
      throw InvalidInputException.of(
          "the order needs numbers, or dates such as 2031-01-31 14:00, but row %,d of %s has %s",
          furthest + 1, Text.quote(column), Text.quote(cells.get(furthest)));
    }
    List<double[]> likely =
        orders.size() == 1 ? orders : orders.stream().filter(OrderValues::isSorted).toList();
    if (likely.size() != 1) {
      throw InvalidInputException.of(
          "the values of %s, such as %s, can be read in two ways that order the rows differently; write dates as 2031-01-31, and numbers with a decimal point",
          Text.quote(column), Text.quote(cells.get(0)));
    }
    return likely.get(0);
  }

  private static List<Function<String, BigDecimal>> readings() {
    List<Function<String, BigDecimal>> readings = new ArrayList<>();
    readings.add(
        cell ->
            number(cell.matches("-?\\d{1,3}(,\\d{3})+(\\.\\d*)?") ? cell.replace(",", "") : cell));
    readings.add(cell -> number(cell.replace(',', '.')));
    for (String layout : DATES) {
      DateTimeFormatter dates = formatter(layout);
      // With points between its parts, a date has the day first.
      readings.add(
          cell ->
              seconds(layout.startsWith("M-") && cell.matches("\\d+\\..*") ? "?" : cell, dates));
    }
    return readings;
  }

  private static BigDecimal number(String cell) {
    if (!NUMBER.matcher(cell).matches()) {
      throw new NumberFormatException(cell);
    }
    return new BigDecimal(cell);
  }

  private static DateTimeFormatter formatter(String layout) {
    DateTimeFormatterBuilder builder = new DateTimeFormatterBuilder().parseCaseInsensitive();
    for (String part : layout.split("(?=Y)|(?<=Y)", -1)) {
      if (part.equals("Y")) {
        builder.appendValueReduced(ChronoField.YEAR, 2, 2, EARLIEST_SHORT_YEAR);
      } else {
        builder.appendPattern(part);
      }
    }
    return builder
        .parseDefaulting(ChronoField.YEAR, EARLIEST_SHORT_YEAR)
        .parseDefaulting(ChronoField.MONTH_OF_YEAR, 1)
        .parseDefaulting(ChronoField.DAY_OF_MONTH, 1)
        .toFormatter(Locale.ENGLISH)
        .withResolverStyle(ResolverStyle.STRICT);
  }

  /** Returns the seconds since 1970. A time with no zone is taken as UTC. */
  private static BigDecimal seconds(String cell, DateTimeFormatter dates) {
    Matcher stamp = STAMP.matcher(cell);
    if (!stamp.matches()) {
      throw new DateTimeException(cell);
    }
    long seconds =
        86_400
            * LocalDate.parse(stamp.group("date").replaceAll("[-/., ]+", "-"), dates).toEpochDay();
    if (stamp.group("hour") != null) {
      long hour = Long.parseLong(stamp.group("hour"));
      String half = stamp.group("half");
      seconds +=
          3600 * (half == null ? hour : hour % 12 + (half.equalsIgnoreCase("PM") ? 12 : 0))
              + 60 * Long.parseLong(stamp.group("minute"));
      seconds -=
          ZoneOffset.of(Objects.requireNonNullElse(stamp.group("zone"), "Z")).getTotalSeconds();
    }
    return new BigDecimal(Objects.requireNonNullElse(stamp.group("second"), "0").replace(',', '.'))
        .add(BigDecimal.valueOf(seconds));
  }

  private static double[] ranks(List<BigDecimal> values) {
    List<BigDecimal> distinct = List.copyOf(new TreeSet<>(values));
    return values.stream()
        .mapToDouble(value -> Collections.binarySearch(distinct, value))
        .toArray();
  }

  private static boolean isSorted(double[] ranks) {
    return IntStream.range(1, ranks.length).allMatch(row -> ranks[row] >= ranks[row - 1])
        || IntStream.range(1, ranks.length).allMatch(row -> ranks[row] <= ranks[row - 1]);
  }
}

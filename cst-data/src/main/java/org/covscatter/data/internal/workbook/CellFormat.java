package org.covscatter.data.internal.workbook;

import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.format.DateTimeFormatter;
import java.util.Locale;
import java.util.regex.Pattern;

/**
 * What a cell's number format says about its meaning. A workbook stores a date or a time as a count
 * of days, which must not pass for a measurement.
 *
 * @param meaning what the stored number is
 * @param zeros the digits to which a format like {@code 000} pads a whole number, or 0
 */
record CellFormat(Meaning meaning, int zeros) {
  static final CellFormat GENERAL = new CellFormat(Meaning.NUMBER, 0);

  private static final Pattern LITERALS =
      Pattern.compile(
          "(?i)\"[^\"]*\"|[\\\\_*].|\\[(?![hms]+])[^\\]]*]|general|standard|[ap]m?/[ap]m?");
  private static final long MILLIS_A_DAY = 86_400_000;

  /** The count of days of 31 December 9999, after which a spreadsheet shows no date. */
  private static final int LAST_DAY = 2_958_465;

  /** Returns a built-in format: ECMA-376 part 1, 18.8.30, with its East Asian and Thai lists. */
  static CellFormat builtIn(int id) {
    boolean time =
        (id >= 18 && id <= 21)
            || id == 32
            || id == 33
            || (id >= 45 && id <= 47)
            || (id >= 75 && id <= 80 && id != 77);
    boolean date =
        (id >= 14 && id <= 22)
            || (id >= 27 && id <= 36)
            || (id >= 50 && id <= 58)
            || (id >= 71 && id <= 81);
    return time || date ? new CellFormat(time ? Meaning.TIME : Meaning.DATE, 0) : GENERAL;
  }

  /** Interprets a format code such as {@code yyyy-mm-dd} or {@code 0.00 "mm"}. */
  static CellFormat of(String code) {
    if (code.matches("00+")) {
      return new CellFormat(Meaning.NUMBER, code.length());
    }
    String bare = LITERALS.matcher(code).replaceAll("").toLowerCase(Locale.ROOT);
    // Only the first section formats positive numbers, and zeros after seconds are their fraction.
    String first = bare.replaceFirst("(?s);.*", "").replaceAll("(s]?)[.,]0+", "$1");
    if (first.matches("(?s).*[0#?].*") || !first.matches("(?s).*([dmyhs]|ge|bb).*")) {
      return GENERAL;
    }
    boolean time = first.matches("(?s).*[hs\\[].*") && !first.matches("(?s).*[dyeb].*");
    return new CellFormat(time ? Meaning.TIME : Meaning.DATE, 0);
  }

  /** Writes a count of days as an ISO date, with its time of day unless that is midnight. */
  String dateText(double days, boolean from1904) {
    if (!(days >= 0 && days < LAST_DAY + 1)) {
      return "day " + days;
    }
    long millis = Math.round(days * MILLIS_A_DAY);
    long day = millis / MILLIS_A_DAY;
    LocalTime time = LocalTime.ofNanoOfDay(millis % MILLIS_A_DAY * 1_000_000);
    if (day == 0 && (meaning == Meaning.TIME || !from1904)) {
      return DateTimeFormatter.ISO_LOCAL_TIME.format(time);
    }
    // The count from 1900 includes a 29 February that never was, as its day 60.
    LocalDate origin =
        from1904 ? LocalDate.of(1904, 1, 1) : LocalDate.of(1899, 12, day < 60 ? 31 : 30);
    return !from1904 && day == 60 ? "1900-02-29" : dateText(origin.plusDays(day).atTime(time));
  }

  private static String dateText(LocalDateTime moment) {
    return moment.toLocalTime().equals(LocalTime.MIDNIGHT)
        ? moment.toLocalDate().toString()
        : moment.toLocalDate() + " " + DateTimeFormatter.ISO_LOCAL_TIME.format(moment);
  }

  /** Writes a date that a strict workbook stores as ISO text in the form of all other dates. */
  static String dateText(String iso) {
    return iso.replaceFirst("Z$", "")
        .replaceFirst("\\.0+$", "")
        .replaceFirst("T00:00(:00)?$", "")
        .replace('T', ' ');
  }

  enum Meaning {
    NUMBER,
    DATE,
    TIME
  }
}

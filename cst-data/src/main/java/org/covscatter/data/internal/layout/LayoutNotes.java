package org.covscatter.data.internal.layout;

import java.util.List;
import org.covscatter.InvalidInputException;
import org.covscatter.data.internal.text.Cells;
import org.covscatter.internal.words.Text;

/** Tells the user which lines were not read as data, or might not be, and how to overrule that. */
record LayoutNotes(String file) {
  /** Returns the call that names the header's line, or with 0 says that there is none. */
  static String header(long line) {
    return "headerRows(List.of(" + line + "))";
  }

  /** Returns the call that makes these lines the header, and all below them data. */
  private static String exactHeader(long first, long last) {
    return "headerRanges(List.of(\"" + first + "-" + last + "\"))";
  }

  String skippedTitles(List<Cells> rows, boolean mayBeData) {
    long first = rows.get(0).line();
    return skipped(
        rows,
        mayBeData
            ? "to read every line as data, give " + exactHeader(0, 0)
            : Text.format("if line %d holds the names, give %s", first, header(first)));
  }

  String skippedUnder(long first, long last, List<Cells> rows) {
    return skipped(
        rows,
        first == last
            ? "to read all lines under the header as data, give " + exactHeader(first, last)
            : "a ruled line is no data");
  }

  private String skipped(List<Cells> rows, String advice) {
    long first = rows.get(0).line();
    long last = rows.get(rows.size() - 1).lastLine();
    return Text.format(
        "skipped %s above the data in %s (%s; %s)",
        Text.count(rows.size(), "line"),
        file,
        first == last ? "line " + first : "lines " + first + " to " + last,
        advice);
  }

  String tookNumbers(Cells row) {
    return Text.format(
        "took the numbers above the data in %s for its header (line %d; if they are a sample, give %s)",
        file, row.line(), header(0));
  }

  String keptFirst(Cells row) {
    return kept(row, header(row.line()));
  }

  String keptUnder(Cells header, Cells row) {
    return kept(row, exactHeader(header.line(), row.line()));
  }

  private String kept(Cells row, String option) {
    return Text.format(
        "read line %d of %s as a sample, though it is unlike the others (if it holds names, give %s)",
        row.line(), file, option);
  }

  InvalidInputException namesOrData(Cells row) {
    return InvalidInputException.of(
        "%s, line %d could be column names or data; give %s, or %s for no header",
        file, row.line(), header(row.line()), header(0));
  }

  InvalidInputException twoHeaders(Cells upper, Cells lower) {
    return InvalidInputException.of(
        "%s: lines %d and %d could each hold the column names; say which, as with %s, or join them with %s; if line %d is data, give %s, or %s if both are",
        file,
        upper.line(),
        lower.line(),
        header(lower.line()),
        exactHeader(upper.line(), lower.line()),
        lower.line(),
        exactHeader(upper.line(), upper.line()),
        header(0));
  }
}

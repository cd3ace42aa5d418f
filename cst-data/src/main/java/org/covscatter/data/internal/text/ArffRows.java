package org.covscatter.data.internal.text;

import java.io.BufferedReader;
import java.io.IOException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.covscatter.InvalidInputException;
import org.covscatter.Note;
import org.covscatter.data.internal.io.InputFile;
import org.covscatter.data.internal.io.TextDecoder;

/**
 * Weka's ARFF format, as a header of its attributes' names and then its rows of data.
 *
 * @param lines the lines of data to read; the attributes are always read
 * @param words the attributes that are not numeric, which each visit fills in
 */
record ArffRows(InputFile input, LineRange lines, BitSet words) implements TextRows {
  private static final Pattern NUMERIC = Pattern.compile("(?i)(numeric|real|integer)\\b.*|");
  private static final Pattern CODED = Pattern.compile("u(\\p{XDigit}{4})|([0-3][0-7]{2})");
  private static final Pattern ATTRIBUTE = Pattern.compile("(?i)@attribute\\s++(.*)");

  /** Tells whether the first line that is no comment declares a relation. */
  static boolean matches(String start) {
    return start
        .lines()
        .map(String::strip)
        .filter(line -> !line.isEmpty() && !line.startsWith("%") && !line.startsWith("#"))
        .limit(1)
        .anyMatch(line -> line.matches("(?i)@relation(\\s.*)?"));
  }

  @Override
  public void visit(Visitor visitor) throws IOException {
    Cells cells = new Cells();
    List<String> names = new ArrayList<>();
    boolean inData = false;
    try (BufferedReader text = new BufferedReader(new TextDecoder(input, true, "\n"))) {
      long number = 1;
      for (String line = text.readLine(); line != null; line = text.readLine()) {
        cells.clear(number++);
        if (inData) {
          if (cells.line() >= lines.first() && cells.line() <= lines.last()) {
            values(line.strip(), cells.line()).forEach(cells::add);
          }
        } else if (line.strip().regionMatches(true, 0, "@data", 0, 5)) {
          names.forEach(cells::add);
          inData = true;
        } else {
          Matcher attribute = ATTRIBUTE.matcher(line.strip());
          if (attribute.matches()) {
            StringBuilder name = new StringBuilder();
            int end = readValue(attribute.group(1), 0, " {", name, cells.line());
            String type = attribute.group(1).substring(end).strip();
            if (type.regionMatches(true, 0, "relational", 0, 10)) {
              throw refuse(
                  cells.line(), "relational attributes are not read; save the table as CSV");
            }
            words.set(names.size(), !NUMERIC.matcher(type).matches());
            names.add(name.toString());
          }
        }
        if (cells.characters() > 0 && !visitor.accept(cells)) {
          return;
        }
      }
    }
  }

  /** Splits a row at commas or spaces, up to any comment. */
  private List<String> values(String row, long line) {
    List<String> values = new ArrayList<>();
    for (int at = 0; at < row.length() && row.charAt(at) != '%'; ) {
      if (row.charAt(at) == '{') {
        throw refuse(line, "sparse or weighted ARFF rows are not read; save the table as CSV");
      }
      StringBuilder value = new StringBuilder();
      at = afterSpaces(row, readValue(row, at, " ,%", value, line));
      at = row.startsWith(",", at) ? afterSpaces(row, at + 1) : at;
      values.add(value.toString());
    }
    return values;
  }

  /** Reads one value, quoted or ended by one of {@code ends}, and returns the index after it. */
  private int readValue(String text, int from, String ends, StringBuilder value, long line) {
    char quote = text.charAt(from);
    int at = from;
    if (quote != '\'' && quote != '"') {
      while (at < text.length() && ends.indexOf(text.charAt(at)) < 0) {
        value.append(text.charAt(at++));
      }
      return at;
    }
    for (at++; at < text.length(); at++) {
      if (text.charAt(at) == quote) {
        return at + 1;
      }
      if (text.charAt(at) == '\\' && at + 1 < text.length()) {
        at = readEscape(text, at + 1, value);
      } else {
        value.append(text.charAt(at));
      }
    }
    throw refuse(line, "a quote is opened and never closed");
  }

  /** Reads what follows a backslash, and returns the index of its last character. */
  private static int readEscape(String text, int at, StringBuilder value) {
    Matcher coded = CODED.matcher(text).region(at, text.length());
    if (coded.lookingAt()) {
      boolean hex = coded.group(1) != null;
      value.append((char) Integer.parseInt(coded.group(hex ? 1 : 2), hex ? 16 : 8));
      return coded.end() - 1;
    }
    int control = "tnr".indexOf(text.charAt(at));
    value.append(control < 0 ? text.charAt(at) : "\t\n\r".charAt(control));
    return at;
  }

  @Override
  public boolean declaresWords(int column) {
    return words.get(column);
  }

  private static int afterSpaces(String text, int from) {
    int at = from;
    while (text.startsWith(" ", at)) {
      at++;
    }
    return at;
  }

  private InvalidInputException refuse(long line, String cause) {
    return InvalidInputException.of("%s, line %d: %s", input.name(), line, cause);
  }

  @Override
  public boolean declaresHeader() {
    return true;
  }

  @Override
  public char separator() {
    return ',';
  }

  @Override
  public List<Note> notes() {
    return TextFormats.encodingNotes(input);
  }
}

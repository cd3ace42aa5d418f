package org.covscatter.data;

import java.io.IOException;
import java.io.Reader;
import java.nio.CharBuffer;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.covscatter.InvalidInputException;

/** Finds what separates the cells of delimited text. */
final class Separators {
  /** In order of preference: a comma or a space is likelier to be part of a cell. */
  private static final List<Character> CANDIDATES = List.of('\t', ';', ',', '|', ' ');

  private static final Pattern SEP_LINE =
      Pattern.compile("(?i)\"?sep=([^\"\r\n])\"?[,;\t ]*[\r\n]");

  private Separators() {}

  /**
   * Takes the separator that leaves the most characters in numbers: at commas, {@code 1,5;2,5}
   * leaves two, and at semicolons six. Without numbers, the most rows of one width decide.
   */
  static Rows detect(Input input) throws IOException {
    CharBuffer start = CharBuffer.allocate(1 << 16);
    try (Reader text = new Decoder(input, false, "\n")) {
      text.read(start);
    }
    String sample = start.flip().toString();
    Matcher declared = SEP_LINE.matcher(sample);
    if (declared.lookingAt()) {
      return new DelimitedRows(input, declared.group(1).charAt(0), true);
    }
    Rows best = new DelimitedRows(input, ',', false);
    long bestScore = 0;
    for (char separator : CANDIDATES) {
      if (sample.indexOf(separator) < 0 && sample.length() < start.capacity() / 4) {
        continue;
      }
      Rows rows = new DelimitedRows(input, separator, false);
      long score = score(head(rows));
      if (score > bestScore) {
        best = rows;
        bestScore = score;
      }
    }
    return best;
  }

  private static List<Cells> head(Rows rows) throws IOException {
    List<Cells> head = new ArrayList<>();
    try {
      rows.collectHead(1, head);
    } catch (InvalidInputException e) {
      // A wrong separator can cause this. With the right one, it comes again when the file is read.
      return head;
    }
    return head;
  }

  private static long score(List<Cells> head) {
    NumberParser parser = new NumberParser();
    Map<Integer, Integer> rowsByWidth = new HashMap<>();
    long characters = 0;
    int rows = 0;
    int rowsWithNumbers = 0;
    for (Cells row : head) {
      if (row.isComment(row.size())) {
        continue;
      }
      rows++;
      if (row.size() > 1) {
        rowsByWidth.merge(row.size(), 1, Integer::sum);
        long before = characters;
        for (int column = 0; column < row.size(); column++) {
          characters += row.parse(column, parser).isNumber() ? row.length(column) : 0;
        }
        rowsWithNumbers += characters > before ? 1 : 0;
      }
    }
    int evenRows = rowsByWidth.isEmpty() ? 0 : Collections.max(rowsByWidth.values());
    // A number or two in a title is no evidence, and neither are the spaces in it.
    if (evenRows == 1 && rows > 2 && head.get(head.size() - 1).size() == 1) {
      return 0;
    }
    return (rowsWithNumbers * 4 >= rows ? characters << 20 : 0) + evenRows;
  }
}

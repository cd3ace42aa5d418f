package org.covscatter.data.internal.text;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.covscatter.InvalidInputException;
import org.covscatter.data.internal.io.InputFile;

/** Finds what separates the cells of delimited text. */
final class Separators {
  /**
   * The separators to try, in order of preference: a comma or a space is likelier to be part of a
   * cell.
   */
  private static final List<Character> CANDIDATES = List.of('\t', ';', ',', '|', ' ');

  private static final Pattern SEP_LINE =
      Pattern.compile("(?i)\"?sep=([^\"\r\n])\"?[,;\t ]*[\r\n]");

  /**
   * Matches halves of two numbers, such as the {@code 5 2} left by splitting {@code 1,5 2,5} at its
   * commas.
   */
  private static final Pattern TORN_NUMBERS = Pattern.compile("\\d\\S*+ .*\\d");

  private Separators() {}

  /**
   * Takes the separator that leaves the most characters in numbers: at commas, {@code 1,5;2,5}
   * leaves two, and at semicolons six. Without numbers, the most rows of one width decide.
   */
  static TextRows detect(InputFile input, String sample) throws IOException {
    Matcher declared = SEP_LINE.matcher(sample);
    if (declared.lookingAt()) {
      return new DelimitedRows(input, declared.group(1).charAt(0), true);
    }
    TextRows best = new DelimitedRows(input, ',', false);
    Fit bestFit = new Fit(0, 0, false);
    for (char separator : CANDIDATES) {
      if (sample.indexOf(separator) < 0 && sample.length() < TextFormats.SAMPLE_CHARACTERS / 4) {
        continue;
      }
      TextRows rows = new DelimitedRows(input, separator, false);
      Fit fit = fit(head(rows));
      boolean spacesAreInCells = separator == ' ' && bestFit.outranksSpaces(best.separator(), fit);
      if (fit.beats(bestFit) && !spacesAreInCells) {
        best = rows;
        bestFit = fit;
      }
    }
    return best;
  }

  private static List<Cells> head(TextRows rows) throws IOException {
    List<Cells> head = new ArrayList<>();
    try {
      rows.collectHead(1, head);
    } catch (InvalidInputException e) {
      // A wrong separator can cause this error. If the separator is right, the error recurs when
      // the file is read.
      return head;
    }
    return head;
  }

  private static Fit fit(List<Cells> head) {
    NumberParser parser = new NumberParser(MissingCodes.NONE);
    Map<Integer, Integer> rowsByWidth = new HashMap<>();
    Set<Integer> widthsOfWords = new HashSet<>();
    long characters = 0;
    boolean headed = false;
    boolean torn = false;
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
          CellKind kind = row.parse(column, parser);
          characters += kind.isNumber() ? row.length(column) : 0;
          torn |= kind == CellKind.WORD && TORN_NUMBERS.matcher(row.text(column)).matches();
        }
        if (characters == before) {
          widthsOfWords.add(row.size());
        } else if (rowsWithNumbers++ == 0) {
          headed = widthsOfWords.contains(row.size());
        }
      }
    }
    int evenRows = rowsByWidth.isEmpty() ? 0 : Collections.max(rowsByWidth.values());
    // A number or two in a title is no evidence, and neither are the spaces in it.
    if (evenRows == 1 && rows > 2 && head.get(head.size() - 1).size() == 1) {
      return new Fit(0, 0, false);
    }
    return new Fit(rowsWithNumbers * 4 >= rows ? characters : 0, evenRows, headed && !torn);
  }

  /**
   * How well a separator suits the first rows.
   *
   * @param characters how many lie in numbers
   * @param evenRows how many rows have the commonest width
   * @param headed whether a row of words is as wide as the first row with numbers, and no cell
   *     looks like the halves of two numbers
   */
  private record Fit(long characters, int evenRows, boolean headed) {
    boolean beats(Fit other) {
      return characters != other.characters
          ? characters > other.characters
          : evenRows > other.evenRows;
    }

    /**
     * Tells whether this separator should be kept even if spaces score higher. Splitting cells like
     * "Group 1" at their spaces finds more numbers, but no better table.
     */
    boolean outranksSpaces(char separator, Fit spaces) {
      return characters > 0 && evenRows >= spaces.evenRows && (headed || separator != ',');
    }
  }
}

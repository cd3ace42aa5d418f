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
import org.covscatter.Note;
import org.covscatter.data.internal.io.InputFile;
import org.covscatter.data.internal.notes.ReadError;
import org.covscatter.data.internal.notes.ReadNote;
import org.covscatter.internal.messages.UserOption;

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
   * Matches halves of two numbers, such as the {@code 5;2} left by splitting {@code 1,5;2,5} at
   * commas.
   */
  private static final Pattern JOINED_NUMBERS =
      Pattern.compile("[-+\\d.,eE%\\t;| ]*\\d%?[\\t;| ]+[-+]?\\d[-+\\d.,eE%\\t;| ]*");

  private Separators() {}

  /**
   * Chooses the separator that gives every line the same number of cells. If several do, or none,
   * it chooses the one that puts the most characters in numbers: {@code 1,5;2,5} has two at commas,
   * and six at semicolons. Without numbers, the most rows of one width decide.
   */
  static DelimitedRows detect(InputFile input, String sample, TextHints hints) throws IOException {
    Matcher declared = SEP_LINE.matcher(sample);
    boolean sepLine = declared.lookingAt();
    Character given = hints.separator();
    LineRange lines = hints.lines();
    if (given != null || sepLine) {
      char separator = given != null ? given : declared.group(1).charAt(0);
      return new DelimitedRows(input, separator, sepLine, lines, List.of());
    }
    DelimitedRows best = new DelimitedRows(input, ',', false, lines, List.of());
    Score bestScore = Score.NONE;
    char tied = 0;
    boolean commasFit = false;
    for (char separator : CANDIDATES) {
      if (sample.indexOf(separator) < 0 && sample.length() < TextFormats.SAMPLE_CHARACTERS / 4) {
        continue;
      }
      DelimitedRows rows = new DelimitedRows(input, separator, false, lines, List.of());
      Score score = score(head(rows));
      commasFit |= separator == ',' && score.sameWidthRows > 2 && !score.splitsNumbers;
      if (separator == ' ' && bestScore.outranksSpaces(best.separator(), score)) {
        break;
      } else if (score.beats(bestScore)) {
        best = rows;
        bestScore = score;
        tied = 0;
      } else if (score.complete
          && !bestScore.beats(score)
          && separator != ' '
          && best.separator() != '\t') {
        tied = separator;
      }
    }
    if (tied != 0) {
      throw InvalidInputException.of(
          ReadError.AMBIGUOUS_SEPARATOR,
          "%s splits equally well at '%c' and at '%c'; say which with %s",
          input.name(),
          best.separator(),
          tied,
          UserOption.SEPARATORS);
    }
    return best.separator() == ' ' && commasFit
        ? best.withNote(
            Note.of(
                ReadNote.SPLIT_AT_SPACES,
                "split %s at its spaces, not its commas (if that is wrong, give %s)",
                input.name(),
                UserOption.SEPARATORS))
        : best;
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

  private static Score score(List<Cells> head) {
    NumberParser parser = new NumberParser(MissingCodes.NONE);
    Map<Integer, Integer> rowsByWidth = new HashMap<>();
    Set<Integer> widthsOfWords = new HashSet<>();
    long characters = 0;
    boolean hasHeader = false;

    boolean splitsNumbers = false;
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
          CellKind kind = Notation.parseWithSymbols(row, column, parser);
          characters += kind.isNumber() ? row.length(column) : 0;

          splitsNumbers |=
              kind == CellKind.WORD
                  && row.length(column) < 400
                  && JOINED_NUMBERS.matcher(row.text(column)).matches();
        }
        if (characters == before) {
          widthsOfWords.add(row.size());
        } else if (rowsWithNumbers++ == 0) {
          hasHeader = widthsOfWords.contains(row.size());
        }
      }
    }
    int sameWidthRows = rowsByWidth.isEmpty() ? 0 : Collections.max(rowsByWidth.values());
    // A number or two in a title is no evidence, and neither are the spaces in it.
    if (sameWidthRows == 1 && rows > 2 && head.get(head.size() - 1).size() == 1) {
      return Score.NONE;
    }
    long numeric = rowsWithNumbers * 4 >= rows ? characters : 0;
    return new Score(
        numeric,
        sameWidthRows,
        hasHeader && !splitsNumbers,
        rows > 1 && sameWidthRows == rows && !splitsNumbers,
        splitsNumbers);
  }

  /**
   * How well a separator suits the first rows.
   *
   * @param characters how many lie in numbers
   * @param sameWidthRows how many rows have the commonest width
   * @param hasHeader whether a row of words is as wide as the first row with numbers, and no cell
   *     looks like the halves of two numbers
   * @param complete whether all lines have one width, and no cell splits numbers
   * @param splitsNumbers whether a cell is nothing but numbers with another separator between them
   */
  private record Score(
      long characters,
      int sameWidthRows,
      boolean hasHeader,
      boolean complete,
      boolean splitsNumbers) {
    static final Score NONE = new Score(0, 0, false, false, false);

    boolean beats(Score other) {
      if (complete != other.complete) {
        return complete;
      }
      return characters != other.characters
          ? characters > other.characters
          : sameWidthRows > other.sameWidthRows;
    }

    /**
     * Tells whether this separator should be kept even if spaces score higher. Splitting cells like
     * "Group 1" at their spaces finds more numbers, but no better table.
     */
    boolean outranksSpaces(char separator, Score spaces) {
      return (characters > 0
              && sameWidthRows >= spaces.sameWidthRows
              && (hasHeader || separator != ','))
          || (hasHeader && 2 * sameWidthRows > spaces.sameWidthRows);
    }
  }
}

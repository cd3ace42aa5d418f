package org.covscatter.data.internal.text;

import java.io.BufferedReader;
import java.io.IOException;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.covscatter.InvalidInputException;
import org.covscatter.data.internal.io.InputFile;
import org.covscatter.data.internal.io.TextDecoder;
import org.covscatter.internal.words.Text;

/**
 * What the {@code @} lines of a {@code .ts} file declare.
 *
 * @param dataLine the line of {@code @data}
 * @param channels the number of channels, or 0 if it is not declared
 * @param length the length of each, or 0 if it is not declared
 * @param classes the declared classes as {@link #key} spells them, of which there may be none
 */
record TsMetadata(
    long dataLine,
    int channels,
    int length,
    boolean hasClasses,
    boolean hasNumbers,
    Set<String> classes) {
  private static final Pattern TAG =
      Pattern.compile(
          "(?i)@(problemName|timeStamps|missing|univariate|dimensions?|equalLength|seriesLength|classLabel|targetLabel) .*|@data");
  private static final Pattern SPACE = Pattern.compile("\\h");
  private static final Pattern NUMBER = Pattern.compile("[-+]?\\d+(\\.\\d+)?([eE][-+]?\\d{1,3})?");

  /** Tells whether a text, which starts with {@code sample}, opens with this format's tags. */
  static boolean matches(InputFile input, String sample) throws IOException {
    if (!isComment(sample.strip()) && !sample.strip().startsWith("@")) {
      return false;
    }
    try (BufferedReader text = open(input)) {
      for (String line = text.readLine(); line != null; line = text.readLine()) {
        String content = withPlainSpaces(line);
        if (TAG.matcher(content).matches()) {
          return true;
        } else if (!isComment(content) && !content.startsWith("@")) {
          return false;
        }
      }
    }
    return false;
  }

  static BufferedReader open(InputFile input) throws IOException {
    return new BufferedReader(new TextDecoder(input, true, "\n"));
  }

  /**
   * Tells whether a line is blank or a comment. Files that were converted from ARFF keep its {@code
   * %} comments.
   */
  static boolean isComment(String line) {
    return line.isEmpty() || line.startsWith("#") || line.startsWith("%");
  }

  /** Text that was copied from a web page may have no-break spaces between its words. */
  static String withPlainSpaces(String text) {
    return SPACE.matcher(text).replaceAll(" ").strip();
  }

  /** Reads up to {@code @data}, and leaves the text at the line after it. */
  static TsMetadata read(String file, BufferedReader text) throws IOException {
    Map<String, String> values = new HashMap<>();
    long number = 1;
    for (String line = text.readLine(); line != null; line = text.readLine(), number++) {
      String[] parts = withPlainSpaces(line).split(" +", 2);
      if (parts[0].equalsIgnoreCase("@data") && parts.length == 1) {
        return new Tags(file, values).metadata(number);
      } else if (parts[0].equalsIgnoreCase("@data")) {
        throw InvalidInputException.of(
            "%s, line %d: @data must be alone on its line", file, number);
      } else if (parts[0].startsWith("@")) {
        values.put(parts[0].toLowerCase(Locale.ROOT), parts.length > 1 ? parts[1] : "");
      } else if (!isComment(parts[0])) {
        break;
      }
    }
    throw InvalidInputException.of("%s is a .ts file with no line @data above its series", file);
  }

  static InvalidInputException timeStamps(String file) {
    return InvalidInputException.of(
        "%s has series with time stamps, which are not read; resample them to the same times, and save them without the stamps",
        file);
  }

  boolean hasLabels() {
    return hasClasses || hasNumbers;
  }

  boolean allows(String label) {
    return classes.isEmpty() || label.equals("?") || classes.contains(key(label));
  }

  /** Writers differ in letter case, and in whether a class is 1 or 1.0. */
  private static String key(String label) {
    return NUMBER.matcher(label).matches()
        ? new BigDecimal(label).stripTrailingZeros().toString()
        : label.toLowerCase(Locale.ROOT);
  }

  /** The text after each tag, by the tag in lower case. */
  private record Tags(String file, Map<String, String> values) {
    TsMetadata metadata(long dataLine) {
      boolean classes = isTrue("@classLabel", false);
      boolean numbers = isTrue("@targetLabel", false);
      if (isTrue("@timeStamps", false)) {
        throw timeStamps(file);
      } else if (classes && numbers) {
        throw InvalidInputException.of(
            "%s declares both @classLabel and @targetLabel, but a series has one label", file);
      }
      int channels = Math.max(count("@dimensions"), count("@dimension"));
      return new TsMetadata(
          dataLine,
          channels == 0 && isTrue("@univariate", false) ? 1 : channels,
          isTrue("@equalLength", true) ? count("@seriesLength") : 0,
          classes,
          numbers,
          Arrays.stream(text("@classLabel").split(" +"))
              .skip(1)
              .filter(name -> classes)
              .map(TsMetadata::key)
              .collect(Collectors.toSet()));
    }

    private String text(String tag) {
      return values.getOrDefault(tag.toLowerCase(Locale.ROOT), "");
    }

    private boolean isTrue(String tag, boolean byDefault) {
      String word = text(tag).split(" ", 2)[0];
      if (!word.matches("(?i)true|false|")) {
        throw InvalidInputException.of(
            "%s: %s must be true or false, not %s", file, tag, Text.quote(word));
      }
      return word.isEmpty() ? byDefault : Boolean.parseBoolean(word);
    }

    private int count(String tag) {
      if (!text(tag).matches("\\d{0,9}")) {
        throw InvalidInputException.of(
            "%s: %s must be a count, not %s", file, tag, Text.quote(text(tag)));
      }
      return text(tag).isEmpty() ? 0 : Integer.parseInt(text(tag));
    }
  }
}

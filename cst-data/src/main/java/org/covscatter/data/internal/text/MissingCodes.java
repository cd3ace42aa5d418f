package org.covscatter.data.internal.text;

import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.DoubleStream;
import org.covscatter.internal.words.CellText;

/**
 * The codes for a missing value that the user gave. A code that is a number matches by value, so
 * -99 also matches -99.0. Any other matches as text, in any letter case.
 */
public final class MissingCodes {
  public static final MissingCodes NONE = new MissingCodes(Set.of(), new double[0]);

  private final Set<String> words;
  private final double[] numbers;

  private MissingCodes(Set<String> words, double[] numbers) {
    this.words = words;
    this.numbers = numbers;
  }

  public static MissingCodes of(List<String> codes) {
    NumberParser parser = new NumberParser(NONE);
    Set<String> words = new HashSet<>();
    DoubleStream.Builder numbers = DoubleStream.builder();
    for (String code : codes) {
      char[] chars = code.strip().toCharArray();
      if (parser.parse(chars, 0, chars.length, false).isNumber()) {
        numbers.add(parser.value());
      } else {
        words.add(CellText.folded(code.strip()));
      }
    }
    return new MissingCodes(words, numbers.build().toArray());
  }

  /** Returns the codes as an array of 32-bit floats would hold them. */
  public MissingCodes asFloats() {
    return new MissingCodes(words, Arrays.stream(numbers).map(code -> (float) code).toArray());
  }

  public boolean has(double value) {
    for (double code : numbers) {
      if (code == value) {
        return true;
      }
    }
    return false;
  }

  public boolean has(char[] chars, int from, int to) {
    return !words.isEmpty() && words.contains(CellText.folded(new String(chars, from, to - from)));
  }

  /** Turns each code among the first {@code count} values into NaN. */
  public void replaceWithNaN(double[] values, int count) {
    for (int index = 0; numbers.length > 0 && index < count; index++) {
      values[index] = has(values[index]) ? Double.NaN : values[index];
    }
  }
}

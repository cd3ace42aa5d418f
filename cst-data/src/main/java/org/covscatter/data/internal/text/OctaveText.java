package org.covscatter.data.internal.text;

import java.io.BufferedReader;
import java.io.IOException;
import java.util.List;
import java.util.regex.Pattern;
import org.covscatter.InvalidInputException;
import org.covscatter.data.internal.io.InputFile;
import org.covscatter.data.internal.io.TextDecoder;
import org.covscatter.data.internal.notes.ReadError;

/** The text that Octave's {@code save} writes by default, which only looks like one table. */
final class OctaveText {
  private static final Pattern START =
      Pattern.compile(
          "# Created by Octave|(#.*\\R)?# name: \\w+\\R# type: [\\w ]*(matrix|scalar|string|cell|struct|range|bool)\\R");
  private static final Pattern STRUCTURE = Pattern.compile("# (type|ndims|nnz):.*");
  private static final Pattern PLAIN = Pattern.compile("# type: (global )?(float )?matrix\\s*");

  private OctaveText() {}

  /** Refuses such a file, unless it holds one plain matrix, whose lines are its rows. */
  static void refuseUnlessOneMatrix(InputFile input, String sample) throws IOException {
    if (!sample.startsWith("#") || !START.matcher(sample).lookingAt()) {
      return;
    }
    try (BufferedReader text = new BufferedReader(new TextDecoder(input, false, "\n"))) {
      List<String> types = text.lines().filter(STRUCTURE.asMatchPredicate()).limit(2).toList();
      if (types.size() > 1 || !types.stream().allMatch(PLAIN.asMatchPredicate())) {
        throw InvalidInputException.of(
            ReadError.UNSUPPORTED_FORMAT,
            "%s is in Octave's text format, which is read only if it holds a single plain matrix; save it in Octave with save -v7",
            input.name());
      }
    }
  }
}

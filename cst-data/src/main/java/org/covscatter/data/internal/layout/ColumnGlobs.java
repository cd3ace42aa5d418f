package org.covscatter.data.internal.layout;

import java.util.ArrayList;
import java.util.List;
import org.covscatter.InvalidInputException;
import org.covscatter.internal.messages.UserOption;
import org.covscatter.internal.words.Glob;
import org.covscatter.internal.words.Text;

/** Compiles the patterns of column names that the reader's options take. */
public final class ColumnGlobs {
  private ColumnGlobs() {}

  /** Compiles each pattern as {@link Glob} does, and names the option if one is malformed. */
  public static List<Glob> of(List<String> patterns, UserOption option, List<String> names) {
    List<Glob> globs = new ArrayList<>();
    for (String pattern : patterns) {
      try {
        globs.add(new Glob(pattern, option.key(), names));
      } catch (InvalidInputException e) {
        InvalidInputException named =
            InvalidInputException.of("%s %s has a bad range", option, Text.quote(pattern));
        named.initCause(e);
        throw named;
      }
    }
    return globs;
  }
}

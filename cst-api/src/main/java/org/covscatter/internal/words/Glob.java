package org.covscatter.internal.words;

import java.util.Collection;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;
import java.util.stream.Collectors;
import org.covscatter.InvalidInputException;

/** A pattern for column names, in any letter case: {@code *}, {@code ?} and {@code [abc]}. */
public final class Glob {
  private static final Pattern TOKEN = Pattern.compile("\\*+|\\[!?[\\w-]+]|.", Pattern.DOTALL);

  private final String text;
  private final Pattern pattern;

  /**
   * Compiles a pattern. If it is exactly one of {@code names}, it matches only that name, whatever
   * characters are in it.
   */
  public Glob(String glob, String option, Collection<String> names) {
    text = CellText.composed(glob.strip());
    try {
      pattern =
          names.contains(text)
              ? Pattern.compile(text, Pattern.LITERAL)
              : Pattern.compile(
                  TOKEN
                      .matcher(text)
                      .results()
                      .map(token -> regex(token.group()))
                      .collect(Collectors.joining()),
                  Pattern.CASE_INSENSITIVE | Pattern.UNICODE_CASE | Pattern.DOTALL);
    } catch (PatternSyntaxException e) {
      throw new InvalidInputException(option + " " + Text.quote(glob) + " has a bad range", e);
    }
  }

  private static String regex(String token) {
    if (token.startsWith("*")) {
      return ".*";
    } else if (token.startsWith("[") && token.length() > 1) {
      return token.replace('!', '^');
    }
    return token.equals("?") ? "." : Pattern.quote(token);
  }

  public String text() {
    return text;
  }

  public boolean matches(String name) {
    return spellsOut(name) || pattern.matcher(name).matches();
  }

  /** Tells whether the pattern is this very name, rather than a wildcard that matches it. */
  public boolean spellsOut(String name) {
    return pattern.flags() == Pattern.LITERAL ? text.equals(name) : text.equalsIgnoreCase(name);
  }
}

package org.covscatter.report.internal;

import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.covscatter.Note;
import org.covscatter.internal.messages.UserOption;

/** The command's words for the options that notes and errors advise. */
public final class Flags {
  /**
   * Matches a reader's method with its argument, or else a user's text in quotes, which must stay
   * as it is.
   */
  private static final Pattern ADVICE =
      Pattern.compile(
          "(?<!\\w)'[^']*'|(?<!\\S)(ids|headerRows|headerRanges|stack|testData|lines|separators|arrays|missing|features|exclude|labels|target|missingCodes|transpose|encoding|sheets|group|graph|folds|foldsByGroup|classes|order|crossFit|metric|classWeight)\\((?:List\\.of\\(\"?([\\d-]+|none)\"?\\)|(?:MissingValues\\.)?([\\d-]*|DROP|MEAN|none))\\)(?![.]\\w)");

  private static final Map<String, String> RENAMED =
      Map.ofEntries(
          Map.entry("ids", "id"),
          Map.entry("headerRows", "header-row"),
          Map.entry("headerRanges", "header-row"),
          Map.entry("testData", "test"),
          Map.entry("missingCodes", "na"),
          Map.entry("separators", "separator"),
          Map.entry("arrays", "array"),
          Map.entry("sheets", "sheet"),
          Map.entry("foldsByGroup", "folds each"),
          Map.entry("crossFit", "cross-fit"),
          Map.entry("classWeight", "class-weight"),
          Map.entry("classes", "task classification"));

  /** Names each option as the command does. */
  public static final Note.Wording WORDING =
      (option, value, inJava) ->
          Optional.of(
              flag(UserOption.withKey(option))
                  .map(flag -> (flag + " " + value).strip())
                  .orElse(inJava));

  private Flags() {}

  /** Returns nothing where Java's words suit the command too. */
  private static Optional<String> flag(UserOption option) {
    return Optional.ofNullable(
        switch (option) {
          case GRAPH_ARRAY -> "name the graph's variable with --array graph=NAME";
          case IDS -> "--id";
          case NO_IDS -> "--id none";
          case HEADER_ROWS, HEADER_ROW, HEADER_RANGE -> "--header-row";
          case LINE_RANGE -> "--lines";
          case DROP_MISSING -> "--missing drop";
          case FILL_MISSING -> "--missing mean";
          case MISSING_CODES -> "--na";
          case SEPARATORS -> "--separator";
          case ARRAYS -> "--array";
          case SHEETS -> "--sheet";
          case FOLDS_BY_GROUP -> "--folds each";
          case CLASSES -> "--task classification";
          case GRAPH,
              CROSS_FIT,
              FOLDS,
              GROUP,
              ORDER,
              METRIC,
              CLASS_WEIGHT,
              TEST,
              STACK,
              LINES,
              MISSING,
              FEATURES,
              EXCLUDE,
              LABELS,
              TARGET,
              TRANSPOSE,
              ENCODING ->
              "--" + option.key();
          case SEED,
              CLAIMS,
              CASE,
              PLUGIN_CLASS,
              RESPONSE,
              IGNORES_SPECTRUM,
              WAVELETS,
              OPERATOR,
              PRUNING,
              ESTIMATOR,
              NEW_COVARIANCE,
              HEAP,
              PLUGINS,
              ND4J_RUNTIME ->
              null;
        });
  }

  /** Turns "give headerRows(List.of(3))" into "give --header-row 3". */
  public static String inPlaceOfMethods(String message) {
    return ADVICE
        .matcher(message)
        .replaceAll(
            match -> {
              String method = match.group(1);
              if (method == null) {
                return Matcher.quoteReplacement(match.group());
              }
              String value = match.group(match.group(2) == null ? 3 : 2).toLowerCase(Locale.ROOT);
              return ("--" + RENAMED.getOrDefault(method, method) + " " + value).strip();
            });
  }
}

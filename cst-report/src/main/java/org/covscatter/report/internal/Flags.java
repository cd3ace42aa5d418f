package org.covscatter.report.internal;

import java.util.Optional;
import org.covscatter.Note;
import org.covscatter.internal.messages.UserOption;

/** The command's words for the options that notes and errors advise. */
public final class Flags {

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
}

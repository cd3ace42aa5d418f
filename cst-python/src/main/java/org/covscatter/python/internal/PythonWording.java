package org.covscatter.python.internal;

import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.covscatter.Note;
import org.covscatter.internal.messages.UserOption;

/** The Python package's words for the options that notes and errors advise. */
public final class PythonWording implements Note.Wording {
  public static final PythonWording INSTANCE = new PythonWording(Set.of());

  /** The words of {@code profile}, which lacks the options of {@code evaluate}. */
  public static final PythonWording OF_PROFILE =
      new PythonWording(
          Set.of(
              UserOption.FOLDS,
              UserOption.FOLDS_BY_GROUP,
              UserOption.ORDER,
              UserOption.METRIC,
              UserOption.CLASS_WEIGHT,
              UserOption.TEST));

  private final Set<UserOption> lacking;

  private PythonWording(Set<UserOption> lacking) {
    this.lacking = lacking;
  }

  /** Returns nothing for an option that the package lacks, so that it is never advised. */
  @Override
  public Optional<String> of(String option, String value, String inJava) {
    if (lacking.contains(UserOption.withKey(option))) {
      return Optional.empty();
    }
    return Optional.ofNullable(
        switch (UserOption.withKey(option)) {
          case WAVELETS, OPERATOR, PRUNING, ESTIMATOR -> option + "=\"" + value + "\"";
          case GRAPH, FOLDS, ORDER, METRIC, CLASS_WEIGHT, TEST ->
              option.replace('-', '_') + "=" + value;
          case FOLDS_BY_GROUP -> "folds=\"each\"";
          case CROSS_FIT -> "fit_transform with cross_fit=" + value;
          case GROUP -> "groups=";
          case CLASSES -> "y as texts";
          case HEAP -> "-Xmx in COVSCATTER_JAVA_OPTS";
          case PLUGINS -> "give its jar to covscatter.add_plugins";
          case ND4J_RUNTIME -> "ND4J's own runtime, which is not included";
          case SEED -> "seed=" + value;
          // The case always follows, as the next argument of the same call.
          case CLAIMS -> "claims=[" + literal(value) + "],";
          case CASE -> "case=" + literal(value);
          case PLUGIN_CLASS -> pluginClass(value);
          case RESPONSE -> "responses()";
          case IGNORES_SPECTRUM -> "ignores_spectrum";
          case GRAPH_ARRAY,
              NO_IDS,
              HEADER_ROW,
              HEADER_RANGE,
              LINE_RANGE,
              DROP_MISSING,
              FILL_MISSING,
              NEW_COVARIANCE,
              IDS,
              HEADER_ROWS,
              STACK,
              LINES,
              SEPARATORS,
              ARRAYS,
              SHEETS,
              MISSING,
              MISSING_CODES,
              FEATURES,
              EXCLUDE,
              LABELS,
              TARGET,
              TRANSPOSE,
              ENCODING ->
              null;
        });
  }

  private static String literal(String text) {
    return "'" + text.replace("\\", "\\\\").replace("'", "\\'") + "'";
  }

  private static String pluginClass(String name) {
    return Map.of(
            PythonFamily.class.getName(),
            "your Python family",
            PythonAggregation.class.getName(),
            "your Python aggregation",
            PythonEstimator.class.getName(),
            "your Python estimator",
            SklearnMethod.class.getName(),
            "your scikit-learn estimator")
        .getOrDefault(name, name);
  }
}

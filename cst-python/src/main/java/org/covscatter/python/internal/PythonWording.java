package org.covscatter.python.internal;

import java.util.Optional;
import org.covscatter.Note;
import org.covscatter.internal.messages.UserOption;

/** The Python package's words for the options that notes and errors advise. */
public final class PythonWording implements Note.Wording {
  public static final PythonWording INSTANCE = new PythonWording();

  private PythonWording() {}

  /** Returns nothing for an option that the package lacks, so that it is never advised. */
  @Override
  public Optional<String> of(String option, String value, String inJava) {
    return Optional.ofNullable(
        switch (UserOption.withKey(option)) {
          case WAVELETS, OPERATOR, PRUNING, ESTIMATOR -> option + "=\"" + value + "\"";
          case GRAPH -> "graph=";
          case GROUP -> "groups=";
          case CLASSES -> "y as texts";
          case HEAP -> "-Xmx in COVSCATTER_JAVA_OPTS";
          case PLUGINS -> "give its jar to covscatter.add_plugins";
          case ND4J_RUNTIME -> "ND4J's own runtime, which is not included";
          case SEED -> "seed=" + value;
          // The case always follows, as the next argument of the same call.
          case CLAIMS -> "claims=[" + literal(value) + "],";
          case CASE -> "case=" + literal(value);
          case PLUGIN_CLASS ->
              value.equals(PythonFamily.class.getName()) ? "your Python family" : value;
          case RESPONSE -> "responses()";
          case IGNORES_SPECTRUM -> "ignores_spectrum";
          case GRAPH_ARRAY,
              NO_IDS,
              HEADER_ROW,
              HEADER_RANGE,
              LINE_RANGE,
              DROP_MISSING,
              FILL_MISSING,
              CROSS_FIT,
              NEW_COVARIANCE,
              FOLDS,
              FOLDS_BY_GROUP,
              ORDER,
              METRIC,
              CLASS_WEIGHT,
              TEST,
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
}

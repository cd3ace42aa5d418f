package org.covscatter.internal.messages;

import java.io.Serializable;
import java.util.Locale;

/**
 * An option that a note or an error may advise. Give it to a message's format as an argument, alone
 * or {@link #with} a value. Java's wording is here; the command's is in {@code Flags}, and Python's
 * in {@code PythonWording}.
 */
public enum UserOption {
  // A verification's report names these three as the command does, in Java too.
  SEED("--seed %s"),
  CLAIMS("--claims %s"),
  CASE("--case '%s'"),
  // A plugin's class and a family's methods have other names if it is written in Python.
  PLUGIN_CLASS("%s"),
  RESPONSE("response()"),
  IGNORES_SPECTRUM("ignoresSpectrum()"),
  // The settings of a transform, a study and a table.
  GRAPH_ARRAY("name the graph's variable"),
  WAVELETS("the family %s"),
  OPERATOR("the operator %s"),
  PRUNING("pruning such as %s"),
  ESTIMATOR("the estimator %s"),
  GRAPH("graph(%s)"),
  CROSS_FIT("crossFit(%s)"),
  NEW_COVARIANCE("withCovarianceOf"),
  HEAP("-Xmx"),
  PLUGINS("add its jar to the class path"),
  ND4J_RUNTIME("ND4J on the class path, such as org.nd4j:nd4j-native"),
  FOLDS("folds(%s)"),
  FOLDS_BY_GROUP("foldsByGroup()"),
  CLASSES("classes()"),
  GROUP("group(%s)"),
  ORDER("order(%s)"),
  METRIC("metric(%s)"),
  CLASS_WEIGHT("classWeight(%s)"),
  TEST("testData()"),
  IDS("ids(%s)"),
  NO_IDS("ids(List.of(\"none\"))"),
  HEADER_ROWS("headerRows(%s)"),
  HEADER_ROW("headerRows(List.of(%s))"),
  HEADER_RANGE("headerRanges(List.of(\"%s\"))"),
  STACK("stack()"),
  LINES("lines(%s)"),
  LINE_RANGE("lines(List.of(\"%s\"))"),
  SEPARATORS("separators(%s)"),
  ARRAYS("arrays(%s)"),
  SHEETS("sheets(%s)"),
  MISSING("missing(%s)"),
  DROP_MISSING("missing(MissingValues.DROP)"),
  FILL_MISSING("missing(MissingValues.MEAN)"),
  MISSING_CODES("missingCodes(%s)"),
  FEATURES("features(%s)"),
  EXCLUDE("exclude(%s)"),
  LABELS("labels(%s)"),
  TARGET("target(%s)"),
  TRANSPOSE("transpose(%s)"),
  ENCODING("encoding(%s)");

  private final String inJava;

  UserOption(String inJava) {
    this.inJava = inJava;
  }

  /** Returns the name that front ends know it by, such as {@code class-weight}. */
  public String key() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  /** Returns the option with this {@link #key}. */
  public static UserOption withKey(String key) {
    return valueOf(key.toUpperCase(Locale.ROOT).replace('-', '_'));
  }

  /** Returns the advice to give this option a value. */
  public Advice with(Object value) {
    return new Advice(this, value.toString());
  }

  /** An option with the value that is advised, or "" for none. */
  public record Advice(UserOption option, String value) implements Serializable {
    /** Returns Java's wording. */
    @Override
    public String toString() {
      return option.inJava.replace("%s", value);
    }
  }
}

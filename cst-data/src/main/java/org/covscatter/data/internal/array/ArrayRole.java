package org.covscatter.data.internal.array;

/** What an array is wanted for, which decides the variables that could be meant. */
public enum ArrayRole {
  DATA("the table", "matrix of real numbers", "name one with arrays()"),
  LABELS(
      "the labels",
      "vector of real numbers or of text",
      "name one with arrays(), given once a file"),
  GRAPH("the graph", "square matrix of real numbers", "name the graph's variable");

  final String purpose;
  final String form;
  final String advice;

  ArrayRole(String purpose, String form, String advice) {
    this.purpose = purpose;
    this.form = form;
    this.advice = advice;
  }

  boolean fits(Variable variable) {
    return switch (this) {
      case DATA -> variable.isMatrix();
      case LABELS -> variable.isVector();
      case GRAPH -> variable.isSquare();
    };
  }

  /** Tells whether a variable will do if none fits. */
  boolean alsoFits(Variable variable) {
    return this == DATA ? variable.isSeries() : this == LABELS && variable.strings();
  }
}

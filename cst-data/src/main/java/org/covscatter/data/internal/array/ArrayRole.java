package org.covscatter.data.internal.array;

import org.covscatter.internal.messages.Message;
import org.covscatter.internal.messages.UserOption;

/** What an array is wanted for, which decides the variables that could be meant. */
@SuppressWarnings("ImmutableEnumChecker") // A message is immutable.
public enum ArrayRole {
  DATA("the table", "matrix of real numbers", Message.of("name one with %s", UserOption.ARRAYS)),
  LABELS(
      "the labels",
      "vector of real numbers or of text",
      Message.of("name one with %s, given once a file", UserOption.ARRAYS)),
  GRAPH("the graph", "square matrix of real numbers", Message.of("%s", UserOption.GRAPH_ARRAY));

  final String purpose;
  final String form;
  final Message advice;

  ArrayRole(String purpose, String form, Message advice) {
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

  /** Tells whether a variable is a second choice, for when no variable {@link #fits}. */
  boolean fitsAsFallback(Variable variable) {
    return this == DATA ? variable.isSeries() : this == LABELS && variable.strings();
  }
}

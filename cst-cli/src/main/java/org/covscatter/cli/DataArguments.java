package org.covscatter.cli;

/** The help text of the DATA argument, which several commands take. */
final class DataArguments {
  static final String HELP =
      "Tables with one sample a row: delimited text (also gzipped, or - for standard input), .xlsx"
          + " or .npy. Several are joined on their IDs.";

  private DataArguments() {}
}

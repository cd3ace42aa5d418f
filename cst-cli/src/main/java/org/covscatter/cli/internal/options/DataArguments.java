package org.covscatter.cli.internal.options;

/** The help text of the DATA argument, which several commands take. */
public final class DataArguments {
  public static final String HELP =
      "Tables with one sample a row: delimited text (also gzipped, or - for standard input), .xlsx"
          + ", .arff, .ts, .npy, .npz or .mat. Several are joined on their IDs, or stacked.";

  private DataArguments() {}
}

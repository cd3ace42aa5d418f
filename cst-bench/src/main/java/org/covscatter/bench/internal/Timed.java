package org.covscatter.bench.internal;

/** The part of the work that a benchmark times. */
public enum Timed {
  TRANSFORM("transform", ""),
  FIT_AND_TRANSFORM("fitAndTransform", "with the fit"),
  FIT("fit", "the fit alone"),
  INTO_BUFFER("transformInto", "into a buffer"),
  /** A whole process, from CSV to {@code .npy}. */
  COMMAND("command", "CSV to .npy"),
  /** A whole {@code cst evaluate} of one family, on the paper's grid. */
  SEARCH("search", "the paper's search on ten splits"),
  /** A whole {@code cst train} of ridge regression, leaving out each of three groups. */
  GROUPS("groups", "ridge, leaving out each of three groups"),
  /** A whole {@code cst profile} of one family. */
  PROFILE("profile", "its profile on the planted tasks"),
  /** A whole {@code cst evaluate} of the method {@code local}, on given test rows. */
  LOCAL("local", "the method local, on curves of four classes");

  private final String key;
  private final String description;

  Timed(String key, String description) {
    this.key = key;
    this.description = description;
  }

  /** Returns its name in JSON, in the peer, and among {@link TransformBenchmark}'s methods. */
  public String key() {
    return key;
  }

  /** Returns what a table adds to the transform's name. */
  public String description() {
    return description;
  }

  public boolean includesFit() {
    return this != TRANSFORM && this != INTO_BUFFER;
  }

  /** Tells whether it is a whole study, which searches its own settings. */
  public boolean isStudy() {
    return this == SEARCH || this == GROUPS || this == PROFILE || this == LOCAL;
  }

  /** Tells whether the wavelet family can be chosen. */
  public boolean takesFamily() {
    return this != GROUPS && this != LOCAL;
  }
}

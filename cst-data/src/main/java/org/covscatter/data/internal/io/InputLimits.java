package org.covscatter.data.internal.io;

/** Sizes past which input is refused. Each is far above real use, and stated in the manual. */
public final class InputLimits {
  public static final int COLUMNS = 2_000_000;
  public static final int ROWS = 2_000_000_000;
  public static final int LINE_CHARACTERS = 64_000_000;
  public static final int CELL_CHARACTERS = 8_000_000;
  public static final long WORKBOOK_BYTES = 256L << 20;
  public static final long WORKBOOK_UNPACKED_BYTES = 1L << 30;

  /** For an .npz or .mat file as it is stored and unpacked, and for a MATLAB array as doubles. */
  public static final long ARRAY_FILE_BYTES = 1L << 30;

  public static final int ARRAY_VARIABLES = 10_000;

  /** Not a limit on input: the 6 MB of doubles that are handled at a time. */
  public static final int CHUNK_CELLS = 750_000;

  private InputLimits() {}
}

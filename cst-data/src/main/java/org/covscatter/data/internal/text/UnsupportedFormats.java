package org.covscatter.data.internal.text;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.util.List;
import java.util.regex.Pattern;
import org.covscatter.InvalidInputException;
import org.covscatter.data.internal.io.InputFile;
import org.covscatter.data.internal.notes.ReadError;

/** Formats that can't be read, told from their first bytes so that the error can name them. */
public final class UnsupportedFormats {
  private static final String SAVE = "save it as CSV, .xlsx or .npy";
  private static final String SAVE_V7 =
      "save it in MATLAB with save(..., '-v7'), or in Python with ";

  /** Five 32-bit numbers (type, rows, columns, whether complex, the name's length) and a name. */
  private static final String MATLAB_4 =
      "([\\x00-\\x34]\\x00{3}.{8}[\\x00\\x01]\\x00{3}[\\x02-\\x40]\\x00{3}"
          + "|\\x00\\x00[\\x03\\x04].{9}\\x00{3}[\\x00\\x01]\\x00{3}[\\x02-\\x40])[A-Za-z]\\w*\\x00";

  /** Up to Stata 12: the release, the byte order, the type of file, and a zero. */
  private static final String OLD_STATA = "[\\x66-\\x73][\\x01\\x02]\\x01\\x00";

  private static final String SAS =
      "\\x00{12}\\xc2\\xea\\x81\\x60\\xb3\\x14\\x11\\xcf\\xbd\\x92\\x08\\x00";

  private static final List<Format> FORMATS =
      List.of(
          new Format("\\xd0\\xcf\\x11\\xe0", "an old .xls or a password-protected workbook", SAVE),
          new Format("PAR1\\x15", "a Parquet file", pandas("read_parquet(...)")),
          new Format("\\x89HDF", "an HDF5 file", SAVE),
          new Format(
              "MATLAB 7\\.[03] MAT",
              "a MATLAB 7.3 file",
              SAVE_V7 + "numpy.save(..., h5py.File(...)['X'][()].T)"),
          new Format(
              MATLAB_4, "a MATLAB 4 file", SAVE_V7 + "numpy.save(..., scipy.io.loadmat(...)['X'])"),
          new Format(
              "Octave-1-[LB]", "in Octave's binary format", "save it in Octave with save -v7"),
          new Format("<stata_dta>|" + OLD_STATA, "a Stata file", pandas("read_stata(...)")),
          new Format(SAS, "a SAS file", pandas("read_sas(..., format='sas7bdat')")),
          new Format(
              "HEADER RECORD\\*{7}LIB",
              "a SAS transport (XPORT) file", pandas("read_sas(..., format='xport')")),
          new Format("\\$FL[23]", "an SPSS file", pandas("read_spss(...)")),
          new Format("%PDF-", "a PDF", SAVE),
          new Format("\\xfd7zXZ", "packed with xz", SAVE),
          new Format("BZh91AY", "packed with bzip2", SAVE),
          new Format("\\(\\xb5/\\xfd", "packed with zstd", SAVE));

  private UnsupportedFormats() {}

  /** Refuses a file of such a format, and says how to convert it. */
  public static void refuse(InputFile input) throws IOException {
    String start = new String(input.start(), ISO_8859_1);
    for (Format format : FORMATS) {
      if (Pattern.compile(format.start(), Pattern.DOTALL).matcher(start).lookingAt()) {
        throw InvalidInputException.of(
            ReadError.UNSUPPORTED_FORMAT,
            "%s is %s; %s",
            input.name(),
            format.name(),
            format.advice());
      }
    }
  }

  private static String pandas(String reader) {
    return SAVE + ", as in Python with pandas." + reader + ".to_csv(..., index=False)";
  }

  /** A format, with a regular expression for its first bytes. */
  private record Format(String start, String name, String advice) {}
}

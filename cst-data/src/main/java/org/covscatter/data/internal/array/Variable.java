package org.covscatter.data.internal.array;

import java.io.IOException;
import java.util.List;
import java.util.stream.Collectors;
import org.covscatter.data.internal.io.ByteStore;
import org.covscatter.internal.files.NpyHeader;
import org.covscatter.internal.words.Text;
import org.jspecify.annotations.Nullable;

/**
 * A named array whose values have not been read yet.
 *
 * @param unsupportedType a description of its type, or null if it holds real numbers
 * @param strings whether it is a vector of strings that can be read
 */
record Variable(
    String name,
    List<Long> shape,
    @Nullable String unsupportedType,
    boolean strings,
    Values values) {
  /** The cells of a variable of real numbers or strings. */
  interface Values {
    /** Writes the cells to an empty spool, and returns how they lie there. */
    NpyHeader copyTo(ByteStore spool) throws IOException;
  }

  boolean isMatrix() {
    return unsupportedType == null && shape.size() == 2 && longAxes() == 2;
  }

  /** Tells whether it could be samples, channels and time. */
  boolean isSeries() {
    return unsupportedType == null && shape.size() == 3 && longAxes() >= 2;
  }

  boolean isVector() {
    return unsupportedType == null && shape.size() <= 2 && longAxes() == 1 && !shape.contains(0L);
  }

  boolean isSquare() {
    return isMatrix() && shape.get(0).equals(shape.get(1));
  }

  private long longAxes() {
    return shape.stream().filter(length -> length > 1).count();
  }

  /** Returns the name and shape, as in {@code 'X' (40 x 6)}. */
  String describe() {
    String axes = shape.stream().limit(8).map(String::valueOf).collect(Collectors.joining(" x "));
    String detail;
    if (unsupportedType == null) {
      detail = axes.isEmpty() ? "one number" : axes;
    } else {
      detail = axes.isEmpty() ? unsupportedType : axes + ", " + unsupportedType;
    }
    return Text.quote(name) + " (" + detail + ")";
  }
}

package org.covscatter.spark;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.WeakHashMap;
import java.util.function.LongSupplier;
import org.covscatter.FittedCst;
import org.covscatter.InvalidInputException;

/**
 * Converts a transform to and from the bytes of its model file. Each process parses a given array
 * only once.
 */
final class ModelBytes {
  /**
   * The transforms parsed so far. Arrays compare by identity, so an entry lasts as long as the
   * stage or broadcast that holds its array.
   */
  private static final Map<byte[], FittedCst> PARSED = new WeakHashMap<>();

  /** The eigenvectors of 16,000 columns: with the rest of the file, they just fit in one array. */
  private static final long MOST_CELLS = 16_000L * 16_000;

  private static final long LARGEST_ARRAY = Integer.MAX_VALUE - 8;

  private interface FileAction<T> {
    T apply(Path file) throws IOException;
  }

  private ModelBytes() {}

  /**
   * Refuses, before the fit, a table whose model would be too large. Rows are counted only if the
   * vectors are long enough for that.
   */
  static void requireModelFits(String column, int size, LongSupplier count) {
    if ((long) size * size > MOST_CELLS) {
      long rows = count.getAsLong();
      if (Math.min(rows, size) * size > MOST_CELLS) {
        throw InvalidInputException.of(
            "column '%s' has %,d vectors of length %,d, whose model would pass the 2 GB that a stage"
                + " can hold; fit on at most %,d rows, or on vectors of length 16,000 or less",
            column, rows, size, MOST_CELLS / size);
      }
    }
  }

  static byte[] write(FittedCst cst) {
    return withTemporaryFile(
        file -> {
          cst.save(file);
          if (Files.size(file) > LARGEST_ARRAY) {
            throw InvalidInputException.of(
                "the model has %,d bytes, past the 2 GB that a stage can hold", Files.size(file));
          }
          return Files.readAllBytes(file);
        });
  }

  static synchronized FittedCst read(byte[] bytes) {
    return PARSED.computeIfAbsent(
        bytes, key -> withTemporaryFile(file -> FittedCst.load(Files.write(file, key))));
  }

  private static <T> T withTemporaryFile(FileAction<T> action) {
    try {
      Path file = Files.createTempFile("model", ".cst");
      try {
        return action.apply(file);
      } finally {
        Files.deleteIfExists(file);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}

package org.covscatter.data.internal.array;

import org.covscatter.InvalidInputException;
import org.covscatter.data.internal.io.InputLimits;
import org.covscatter.internal.messages.UserOption;
import org.covscatter.internal.words.ErrorKind;

/** Refuses a size that a file of arrays declares, before anything of that size is made. */
public final class ArrayLimits {
  /**
   * An array may take a sixth of the heap, since decoding holds it twice and temporary stores need
   * heap too.
   */
  private static final int HEAP_SHARE = 6;

  private ArrayLimits() {}

  /**
   * Refuses a size over the limit for array files. {@code subject} starts the message, and ends in
   * a verb such as "unpacks to".
   */
  static void requireSize(String subject, double bytes) {
    if (bytes > InputLimits.ARRAY_FILE_BYTES) {
      throw InvalidInputException.of(
          ErrorKind.TOO_LARGE,
          "%s more than the limit for .mat and .npz files, %,d MiB; save the array alone as .npy",
          subject,
          InputLimits.ARRAY_FILE_BYTES >> 20);
    }
  }

  /** Checks bytes that are held on the heap. */
  public static void requireHeap(String subject, double bytes) {
    long limit = Runtime.getRuntime().maxMemory() / HEAP_SHARE;
    if (bytes > limit) {
      throw InvalidInputException.of(
          ErrorKind.TOO_LARGE,
          "%s takes %,.0f MiB, over the limit of a sixth of the Java heap, %,d MiB; raise that (%s)",
          subject,
          Math.ceil(bytes / (1 << 20)),
          limit >> 20,
          UserOption.HEAP);
    }
  }

  static void requireCount(String file, int variables) {
    if (variables > InputLimits.ARRAY_VARIABLES) {
      throw tooMany(file);
    }
  }

  static InvalidInputException tooMany(String file) {
    return InvalidInputException.of(
        ErrorKind.TOO_LARGE,
        "%s lists more variables than the limit, %,d; save the array alone",
        file,
        InputLimits.ARRAY_VARIABLES);
  }
}

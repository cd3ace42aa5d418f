package org.covscatter.spark;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.WeakHashMap;
import org.covscatter.FittedCst;

/** A transform as the bytes of its model file. Each process opens a given array only once. */
final class ModelBytes {
  /** Arrays compare by identity, so an entry lasts as long as its stage or broadcast does. */
  private static final Map<byte[], FittedCst> OPENED = new WeakHashMap<>();

  private interface FileUse<T> {
    T apply(Path file) throws IOException;
  }

  private ModelBytes() {}

  static byte[] write(FittedCst cst) {
    return withTemporaryFile(
        file -> {
          cst.save(file);
          return Files.readAllBytes(file);
        });
  }

  static synchronized FittedCst read(byte[] bytes) {
    return OPENED.computeIfAbsent(
        bytes, key -> withTemporaryFile(file -> FittedCst.load(Files.write(file, key))));
  }

  private static <T> T withTemporaryFile(FileUse<T> use) {
    try {
      Path file = Files.createTempFile("model", ".cst");
      try {
        return use.apply(file);
      } finally {
        Files.deleteIfExists(file);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}

package org.covscatter.blas.internal.openblas;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.net.URL;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.zip.CRC32;
import org.covscatter.internal.files.AtomicFile;
import org.jspecify.annotations.Nullable;

/**
 * OpenBLAS and the Fortran runtime that it needs, unpacked from their jar.
 *
 * @param runtime the libraries that OpenBLAS needs, each before those that need it
 * @param openBlas the library itself
 */
record LibraryFiles(List<Path> runtime, Path openBlas) {
  private static final List<String> RUNTIME =
      List.of(
          "libgcc_s.so.1",
          "libquadmath.so.0",
          "libgfortran.so.5",
          "libgcc_s.1.1.dylib",
          "libquadmath.0.dylib",
          "libgfortran.5.dylib");

  /** Returns the folder that this platform's libraries belong in. */
  static Path folder(String platform) throws IOException {
    // The size tells one build from another, even in a fat jar that has lost the version.
    return CacheFolder.named("covscatter-" + platform + "-" + size(library(platform)));
  }

  private static String name(String platform) {
    return platform.startsWith("windows")
        ? "libopenblas.dll"
        : platform.startsWith("macosx") ? "libopenblas.0.dylib" : "libopenblas.so.0";
  }

  private static URL library(String platform) throws FileNotFoundException {
    String name = name(platform);
    URL library = find(platform, name);
    if (library == null) {
      throw new FileNotFoundException("no jar on the class path has " + platform + "/" + name);
    }
    return library;
  }

  /** Unpacks what the folder lacks. Other processes may do so too. */
  static LibraryFiles unpack(String platform, Path folder) throws IOException {
    List<Path> runtime = new ArrayList<>();
    for (String part : RUNTIME) {
      URL source = find(platform, part);
      if (source != null) {
        runtime.add(copy(source, folder.resolve(part), false));
      }
    }
    return new LibraryFiles(
        runtime,
        copy(library(platform), folder.resolve(name(platform)), platform.startsWith("linux")));
  }

  private static @Nullable URL find(String platform, String name) {
    return LibraryFiles.class
        .getClassLoader()
        .getResource("org/bytedeco/openblas/" + platform + "/" + name);
  }

  private static long size(URL source) throws IOException {
    return source.openConnection().getContentLengthLong();
  }

  /**
   * A damaged file would crash the process that loads it, or give wrong numbers, so it is written
   * again.
   */
  private static Path copy(URL source, Path target, boolean isolate) throws IOException {
    Path record = target.resolveSibling(target.getFileName() + ".crc");
    if (!Files.isRegularFile(target)
        || !Files.isRegularFile(record)
        || !Files.readString(record, ISO_8859_1).equals(checksum(target))) {
      try (InputStream in = source.openStream();
          AtomicFile file = AtomicFile.create(target)) {
        byte[] bytes = in.readAllBytes();
        if (isolate) {
          ElfIsolation.isolate(bytes);
        }
        file.stream().write(bytes);
        file.commit();
      }
      AtomicFile.write(record, checksum(target));
    }
    return target;
  }

  private static String checksum(Path file) throws IOException {
    CRC32 sum = new CRC32();
    ByteBuffer block = ByteBuffer.allocateDirect(1 << 18);
    try (FileChannel channel = FileChannel.open(file)) {
      while (channel.read(block.clear()) >= 0) {
        sum.update(block.flip());
      }
    }
    return Long.toHexString(sum.getValue());
  }
}

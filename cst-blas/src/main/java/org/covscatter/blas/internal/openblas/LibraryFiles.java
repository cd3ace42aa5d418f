package org.covscatter.blas.internal.openblas;

import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.net.URL;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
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

  /** Unpacks what a folder of ours under {@code cache} lacks. Other processes may do so too. */
  static LibraryFiles unpack(String platform, Path cache) throws IOException {
    String name =
        platform.startsWith("windows")
            ? "libopenblas.dll"
            : platform.startsWith("macosx") ? "libopenblas.0.dylib" : "libopenblas.so.0";
    URL library = find(platform, name);
    if (library == null) {
      throw new FileNotFoundException("no jar on the class path has " + platform + "/" + name);
    }
    // The size tells one build from another, even in a fat jar that has lost the version.
    Path folder =
        Files.createDirectories(cache.resolve("covscatter-" + platform + "-" + size(library)));
    List<Path> runtime = new ArrayList<>();
    for (String part : RUNTIME) {
      URL source = find(platform, part);
      if (source != null) {
        runtime.add(copy(source, folder.resolve(part), false));
      }
    }
    return new LibraryFiles(
        runtime, copy(library, folder.resolve(name), platform.startsWith("linux")));
  }

  private static @Nullable URL find(String platform, String name) {
    return LibraryFiles.class
        .getClassLoader()
        .getResource("org/bytedeco/openblas/" + platform + "/" + name);
  }

  private static long size(URL source) throws IOException {
    return source.openConnection().getContentLengthLong();
  }

  /** A file that is cut short would crash the process that loads it, so it is written again. */
  private static Path copy(URL source, Path target, boolean isolate) throws IOException {
    if (!Files.isRegularFile(target) || Files.size(target) != size(source)) {
      try (InputStream in = source.openStream();
          AtomicFile file = AtomicFile.create(target)) {
        byte[] bytes = in.readAllBytes();
        if (isolate) {
          ElfIsolation.isolate(bytes);
        }
        file.stream().write(bytes);
        file.commit();
      }
    }
    return target;
  }
}

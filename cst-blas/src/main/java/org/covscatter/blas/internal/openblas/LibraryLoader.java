package org.covscatter.blas.internal.openblas;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import com.sun.jna.Library;
import com.sun.jna.Native;
import com.sun.jna.NativeLibrary;
import com.sun.jna.Platform;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.bytedeco.javacpp.Loader;
import org.jspecify.annotations.Nullable;

/**
 * Unpacks OpenBLAS and opens it so that no other library sees it. It loads nothing through JavaCPP,
 * whose first loads from two threads can deadlock. Only {@link OpenBlas} calls it, and loads under
 * its lock.
 */
final class LibraryLoader {
  private static final String JNA_FOLDER = "jna.tmpdir";
  private static final int RTLD_LAZY = 1;
  private static final int RTLD_LOCAL_ON_MACOS = 4;

  /** JNA closes a library that nothing refers to. */
  private static final List<NativeLibrary> OPEN = new ArrayList<>();

  /** A class that failed to initialise later says only NoClassDefFoundError, without the reason. */
  private static @Nullable LinkageError firstFailure;

  private LibraryLoader() {}

  /** Connects the class's native methods to the library's functions of the same names. */
  @SuppressWarnings("StaticAssignmentOfThrowable") // It is only ever the cause of a new error.
  static void bind(Class<?> functions) {
    String platform = "";
    Path cache = null;
    // An interrupted thread can't write to a file channel.
    boolean interrupted = Thread.interrupted();
    try {
      platform = Loader.Detector.getPlatform();
      cache = LibraryFiles.folder(platform);
      if (firstFailure != null) {
        throw firstFailure;
      }
      LibraryFiles files = LibraryFiles.unpack(platform, cache);
      startJna(cache);
      files.runtime().forEach(LibraryLoader::openRuntime);
      Native.register(functions, open(files.openBlas().toString()));
    } catch (LinkageError e) {
      firstFailure = e;
      throw LoadFailure.explain(e, platform, cache);
    } catch (IOException | IllegalArgumentException e) {
      throw LoadFailure.explain(e, platform, cache);
    } finally {
      if (interrupted) {
        Thread.currentThread().interrupt();
      }
    }
  }

  /**
   * JNA unpacks a small library of its own. It goes beside ours, so that one setting moves both.
   */
  private static void startJna(Path folder) {
    boolean unset = System.getProperties().putIfAbsent(JNA_FOLDER, folder.toString()) == null;
    try {
      Native.getLastError();
    } finally {
      if (unset) {
        System.clearProperty(JNA_FOLDER);
      }
    }
  }

  /**
   * Prefers the system's copy. Whichever is loaded first serves the whole process, and the system's
   * other libraries may need a newer one than ours. On macOS, OpenBLAS finds ours by itself.
   */
  private static void openRuntime(Path bundled) {
    if (Platform.isLinux()) {
      try {
        open(String.valueOf(bundled.getFileName()));
      } catch (UnsatisfiedLinkError absent) {
        open(bundled.toString());
      }
    }
  }

  /** Tells whether Linux has mapped a library whose name starts so, and that lacks a function. */
  static boolean isLoadedWithout(String name, String function) {
    try (Stream<String> regions = Files.lines(Path.of("/proc/self/maps"), ISO_8859_1)) {
      return regions
          .filter(region -> region.matches("[^/]*/.*/" + name + "[^/ ]*"))
          .map(region -> region.substring(region.indexOf('/')))
          .distinct()
          .anyMatch(path -> lacks(path, function));
    } catch (IOException e) {
      return false; // Only Linux has that list, and only there do libraries get mixed up by name.
    }
  }

  private static synchronized boolean lacks(String path, String function) {
    NativeLibrary library = null;
    try {
      library = open(path);
      library.getFunction(function);
      return false;
    } catch (UnsatisfiedLinkError e) {
      return library != null;
    }
  }

  /** JNA's default would offer the library's functions to every library that is loaded later. */
  private static NativeLibrary open(String name) {
    int flags = Platform.isMac() ? RTLD_LAZY | RTLD_LOCAL_ON_MACOS : RTLD_LAZY;
    NativeLibrary library =
        NativeLibrary.getInstance(
            name, Platform.isWindows() ? Map.of() : Map.of(Library.OPTION_OPEN_FLAGS, flags));
    OPEN.add(library);
    return library;
  }
}

package org.covscatter.blas.internal.openblas;

import java.io.FileNotFoundException;
import java.nio.file.Path;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Turns a failure to load OpenBLAS into one line that has the cause and what to do. */
final class LoadFailure {
  private static final String MOVE_CACHE =
      "set the Java property org.bytedeco.javacpp.cachedir to a folder that you can write to and"
          + " run programs from, as in JAVA_OPTS=-Dorg.bytedeco.javacpp.cachedir=/var/tmp/cst";

  private LoadFailure() {}

  static UnsatisfiedLinkError explain(Throwable cause, String platform, @Nullable Path cache) {
    String reason = reason(cause);
    UnsatisfiedLinkError error =
        new UnsatisfiedLinkError(
            "can't load OpenBLAS: " + advice(cause, reason, platform, cache) + " (" + reason + ")");
    error.initCause(cause);
    return error;
  }

  private static String advice(
      Throwable cause, String reason, String platform, @Nullable Path cache) {
    boolean missing =
        cause instanceof FileNotFoundException || cause instanceof NoClassDefFoundError;
    if (missing && LoadFailure.class.getModule().isNamed()) {
      return "on the module path, give Java --add-modules ALL-MODULE-PATH, with all of cst-nd4j's dependencies but those of org.nd4j";
    }
    if (cause instanceof FileNotFoundException) {
      return "add org.bytedeco:openblas with the classifier "
          + platform
          + " to the class path; Maven does so when it builds with -Djavacpp.platform="
          + platform;
    }
    if (cause instanceof NoClassDefFoundError) {
      return "a jar that cst-nd4j depends on is missing, or failed earlier";
    }
    if (reason.contains("GLIBC_") || reason.contains("ld-linux")) {
      return "it needs glibc 2.34 or later, and this system's C library is older or another one;"
          + " run on a newer system, or in a container of one, such as Debian 12, Ubuntu 22.04 or RHEL 9";
    }
    if (reason.contains("failed to map segment")) {
      return "the folder " + cache + " seems to be mounted noexec; " + MOVE_CACHE;
    }
    return (cache == null ? "no folder can hold it" : "it is unpacked under " + cache)
        + "; "
        + MOVE_CACHE
        + (platform.startsWith("macosx")
            ? ". It also needs macOS 11 or later, or 14 on Intel"
            : "");
  }

  /**
   * JNA lists each place that it tried on a line of its own, under a heading. The first says why.
   */
  private static String reason(Throwable cause) {
    Throwable first = cause.getSuppressed().length > 0 ? cause.getSuppressed()[0] : cause;
    return Objects.requireNonNullElse(first.getMessage(), first.toString())
        .strip()
        .replaceAll("\\s+", " ");
  }
}

package org.covscatter.report.internal;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Set;
import org.covscatter.InvalidInputException;

/** Refuses to write one format under the name of another. */
public final class OutputNames {
  private static final Set<String> NOT_HTML =
      Set.of("csv", "tsv", "xlsx", "npy", "json", "md", "tex", "pdf", "png", "svg", "cst");

  private OutputNames() {}

  public static void requirePage(Path file) {
    if (NOT_HTML.contains(extension(file))) {
      throw InvalidInputException.of(
          "can't write %s: a report is an HTML page, so name it .html", file);
    }
  }

  /** Returns the format of a summary's file: csv, md or tex. */
  public static String requireTable(Path file) {
    if (!Set.of("csv", "md", "tex").contains(extension(file))) {
      throw InvalidInputException.of(
          "can't write %s: a table's name must end in .csv, .md or .tex", file);
    }
    return extension(file);
  }

  public static void requireCsv(Path file) {
    if (!Set.of("csv", "txt", "").contains(extension(file))) {
      throw InvalidInputException.of("can't write %s: it is CSV, so name it .csv", file);
    }
  }

  /** Refuses a folder that is a file, or that could not be made or written to. */
  public static void requireFolder(Path folder) {
    Path existing = folder.toAbsolutePath();
    while (!Files.exists(existing) && existing.getParent() != null) {
      existing = existing.getParent();
    }
    if (!Files.isDirectory(existing) || !Files.isWritable(existing)) {
      throw InvalidInputException.of(
          "can't write figures to %s: %s is not a folder that can be written to", folder, existing);
    }
  }

  private static String extension(Path file) {
    String name = String.valueOf(file.getFileName()).toLowerCase(Locale.ROOT);
    return name.contains(".") ? name.substring(name.lastIndexOf('.') + 1) : "";
  }
}

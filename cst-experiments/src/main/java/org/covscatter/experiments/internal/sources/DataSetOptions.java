package org.covscatter.experiments.internal.sources;

import java.io.IOException;
import java.io.Serializable;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.covscatter.InvalidInputException;
import org.covscatter.internal.files.Sha256;
import org.covscatter.internal.settings.Setting;

/**
 * One data set of a suite: the long options of {@code evaluate} that read and split it, without
 * their dashes. Its files are opened only when it runs.
 *
 * @param options each one's values, among them the {@code data}; files have absolute paths
 */
public record DataSetOptions(String name, Map<String, List<String>> options)
    implements Serializable {
  /** The options that name files, apart from {@code splits}, which may. */
  private static final Set<String> FILES = Set.of("data", "test", "labels", "graph");

  /** The options that may be given once for each file. */
  static final Set<String> REPEATED =
      Set.of("data", "test", "id", "header-row", "lines", "separator", "array", "sheet");

  /** The options that take no value. */
  static final Set<String> FLAGS = Set.of("transpose", "stack", "no-standardize");

  /** The options that list values for the methods to search. */
  public static final List<String> SEARCHED =
      Stream.concat(
              Stream.of(Setting.values())
                  .filter(setting -> setting.valueType() != Boolean.class)
                  .map(Setting::key),
              Stream.of("alpha", "link", "readout", "cross-fit", "components"))
          .distinct()
          .toList();

  /** Every option that a data set may have. */
  static final List<String> ALL =
      Stream.of(
              FILES,
              REPEATED,
              FLAGS,
              SEARCHED,
              List.of(
                  "target",
                  "task",
                  "group",
                  "order",
                  "gap",
                  "features",
                  "exclude",
                  "missing",
                  "na",
                  "encoding",
                  "splits",
                  "folds",
                  "metric",
                  "class-weight",
                  "seed",
                  "backend"))
          .flatMap(Collection::stream)
          .distinct()
          .sorted()
          .toList();

  /** Text is about so many times as large as its gzipped file. */
  private static final int GZIP_RATIO = 3;

  /** Tells whether an option's value is the path of a file. */
  public static boolean isFile(String option, String value) {
    return FILES.contains(option) || (option.equals("splits") && !value.matches("-?\\d{1,9}"));
  }

  /** Returns the data set with a value for an option that it doesn't set itself. */
  public DataSetOptions orElse(String option, String value) {
    Map<String, List<String>> more = new TreeMap<>(options);
    more.putIfAbsent(option, List.of(value));
    return new DataSetOptions(name, more);
  }

  public List<String> all(String option) {
    return options.getOrDefault(option, List.of());
  }

  public Optional<String> one(String option) {
    return all(option).stream().findFirst();
  }

  public List<Path> paths(String option) {
    return all(option).stream().map(Path::of).toList();
  }

  /** Returns every file that it reads. */
  public List<Path> files() {
    return options.keySet().stream()
        .flatMap(option -> all(option).stream().filter(value -> isFile(option, value)))
        .map(Path::of)
        .toList();
  }

  /** Returns roughly how many bytes its files hold once they are unpacked, and at least 1. */
  public long size() {
    return 1
        + files().stream()
            .mapToLong(
                file -> file.toFile().length() * (file.toString().endsWith(".gz") ? GZIP_RATIO : 1))
            .sum();
  }

  /**
   * Returns the options with each file's checksum in place of its path, so that moving a file
   * changes nothing.
   */
  public Map<String, List<String>> withChecksums() throws IOException {
    Map<String, List<String>> described = new TreeMap<>();
    for (String option : options.keySet()) {
      List<String> values = new ArrayList<>();
      for (String value : all(option)) {
        values.add(isFile(option, value) ? checksum(Path.of(value)) : value);
      }
      described.put(option, values);
    }
    return described;
  }

  private static String checksum(Path file) throws IOException {
    if (!Files.isRegularFile(file) || !Files.isReadable(file)) {
      throw InvalidInputException.of(
          "%s: %s",
          file, Files.exists(file) ? "it is not a file that can be read" : "there is no such file");
    }
    Sha256 sum = new Sha256();
    Files.copy(file, sum);
    return sum.finish();
  }
}

package org.covscatter.experiments.internal.sources;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.covscatter.InvalidInputException;
import org.covscatter.Note;
import org.covscatter.experiments.internal.notes.SuiteNote;
import org.covscatter.internal.words.CellText;
import org.covscatter.internal.words.Text;

/**
 * A folder in the layout of the UCR and UEA archives: {@code NAME/NAME_TRAIN.*} and {@code
 * NAME/NAME_TEST.*}.
 */
public final class ArchiveFolder {
  /** The archives offer a data set in several formats at once. The earliest here is read. */
  private static final List<String> FORMATS = List.of(".ts", ".tsv", ".txt", ".csv", ".arff");

  private ArchiveFolder() {}

  /** Lists the data sets by name. The folder may also be that of a single set. */
  public static List<DataSetOptions> read(Path archive, Consumer<Note> notes) throws IOException {
    List<DataSetOptions> sets = new ArrayList<>();
    List<String> ignored = new ArrayList<>();
    for (Path folder : list(archive)) {
      if (Files.isDirectory(folder) && !name(folder).startsWith(".")) {
        dataSet(folder).ifPresentOrElse(sets::add, () -> ignored.add(name(folder)));
      }
    }
    if (sets.isEmpty()) {
      return List.of(
          dataSet(archive.toAbsolutePath().normalize())
              .orElseThrow(
                  () ->
                      InvalidInputException.of(
                          "%s has no data set; each needs the files NAME/NAME_TRAIN.tsv and NAME/NAME_TEST.tsv, or the same in .ts",
                          archive)));
    }
    if (!ignored.isEmpty()) {
      notes.accept(
          Note.of(
              SuiteNote.FOLDER_IGNORED,
              "these folders have no NAME_TRAIN or NAME_TEST file in a known format, and are left out: %s",
              Text.list(ignored, 10)));
    }
    return sets;
  }

  private static Optional<DataSetOptions> dataSet(Path folder) {
    List<DataSetOptions> offered = FORMATS.stream().map(format -> dataSet(folder, format)).toList();
    // A set that lacks one of its two files is kept, so that it is listed as failed.
    return offered.stream()
        .filter(set -> set.files().stream().allMatch(Files::exists))
        .findFirst()
        .or(
            () ->
                offered.stream()
                    .filter(set -> set.files().stream().anyMatch(Files::exists))
                    .findFirst());
  }

  private static DataSetOptions dataSet(Path folder, String format) {
    DataSetOptions files =
        new DataSetOptions(CellText.composed(name(folder)), Map.of())
            .orElse("data", file(folder, "_TRAIN" + format))
            .orElse("test", file(folder, "_TEST" + format));
    return switch (format) {
      case ".ts" -> files;
      case ".arff" -> files.orElse("target", "target").orElse("task", "classification");
      case ".tsv" -> classFirst(files).orElse("separator", "tab");
      default -> classFirst(files);
    };
  }

  private static DataSetOptions classFirst(DataSetOptions files) {
    return files
        .orElse("header-row", "0")
        .orElse("id", "none")
        .orElse("target", "c0")
        .orElse("task", "classification");
  }

  private static String file(Path folder, String ending) {
    String plain = folder.toAbsolutePath().resolve(name(folder) + ending).toString();
    return !Files.exists(Path.of(plain)) && Files.exists(Path.of(plain + ".gz"))
        ? plain + ".gz"
        : plain;
  }

  private static String name(Path path) {
    return String.valueOf(path.getFileName());
  }

  private static List<Path> list(Path folder) throws IOException {
    try (Stream<Path> entries = Files.list(folder)) {
      return entries.sorted(Comparator.comparing(ArchiveFolder::name)).toList();
    }
  }
}

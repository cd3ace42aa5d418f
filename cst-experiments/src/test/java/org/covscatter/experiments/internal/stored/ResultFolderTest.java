package org.covscatter.experiments.internal.stored;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.covscatter.Note;
import org.covscatter.experiments.internal.loss.TestMetric;
import org.covscatter.experiments.internal.notes.StudyNote;
import org.covscatter.experiments.internal.notes.SuiteNote;
import org.covscatter.internal.messages.UserOption;
import org.covscatter.report.internal.Flags;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ResultFolderTest {
  private static final PairKey KEY =
      new PairKey(
          "Gun Point",
          "ours",
          "hann:overlap=3",
          Map.of("data", List.of("0f".repeat(32)), "folds", List.of("2")),
          Map.of("wavelet family tents", "a1".repeat(32)),
          List.of("hann"),
          "",
          "0.3.0");
  private static final PairResult.Scored RESULT =
      new PairResult.Scored(
          TestMetric.AUC,
          0.1 + 0.2,
          List.of(0.25, Double.NaN),
          1.5,
          2,
          List.of(
              Note.of(
                  StudyNote.CLASS_ABSENT, "50%% lack a class; try %s", UserOption.FOLDS.with(3))));

  @TempDir Path folder;
  private final List<Note> notes = new ArrayList<>();

  private void assertIsTheResult(Optional<PairResult.Scored> read) {
    assertThat(read.orElseThrow())
        .usingRecursiveComparison()
        .ignoringFields("notes")
        .withEqualsForType(Double::equals, Double.class)
        .isEqualTo(RESULT);
    Note note = read.orElseThrow().notes().get(0);
    assertThat(note.text(Flags.WORDING)).isEqualTo("50% lack a class; try --folds 3");
    assertThat(note.toString()).endsWith("folds(3)");
    assertThat(note.severity()).isEqualTo(Note.Severity.WARNING);
  }

  /** The files of this folder are never regenerated. */
  @Test
  void resultsOfFormatOneKeepOpening() throws IOException {
    try (Stream<Path> files = Files.list(Path.of("src/test/resources/suite-format-1"))) {
      for (Path file : files.toList()) {
        Files.copy(file, folder.resolve(file.getFileName()));
      }
    }
    assertIsTheResult(new ResultFolder(folder).read(KEY, notes::add));
  }

  @Test
  void aDamagedFileIsNeverUsed() throws IOException {
    ResultFolder results = new ResultFolder(folder);
    results.write(KEY, RESULT);
    assertIsTheResult(results.read(KEY, notes::add));
    Path file = files().get(0);
    String whole = Files.readString(file);
    List<String> damaged =
        List.of(
            "",
            "[]",
            "{}",
            whole.substring(0, whole.length() / 2),
            whole.replace("0.25", "0.26"),
            whole.replace("%1$s", "%9$d"),
            whole.replace("\"format\":1", "\"format\":2"));
    for (String text : damaged) {
      Files.writeString(file, text);
      assertThat(results.read(KEY, notes::add)).as(text).isEmpty();
    }
    assertThat(notes)
        .hasSameSizeAs(damaged)
        .allMatch(note -> note.kind().equals(SuiteNote.RESULT_DAMAGED));
  }

  @Test
  void anyNamesGetAFileOfTheirOwnInTheFolder() throws IOException {
    List<String> names = List.of("a", "A", "../a", "a/", "CON", "数据", "x".repeat(500));
    for (String name : names) {
      new ResultFolder(folder)
          .write(
              new PairKey(name, name, "krr", Map.of(), Map.of(), List.of(), "", "0.3.0"), RESULT);
    }
    assertThat(files().stream().map(file -> file.getFileName().toString().toLowerCase(Locale.ROOT)))
        .hasSameSizeAs(names)
        .doesNotHaveDuplicates()
        .allMatch(name -> name.matches("[\\w-]{1,120}\\.json"));
  }

  private List<Path> files() throws IOException {
    try (Stream<Path> files = Files.list(folder)) {
      return files.toList();
    }
  }
}

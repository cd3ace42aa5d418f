package org.covscatter.experiments;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.DoubleConsumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.covscatter.InvalidInputException;
import org.covscatter.Matrix;
import org.covscatter.Note;
import org.covscatter.data.Chunk;
import org.covscatter.data.GraphReader;
import org.covscatter.data.MissingValues;
import org.covscatter.data.RowGroups;
import org.covscatter.data.Table;
import org.covscatter.data.TableReader;
import org.covscatter.data.Task;
import org.covscatter.experiments.internal.scores.Scores;
import org.covscatter.experiments.internal.sources.DataSetOptions;
import org.covscatter.experiments.internal.stored.PairResult;
import org.covscatter.experiments.internal.suite.Pair;
import org.covscatter.internal.words.Text;

/**
 * Turns a data set's options into a {@link Study}, as {@code cst evaluate} does, and evaluates one
 * method in it.
 */
final class PairStudy {
  private static final String GRAPH_ARRAY = "graph=";

  private final DataSetOptions set;
  private final int threads;
  private final List<Note> notes = new ArrayList<>();

  private PairStudy(DataSetOptions set, int threads) {
    this.set = set;
    this.threads = threads;
  }

  static PairResult.Scored evaluate(Pair pair, int threads, DoubleConsumer progress)
      throws IOException {
    PairStudy reading = new PairStudy(pair.dataSet(), threads);
    Study study = reading.withData(reading.settings()).onProgress(progress).build();
    String spec = pair.method().spec();
    long start = System.nanoTime();
    Evaluation evaluation = study.evaluate(List.of(spec), spec);
    double seconds = (System.nanoTime() - start) / 1e9;
    Scores scores = evaluation.allScores();
    double score = scores.mean(spec);
    if (!Double.isFinite(score)) {
      throw InvalidInputException.of(
          "its %s on the test rows is %s", scores.data().metric().label(), score);
    }
    return new PairResult.Scored(
        scores.data().metric(),
        score,
        Arrays.stream(scores.test(spec)).boxed().toList(),
        seconds,
        threads,
        Stream.concat(
                reading.notes.stream().filter(note -> note.severity() != Note.Severity.FACT),
                evaluation.detailedNotes().stream())
            .distinct()
            .toList());
  }

  /** Refuses an option's bad value, without opening a file. */
  static void check(DataSetOptions set) {
    PairStudy study = new PairStudy(set, 1);
    try {
      study.settings();
      study.reader("data");
    } catch (InvalidInputException e) {
      throw InvalidInputException.of(
          e.note().kind(), "the data set %s: %s", Text.quote(set.name()), e.note());
    }
  }

  private Study.Builder settings() {
    Study.Builder study =
        Study.builder().threads(threads).standardize(set.one("no-standardize").isEmpty());
    DataSetOptions.SEARCHED.forEach(
        setting -> set.one(setting).ifPresent(values -> study.search(setting, values)));
    set.one("backend").ifPresent(study::backend);
    set.one("metric").ifPresent(study::metric);
    set.one("class-weight").ifPresent(study::classWeight);
    set.one("seed").ifPresent(seed -> study.seed(parse("seed", seed, Long::parseLong)));
    set.one("gap").ifPresent(gap -> study.gap(parse("gap", gap, Integer::parseInt)));
    if (Stream.of("test", "splits", "folds").flatMap(option -> set.one(option).stream()).count()
        > 1) {
      throw new InvalidInputException("test, splits and folds are three protocols; give one");
    }
    set.one("splits")
        .filter(splits -> !DataSetOptions.isFile("splits", splits))
        .ifPresent(count -> study.splits(Integer.parseInt(count)));
    set.one("folds")
        .ifPresent(
            folds -> {
              if (folds.equals("each")) {
                study.foldsByGroup();
              } else {
                study.folds(parse("folds", folds, Integer::parseInt));
              }
            });
    return study;
  }

  private Study.Builder withData(Study.Builder study) throws IOException {
    for (Path graph : set.paths("graph")) {
      study.graph(
          GraphReader.read(
              graph,
              set.all("array").stream()
                  .filter(name -> name.startsWith(GRAPH_ARRAY))
                  .map(name -> name.substring(GRAPH_ARRAY.length()))
                  .findFirst()
                  .orElse(null)));
    }
    Chunk rows;
    boolean hasClasses;
    try (Table table = reader("data").build().open()) {
      if (table.targetName().isEmpty()) {
        throw new InvalidInputException(
            "it has no target; name the column to predict under 'target'");
      }
      rows = table.readAll();
      hasClasses = !table.classes().isEmpty();
      RowGroups groups = table.groups();
      notes.addAll(table.notes());
      notes.addAll(groups.detailedNotes());
      (hasClasses
              ? study.classes(rows.features(), table.classes())
              : study.data(rows.features(), rows.targets()))
          .ids(table.idName().orElse("id"), rows.ids())
          .groups(groups.names())
          .checksum(table.sha256());
      if (set.one("order").isPresent()) {
        study.order(table.order());
      }
    }
    if (!set.all("test").isEmpty()) {
      addTestRows(study, rows.features(), hasClasses);
    }
    Optional<String> splitFile =
        set.one("splits").filter(splits -> DataSetOptions.isFile("splits", splits));
    return splitFile.isPresent() ? study.splits(Path.of(splitFile.get()), rows.ids()) : study;
  }

  private void addTestRows(Study.Builder study, Matrix train, boolean hasClasses)
      throws IOException {
    try (Table table =
        reader("test")
            .task(hasClasses ? Task.CLASSIFICATION : Task.REGRESSION)
            .modelColumns(train.columnNames(), train.hasColumnNames(), new double[train.columns()])
            .build()
            .open()) {
      if (set.one("labels").isPresent() && table.idName().isEmpty()) {
        throw new InvalidInputException(
            "without IDs, the labels would give the test rows the train rows' targets; give each file of targets as a further data and test file instead");
      }
      Chunk rows = table.readAll();
      notes.addAll(table.notes());
      (hasClasses
              ? study.testClasses(rows.features(), table.classes())
              : study.testData(rows.features(), rows.targets()))
          .testIds(rows.ids())
          .testGroups(table.groups().names());
    }
  }

  private TableReader.Builder reader(String files) {
    return TableReader.builder()
        .threads(threads)
        .data(set.paths(files))
        .deferMeans(true)
        .labels(set.one("labels").map(Path::of).orElse(null))
        .target(set.one("target").orElse(null))
        .group(set.one("group").orElse(null))
        .order(set.one("order").orElse(null))
        .task(choice("task", List.of(Task.REGRESSION, Task.CLASSIFICATION)).orElse(Task.EITHER))
        .missing(choice("missing", List.of(MissingValues.values())).orElse(MissingValues.ERROR))
        .features(items("features"))
        .exclude(items("exclude"))
        .missingCodes(items("na"))
        .ids(set.all("id"))
        .headerRanges(set.all("header-row"))
        .lines(set.all("lines"))
        .separators(set.all("separator"))
        .sheets(set.all("sheet"))
        .arrays(set.all("array").stream().filter(name -> !name.startsWith(GRAPH_ARRAY)).toList())
        .transpose(set.one("transpose").isPresent())
        .stack(set.one("stack").isPresent())
        .encoding(
            set.one("encoding")
                .map(name -> parse("encoding", name, Charset::forName))
                .orElse(null));
  }

  private List<String> items(String option) {
    return set.all(option).stream().flatMap(list -> Stream.of(list.split(",", -1))).toList();
  }

  private <E extends Enum<E>> Optional<E> choice(String option, List<E> choices) {
    return set.one(option)
        .map(
            value ->
                choices.stream()
                    .filter(choice -> choice.name().equalsIgnoreCase(value))
                    .findFirst()
                    .orElseThrow(
                        () ->
                            InvalidInputException.of(
                                "%s must be one of %s, but is %s",
                                option,
                                choices.stream()
                                    .map(choice -> choice.name().toLowerCase(Locale.ROOT))
                                    .collect(Collectors.joining(", ")),
                                Text.quote(value))));
  }

  private static <T> T parse(String option, String value, Function<String, T> parser) {
    try {
      return parser.apply(value);
    } catch (IllegalArgumentException e) {
      throw new InvalidInputException(Text.quote(value) + " is no value for " + option, e);
    }
  }
}

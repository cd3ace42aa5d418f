package org.covscatter.cli.internal.options;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.stream.Stream;
import org.covscatter.FittedCst;
import org.covscatter.InvalidInputException;
import org.covscatter.Matrix;
import org.covscatter.Note;
import org.covscatter.Predictor;
import org.covscatter.cli.internal.console.Streams;
import org.covscatter.data.MissingValues;
import org.covscatter.data.Table;
import org.covscatter.data.TableReader;
import org.covscatter.data.TableWriter;
import org.covscatter.data.Task;
import org.covscatter.internal.files.AtomicFile;
import org.covscatter.internal.math.SymmetricMatrices;
import org.covscatter.internal.words.Text;
import org.covscatter.report.internal.Flags;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** How tables are read, for every command that reads them. */
public final class InputOptions {
  /** The kinds of note that only say what was read, and are printed without a prefix. */
  private static final Set<String> OVERVIEW = Set.of("ROWS_READ", "COLUMNS_USED");

  @SuppressWarnings("NullAway.Init") // Picocli sets it.
  @Spec(Spec.Target.MIXEE)
  private CommandSpec command;

  @Option(
      names = "--id",
      paramLabel = "COL",
      order = 100,
      description =
          "The ID column, or none (default: found by its name or content). May be given once a file.")
  private List<String> ids = new ArrayList<>();

  @Option(
      names = "--features",
      paramLabel = "GLOB",
      split = ",",
      order = 101,
      description = "Use only these columns, such as 'lh_*,rh_*'.")
  private List<String> features = new ArrayList<>();

  @Option(
      names = "--exclude",
      paramLabel = "GLOB",
      split = ",",
      order = 102,
      description = "Leave out these columns, such as 'age,*MeanThickness*'.")
  private List<String> exclude = new ArrayList<>();

  @Option(
      names = "--target",
      paramLabel = "COL",
      order = 103,
      description =
          "The column to predict, which is never a feature (default: the label of a .ts file).")
  private @Nullable String target;

  @Option(
      names = "--labels",
      paramLabel = "FILE",
      order = 104,
      description = "A table that is joined on the ID and supplies only the target.")
  private @Nullable Path labels;

  @Option(
      names = "--missing",
      paramLabel = "error|drop|mean",
      order = 105,
      description =
          "On a missing value: stop (default), drop its row, or use the mean at fit time.")
  private MissingValues missing = MissingValues.ERROR;

  @Option(
      names = "--header-row",
      paramLabel = "K|A-B",
      order = 106,
      description =
          "The header's line, from 1, or 0 for none, or lines whose names are joined by _. All lines under A-B are data (default: found).")
  private List<String> headerRows = new ArrayList<>();

  @Option(
      names = "--lines",
      paramLabel = "A-B",
      order = 111,
      description = "Read only these lines, the header included, such as 4-124 or 4-.")
  private List<String> lines = new ArrayList<>();

  @Option(
      names = "--separator",
      paramLabel = "C",
      order = 112,
      description = "The character between cells, or tab or space (default: found).")
  private List<String> separators = new ArrayList<>();

  @Option(
      names = "--array",
      paramLabel = "NAME",
      order = 113,
      description = "The variable of a .mat or .npz file (default: the only one that fits).")
  private List<String> arrays = new ArrayList<>();

  @Option(
      names = "--na",
      paramLabel = "VALUE",
      split = ",",
      order = 107,
      description = "More codes for a missing value, such as '-9999,89+'.")
  private List<String> missingCodes = new ArrayList<>();

  @Option(
      names = "--transpose",
      order = 108,
      description = "The data files have one sample a column, not one a row.")
  private boolean transpose;

  @Option(
      names = "--stack",
      order = 114,
      description = "Put the data files one below the other, with or without IDs.")
  private boolean stack;

  @Option(
      names = "--encoding",
      paramLabel = "NAME",
      order = 109,
      description =
          "The text's code page, such as windows-1251 (default: UTF-8, or else windows-1252).")
  private @Nullable String encoding;

  @Option(
      names = "--sheet",
      paramLabel = "NAME",
      order = 110,
      description =
          "A workbook's sheet (default: the first with a table). May be given once a workbook.")
  private List<String> sheets = new ArrayList<>();

  public Optional<String> target() {
    return Optional.ofNullable(target);
  }

  /**
   * Refuses an output that would replace one of the data files, the labels, or the other inputs.
   */
  public void protect(@Nullable Path output, List<Path> data, @Nullable Path... others)
      throws IOException {
    if (output != null) {
      TableWriter.checkNotInput(output, files(data, others));
      AtomicFile.requireWritable(output);
    }
  }

  /** Returns the data files, the labels, and those of the other inputs that were given. */
  public List<Path> files(List<Path> data, @Nullable Path... others) {
    List<Path> inputs = new ArrayList<>(data);
    Stream.concat(Stream.of(labels), Arrays.stream(others))
        .filter(Objects::nonNull)
        .forEach(inputs::add);
    return inputs;
  }

  /** Reads the data for a fit, and says what was read. */
  public Table open(List<Path> data, Streams streams) throws IOException {
    return open(checking(reader(data, streams), SymmetricMatrices::requireDecomposable), streams);
  }

  /** Reads the data as {@link #open} does, but leaves it to each split to fill in its own means. */
  public Table openToSplit(
      List<Path> data, Task kind, @Nullable String group, @Nullable String order, Streams streams)
      throws IOException {
    return open(
        checking(reader(data, streams), InputOptions::requireHeapFor)
            .deferMeans(true)
            .task(kind)
            .group(group)
            .order(order),
        streams);
  }

  /** Reads test rows with the options that read the train rows, and with the same features. */
  public Table openToTest(
      List<Path> files,
      Matrix train,
      Task kind,
      @Nullable String group,
      @Nullable String order,
      Streams streams)
      throws IOException {
    Table table =
        open(
            checking(reader(files, streams), InputOptions::requireHeapFor)
                // The means are deferred, so those that are given here fill no gap.
                .modelColumns(
                    train.columnNames(), train.hasColumnNames(), new double[train.columns()])
                .deferMeans(true)
                .task(kind)
                .group(group)
                .order(order),
            streams);
    if (labels != null && table.idName().isEmpty()) {
      table.close();
      throw new InvalidInputException(
          "without IDs, --labels would give the test rows the train rows' targets; give each file of targets as a further DATA and a further --test instead");
    }
    return table;
  }

  /**
   * Reads a trained model's columns, and the target: by default, the column that it was trained on.
   */
  public Table openToScore(Predictor model, List<Path> data, Streams streams) throws IOException {
    return open(
        readerFor(model.members().get(0).transform(), data, streams)
            .target(target().orElse(model.target()))
            .task(model.classes().isEmpty() ? Task.REGRESSION : Task.CLASSIFICATION),
        streams);
  }

  /** Reads a fitted transform's columns from the data, and says what was read. */
  public Table openFor(FittedCst cst, List<Path> data, Streams streams) throws IOException {
    return open(readerFor(cst, data, streams), streams);
  }

  private TableReader.Builder readerFor(FittedCst cst, List<Path> data, Streams streams) {
    return reader(data, streams)
        .modelColumns(cst.columnNames(), cst.hasColumnNames(), cst.columnMeans());
  }

  /**
   * Rows that are dropped could bring a table within a limit, which the library then checks later.
   */
  private TableReader.Builder checking(
      TableReader.Builder reader, BiConsumer<Integer, Integer> size) {
    return missing == MissingValues.DROP ? reader : reader.checkSize(size);
  }

  private static void requireHeapFor(int rows, int columns) {
    double bytes = (double) Double.BYTES * rows * columns;
    if (bytes > Runtime.getRuntime().maxMemory()) {
      throw InvalidInputException.of(
          "a study holds its %,d rows and %,d columns in memory, which takes over %,.0f MB of Java heap (-Xmx); raise that, or use fewer",
          rows, columns, bytes / 1e6);
    }
  }

  private static Table open(TableReader.Builder reader, Streams streams) throws IOException {
    Table table = reader.build().open();
    for (Note note : table.notes()) {
      if (OVERVIEW.contains(note.kind().name())) {
        streams.note(note.text(Flags.WORDING));
      } else {
        streams.printNotes(List.of(note));
      }
    }
    return table;
  }

  private TableReader.Builder reader(List<Path> data, Streams streams) {
    return TableReader.builder()
        .threads(command.findOption("--threads").getValue())
        .data(data)
        .standardInput(streams.in())
        .ids(ids)
        .features(features)
        .exclude(exclude)
        .target(target)
        .task(Task.EITHER)
        .labels(labels)
        .missing(missing)
        .headerRanges(headerRows)
        .lines(lines)
        .separators(separators)
        .arrays(arrays.stream().filter(name -> !name.startsWith(GraphOption.PREFIX)).toList())
        .missingCodes(missingCodes)
        .transpose(transpose)
        .stack(stack)
        .encoding(encoding == null ? null : charset(encoding))
        .sheets(sheets);
  }

  private static Charset charset(String name) {
    try {
      return Charset.forName(name.strip());
    } catch (IllegalArgumentException e) {
      throw new InvalidInputException(
          "--encoding "
              + Text.quote(name)
              + " is unknown; names are like windows-1251, ISO-8859-2, Shift_JIS or GBK",
          e);
    }
  }
}

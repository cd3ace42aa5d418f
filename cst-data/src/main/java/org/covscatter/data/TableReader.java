package org.covscatter.data;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiConsumer;
import org.covscatter.InvalidInputException;
import org.covscatter.Note;
import org.covscatter.data.internal.assemble.ModelColumns;
import org.covscatter.data.internal.assemble.ReadSettings;
import org.covscatter.data.internal.assemble.Sources;
import org.covscatter.data.internal.io.InputFile;
import org.covscatter.internal.messages.UserOption;
import org.covscatter.internal.threads.Cores;
import org.covscatter.internal.words.Text;
import org.jspecify.annotations.Nullable;

/**
 * Reads delimited text, ARFF, {@code .ts}, {@code .xlsx}, {@code .npy}, {@code .npz} and {@code
 * .mat} files, gzipped or not, into one {@link Table}. The encoding, separator, decimal mark,
 * header and ID column are found from the content.
 *
 * <pre>{@code
 * TableReader reader =
 *     TableReader.builder().data(List.of(left, right)).exclude(List.of("*Mean*")).build();
 * try (Table table = reader.open()) {
 *   Matrix thickness = table.readAll().features();
 * }
 * }</pre>
 *
 * <p>A reader is immutable. For a single file of text or {@code .npy}, memory doesn't grow with the
 * rows; a join keeps the IDs in memory.
 */
public final class TableReader {
  private final ReadSettings settings;

  private TableReader(ReadSettings settings) {
    this.settings = settings;
  }

  /** Starts a reader. Only {@link Builder#data} is required. */
  public static Builder builder() {
    return new Builder();
  }

  /**
   * Reads and checks all the files.
   *
   * @throws InvalidInputException if one is absent, damaged or ambiguous, or doesn't fit the
   *     settings
   */
  public Table open() throws IOException {
    Sources sources = new Sources(settings);
    try {
      sources.load();
      return new Table(sources, settings);
    } catch (IOException | RuntimeException e) {
      sources.close();
      if (e instanceof InvalidInputException invalid
          && settings.needsOptionForEachFile(invalid.note())) {
        Note cause = invalid.note();
        InvalidInputException extended =
            InvalidInputException.of(
                cause.kind(), "%s; %s", cause, ReadSettings.OPTION_FOR_EACH_FILE);
        extended.initCause(e);
        throw extended;
      }
      throw e;
    }
  }

  /** A reader's settings. Each call replaces the earlier value. Not thread-safe. */
  public static final class Builder {
    private List<Path> data = List.of();
    private InputStream standardInput = System.in;
    private List<String> ids = List.of();
    private List<String> features = List.of();
    private List<String> exclude = List.of();
    private @Nullable Path labels;
    private @Nullable String target;
    private @Nullable Task task;
    private @Nullable String group;
    private @Nullable String order;
    private BiConsumer<Integer, Integer> sizeCheck = (rows, columns) -> {};
    private MissingValues missing = MissingValues.ERROR;
    private boolean deferMeans;
    private List<String> headerRows = List.of();
    private List<String> lines = List.of();
    private List<String> separators = List.of();
    private List<String> arrays = List.of();
    private List<String> missingCodes = List.of();
    private boolean transpose;
    private boolean stack;
    private @Nullable Charset encoding;
    private List<String> sheets = List.of();
    private @Nullable ModelColumns model;

    private int threads = Cores.all();

    private Builder() {}

    /**
     * Sets the data files. Several files are inner-joined on their IDs, and the rows keep the first
     * file's order. Before that, files with the same columns and no ID in common are stacked into
     * one. The path {@code -} is standard input.
     */
    public Builder data(List<Path> files) {
      data = List.copyOf(files);
      return this;
    }

    /**
     * Sets whether the data files are put one below the other, with or without IDs, and never
     * joined. They must have the same columns: by name, or without headers by position.
     */
    public Builder stack(boolean oneBelowTheOther) {
      stack = oneBelowTheOther;
      return this;
    }

    /**
     * Sets the stream that the path {@code -} reads, in place of {@link System#in}. The reader
     * doesn't close it.
     */
    public Builder standardInput(InputStream in) {
      standardInput = in;
      return this;
    }

    /**
     * Names the ID column. Give one name for the first file, or a name for each file in their
     * order, with the labels file last. The name {@code none} says that there is no ID column, and
     * files are then matched by the order of their rows.
     */
    public Builder ids(List<String> columns) {
      ids = List.copyOf(columns);
      return this;
    }

    /** Uses only the columns that match one of these globs, in the files' order. */
    public Builder features(List<String> globs) {
      features = List.copyOf(globs);
      return this;
    }

    /** Leaves out the columns that match one of these globs. */
    public Builder exclude(List<String> globs) {
      exclude = List.copyOf(globs);
      return this;
    }

    /**
     * Sets a file that supplies the target and no features, or null for no such file. It is
     * left-joined to the data, so a row that it lacks has no target.
     */
    public Builder labels(@Nullable Path file) {
      labels = file;
      return this;
    }

    /**
     * Names the target column, which is never a feature. With null, the target is the label of a
     * {@code .ts} file, and other files have none.
     */
    public Builder target(@Nullable String column) {
      target = column;
      return this;
    }

    /**
     * Sets what the target may hold. The default is {@link Task#REGRESSION}, except for the classes
     * that a {@code .ts} file declares.
     */
    public Builder task(Task task) {
      this.task = task;
      return this;
    }

    /**
     * Names a column of groups, such as families or sites, or null for no groups. The column may be
     * in a data file or in the labels file, and is never a feature.
     */
    public Builder group(@Nullable String column) {
      group = column;
      return this;
    }

    /**
     * Names a column of numbers or dates that puts the rows in order, or null for no order. The
     * column may be the ID, and is never a feature.
     */
    public Builder order(@Nullable String column) {
      order = column;
      return this;
    }

    /**
     * Sets a check that gets the numbers of rows and of features as soon as they are known, before
     * any row is dropped, and may throw. For a {@code .npy} file that is before its cells are read.
     */
    public Builder checkSize(BiConsumer<Integer, Integer> check) {
      sizeCheck = check;
      return this;
    }

    /** Sets what to do about missing features. The default is {@link MissingValues#ERROR}. */
    public Builder missing(MissingValues policy) {
      missing = policy;
      return this;
    }

    /**
     * Sets whether {@link MissingValues#MEAN} leaves each missing value as NaN instead of filling
     * it in. This is for a caller that splits the rows, and must take the means from only some of
     * them.
     */
    public Builder deferMeans(boolean defer) {
      deferMeans = defer;
      return this;
    }

    /**
     * Gives the number of the header's line, counted from 1, or 0 for no header. Give a number for
     * each file, in their order. If there is only one number, it holds for the first file, and also
     * for any other data file that has only words on that line.
     */
    public Builder headerRows(List<Integer> lines) {
      return headerRanges(lines.stream().map(String::valueOf).toList());
    }

    /**
     * Gives the header's lines as {@link #headerRows} does, but as texts. A range such as {@code
     * 1-2} is a header of several lines, whose names are joined by {@code _}. Every line under a
     * range is data, so {@code 1-1} skips no row of units, and {@code 0-0} no title. With {@code
     * auto}, that file's header is detected.
     */
    public Builder headerRanges(List<String> ranges) {
      headerRows = List.copyOf(ranges);
      return this;
    }

    /**
     * Reads only a range of lines, such as {@code 4-124} or {@code 4-}, which must include any
     * header. Give one range for all data files, or a range for each file in their order. With
     * {@code auto}, that file is read whole.
     */
    public Builder lines(List<String> ranges) {
      lines = List.copyOf(ranges);
      return this;
    }

    /**
     * Sets the character between cells, or the word {@code tab} or {@code space}. Give one
     * separator for all data files, or a separator for each file in their order. With {@code auto},
     * that file's separator is detected.
     */
    public Builder separators(List<String> characters) {
      separators = List.copyOf(characters);
      return this;
    }

    /**
     * Names the variable to read from a {@code .mat} or {@code .npz} file. Give one name for all
     * data files, or a name for each file in their order. With {@code auto}, the reader finds that
     * file's variable itself.
     */
    public Builder arrays(List<String> names) {
      arrays = List.copyOf(names);
      return this;
    }

    /**
     * Sets further codes for a missing value, such as {@code -9999} or {@code 89+}. They hold for
     * the features and the target, and never for an ID. A number matches by its value.
     */
    public Builder missingCodes(List<String> codes) {
      missingCodes = List.copyOf(codes);
      return this;
    }

    /**
     * Sets whether the data files have a column for each sample, instead of a row. The labels file
     * is never transposed.
     */
    public Builder transpose(boolean samplesAreColumns) {
      transpose = samplesAreColumns;
      return this;
    }

    /**
     * Sets the encoding of text files that have no byte-order mark, or null to detect it. If there
     * are several files, any that is evidently UTF-8 is still read as UTF-8.
     */
    public Builder encoding(@Nullable Charset charset) {
      encoding = charset;
      return this;
    }

    /**
     * Names the sheet to read. A single name holds for every workbook that has such a sheet.
     * Otherwise give a name for each workbook, in their order.
     */
    public Builder sheets(List<String> names) {
      sheets = List.copyOf(names);
      return this;
    }

    /**
     * Reads the columns that a saved model needs, in the model's order. They are found by name, and
     * {@link #features}, {@link #exclude} and all other columns are then ignored. If the model or a
     * file has no column names, they are found by position.
     *
     * @param names the model's columns
     * @param named whether those names came from a header
     * @param means each column's mean at fit time, for {@link MissingValues#MEAN}
     */
    public Builder modelColumns(List<String> names, boolean named, double[] means) {
      if (means.length != names.size()) {
        throw InvalidInputException.of("got %d means for %d columns", means.length, names.size());
      }
      model = new ModelColumns(List.copyOf(names), named, Arrays.stream(means).boxed().toList());
      return this;
    }

    /** Sets the most cores that parse text. The default is all. */
    public Builder threads(int limit) {
      threads = Cores.atMost(limit);
      return this;
    }

    /**
     * Returns the reader. No file is touched yet.
     *
     * @throws InvalidInputException if the settings contradict each other
     */
    public TableReader build() {
      ReadSettings settings =
          new ReadSettings(
              data,
              standardInput,
              ids,
              features,
              exclude,
              labels,
              target,
              task,
              group,
              order,
              missing,
              deferMeans,
              headerRows,
              lines,
              separators,
              arrays,
              missingCodes,
              transpose,
              stack,
              encoding,
              sheets,
              model,
              threads,
              sizeCheck);
      if (data.isEmpty()) {
        throw new InvalidInputException("no data file was given");
      } else if (labels != null && target == null) {
        throw InvalidInputException.of(
            "%s supplies only a target; name it with %s", UserOption.LABELS, UserOption.TARGET);
      } else if (settings.files().stream().filter(InputFile::isStandardInput).count() > 1) {
        throw new InvalidInputException("standard input (-) can be read only once");
      }
      checkCount(UserOption.IDS, ids.size(), settings.files().size());
      checkCount(UserOption.HEADER_ROWS, headerRows.size(), settings.files().size());
      checkCount(UserOption.LINES, lines.size(), settings.files().size());
      checkCount(UserOption.SEPARATORS, separators.size(), settings.files().size());
      checkCount(UserOption.ARRAYS, arrays.size(), settings.files().size());
      settings.requireWellFormed();
      return new TableReader(settings);
    }

    private void checkCount(UserOption option, int given, int files) {
      if (given > 1 && given != data.size() && given != files) {
        throw InvalidInputException.of(
            "%s is given %d times for %s; give it once, or once a file",
            option, given, Text.count(files, "file"));
      }
    }
  }
}

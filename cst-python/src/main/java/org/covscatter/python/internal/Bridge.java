package org.covscatter.python.internal;

import com.grack.nanojson.JsonWriter;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.DoubleBuffer;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.DoubleConsumer;
import org.covscatter.FittedCst;
import org.covscatter.InvalidInputException;
import org.covscatter.Matrix;
import org.covscatter.Note;
import org.covscatter.internal.math.Matrices;
import org.covscatter.internal.settings.GivenPlugins;
import org.covscatter.internal.settings.ModelJson;
import org.covscatter.spi.Aggregation;
import org.covscatter.spi.Plugin;
import org.covscatter.spi.Plugins;

/** Small steps that would take many calls from Python. */
public final class Bridge {
  private Bridge() {}

  /** Wraps memory that Python owns. */
  public static DoubleBuffer doubles(ByteBuffer bytes) {
    return bytes.order(ByteOrder.nativeOrder()).asDoubleBuffer();
  }

  /**
   * Returns blocks of rows as chunks, each copied only when it is reached.
   *
   * @param names the columns' names, or none
   */
  public static Iterable<Matrix> chunks(
      List<DoubleBuffer> blocks, int columns, List<String> names) {
    return () ->
        blocks.stream()
            .map(block -> Matrix.of(block, block.remaining() / columns, columns))
            .map(rows -> names.isEmpty() ? rows : rows.withColumnNames(names))
            .iterator();
  }

  /** Returns a consumer that adds to a list, so that no call goes back to Python. */
  public static <T> Consumer<T> addingTo(List<T> items) {
    return items::add;
  }

  /** Returns the texts of the notes that Python issues as warnings: all but the plain facts. */
  public static List<String> warnings(List<Note> notes, Note.Wording wording) {
    return notes.stream()
        .filter(note -> note.severity() != Note.Severity.FACT)
        .map(note -> note.text(wording))
        .toList();
  }

  /** Returns an exception's message, with any options that it advises in Python's words. */
  public static String message(Throwable thrown) {
    return thrown instanceof InvalidInputException invalid
        ? invalid.note().text(PythonWording.INSTANCE)
        : String.valueOf(thrown.getMessage());
  }

  /** Returns a context class loader under which these plugins are found by name. */
  public static ClassLoader loaderWith(ClassLoader parent, List<Plugin> plugins) {
    return new GivenPlugins(parent, plugins);
  }

  /**
   * Returns a transform's settings, its columns, its paths with their branches, and the names of
   * one node's features, as JSON.
   */
  public static String describe(FittedCst cst) {
    return JsonWriter.string(
        ModelJson.object(
            "settings",
            ModelJson.settings(cst.settings()),
            "columns",
            cst.columnNames(),
            "named",
            cst.hasColumnNames(),
            "paths",
            ModelJson.paths(cst.paths()),
            "branches",
            ModelJson.branches(cst.paths()),
            "outputs",
            cst.featureNames().subList(0, cst.featureNames().size() / cst.paths().size()).stream()
                .map(name -> name.substring(name.indexOf('.') + 1))
                .toList()));
  }

  /** A study's progress, which Python reads from time to time, so that no call goes back to it. */
  public static final class ProgressShare implements DoubleConsumer {
    private volatile double share;

    @Override
    public void accept(double done) {
      share = done;
    }

    public double share() {
      return share;
    }
  }

  /** Tells whether a plugin came with the library, and isn't a user's own of the same name. */
  public static boolean isBuiltIn(Class<? extends Plugin> kind, String spec) {
    return Plugins.resolve(kind, spec).getClass().getName().startsWith("org.covscatter.internal.");
  }

  /** Returns the matrix of a linear aggregation, with a row for each of a transform's columns. */
  public static Matrix matrixOfAggregation(FittedCst cst) {
    List<String> columns = cst.columnNames();
    Aggregation aggregation =
        Plugins.resolve(Aggregation.class, cst.settings().aggregation()).bind(columns);
    double[] outputs = new double[aggregation.outputs(columns).size()];
    double[] signal = new double[columns.size()];
    return Matrices.of(
        signal.length,
        outputs.length,
        column -> {
          signal[column] = 1;
          aggregation.apply(signal, 0, signal.length, outputs, 0);
          signal[column] = 0;
          return outputs;
        });
  }
}

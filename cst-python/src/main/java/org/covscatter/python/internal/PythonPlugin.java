package org.covscatter.python.internal;

import com.grack.nanojson.JsonObject;
import com.grack.nanojson.JsonParser;
import com.grack.nanojson.JsonParserException;
import com.grack.nanojson.JsonWriter;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.DoubleBuffer;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.covscatter.InvalidInputException;
import org.covscatter.Matrix;
import org.covscatter.internal.words.ErrorKind;
import org.covscatter.spi.Plugin;
import org.covscatter.spi.Spec;

/**
 * A plugin that is written in Python. Its description has its {@code spec}, the {@code number} by
 * which Python knows these values of its parameters, which of the optional {@code methods} it has,
 * and its declarations.
 */
public abstract class PythonPlugin implements Plugin, Supplier<Plugin> {
  /** Starts the text of a Python {@code ValueError}, which means bad input and not a bug. */
  private static final String REFUSED = "refused: ";

  /** A larger buffer is not kept for the thread's next call. */
  private static final int MOST_KEPT_BYTES = 1 << 25;

  private static final ThreadLocal<ByteBuffer> BUFFER =
      ThreadLocal.withInitial(() -> ByteBuffer.allocateDirect(0));

  final PluginCalls calls;
  final JsonObject description;
  private final Spec spec;

  PythonPlugin(PluginCalls calls, JsonObject description) {
    this.calls = calls;
    this.description = description;
    spec = Spec.parse(description.getString("spec"));
  }

  /** Returns the plugin of the {@code kind} that the description names. */
  public static Plugin of(PluginCalls calls, String description) {
    return of(calls, parse(description));
  }

  private static Plugin of(PluginCalls calls, JsonObject description) {
    return switch (description.getString("kind")) {
      case "family" -> new PythonFamily(calls, description);
      case "aggregation" -> new PythonAggregation(calls, description);
      default -> new PythonEstimator(calls, description);
    };
  }

  @Override
  public String name() {
    return spec.name();
  }

  @Override
  public Spec spec() {
    return spec;
  }

  @Override
  public Plugin configure(Spec other) {
    return of(calls, ask("configure", other.parameters()));
  }

  /**
   * Returns an instance that has never been called, with which the verifier finds a plugin that
   * remembers its first input. Python keeps only the last few, so it must be used at once.
   */
  @Override
  public Plugin get() {
    return of(calls, ask("fresh", Map.of()));
  }

  boolean overrides(String method) {
    return description.getArray("methods").contains(method);
  }

  JsonObject ask(String question, Map<String, ?> arguments) {
    JsonObject answer =
        parse(calls.ask(description.getInt("number"), question, JsonWriter.string(arguments)));
    throwIfFailed(answer.getString("problem", ""));
    return answer;
  }

  /**
   * Makes a call on arrays, and returns its output, which is valid until this thread's next call.
   * {@code cells} counts the input and the output.
   */
  DoubleBuffer compute(
      String question,
      long cells,
      Consumer<DoubleBuffer> putInput,
      int firstSize,
      int secondSize,
      int thirdSize) {
    if (cells > Integer.MAX_VALUE / Double.BYTES) {
      throw InvalidInputException.of(
          ErrorKind.TOO_LARGE,
          "%s would need %,d values in one call, and Python can be given at most 268 million",
          name(),
          cells);
    }
    ByteBuffer buffer = BUFFER.get();
    if (buffer.capacity() < cells * Double.BYTES) {
      buffer = ByteBuffer.allocateDirect((int) cells * Double.BYTES).order(ByteOrder.nativeOrder());
      if (buffer.capacity() <= MOST_KEPT_BYTES) {
        BUFFER.set(buffer);
      }
    }
    DoubleBuffer doubles = buffer.asDoubleBuffer();
    putInput.accept(doubles);
    throwIfFailed(
        calls.compute(
            description.getInt("number"), question, buffer, firstSize, secondSize, thirdSize));
    return doubles.slice();
  }

  /** Writes a matrix's rows at a buffer's position, and moves that past them. */
  static void put(DoubleBuffer buffer, Matrix matrix) {
    matrix.copyTo(buffer);
    buffer.position(buffer.position() + matrix.rows() * matrix.columns());
  }

  private static void throwIfFailed(String problem) {
    if (!problem.isEmpty()) {
      throw failure(problem);
    }
  }

  /** Returns the exception for a problem that Python reported. */
  static RuntimeException failure(String problem) {
    return problem.startsWith(REFUSED)
        ? new InvalidInputException(problem.substring(REFUSED.length()))
        : new PythonError(problem);
  }

  private static JsonObject parse(String json) {
    try {
      return JsonParser.object().from(json);
    } catch (JsonParserException e) {
      throw new IllegalStateException("Python answered with no JSON: " + json, e);
    }
  }
}

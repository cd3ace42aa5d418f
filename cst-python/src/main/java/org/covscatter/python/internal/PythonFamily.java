package org.covscatter.python.internal;

import com.grack.nanojson.JsonObject;
import com.grack.nanojson.JsonParser;
import com.grack.nanojson.JsonParserException;
import com.grack.nanojson.JsonWriter;
import java.nio.ByteBuffer;
import java.util.Map;
import java.util.function.Supplier;
import org.covscatter.InvalidInputException;
import org.covscatter.spi.FilterBank;
import org.covscatter.spi.Plugin;
import org.covscatter.spi.Spec;
import org.covscatter.spi.WaveletFamily;

/**
 * A wavelet family that is written in Python. A description has its {@code spec}, the {@code
 * number} by which Python knows these values of its parameters, and which of the optional {@code
 * methods} it has.
 */
public final class PythonFamily implements WaveletFamily, Supplier<Plugin> {
  /** Starts the text of a Python {@code ValueError}, which means bad input and not a bug. */
  private static final String REFUSED = "refused: ";

  private final FamilyCalls calls;
  private final JsonObject description;
  private final Spec spec;

  public PythonFamily(FamilyCalls calls, String description) {
    this.calls = calls;
    this.description = parse(description);
    spec = Spec.parse(this.description.getString("spec"));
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
    return new PythonFamily(calls, JsonWriter.string(ask("configure", other.parameters())));
  }

  /**
   * Returns an instance that has never been called, with which the verifier finds a family that
   * remembers its first input. Python keeps only the last few, so it must be used at once.
   */
  @Override
  public Plugin get() {
    return new PythonFamily(calls, JsonWriter.string(ask("fresh", Map.of())));
  }

  @Override
  public boolean ignoresSpectrum() {
    return description.getBoolean("ignoresSpectrum");
  }

  @Override
  public double gamma(int scales) {
    return overrides("gamma") ? ask("gamma", Map.of("scales", scales)).getDouble("gamma") : 1;
  }

  @Override
  public FilterBank design(int scales, double[] eigenvalues) {
    FilterBank bank = new PythonBank(this, scales, eigenvalues.clone());
    // A Python family has no design method, so one call now shows whether it refuses these scales.
    double[] unused =
        bank.responses(0, new double[] {eigenvalues[0], eigenvalues[eigenvalues.length - 1]});
    return bank;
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

  void computeResponses(ByteBuffer buffer, int scales, int eigenvalues, int lambdas) {
    throwIfFailed(
        calls.responses(description.getInt("number"), buffer, scales, eigenvalues, lambdas));
  }

  private static void throwIfFailed(String problem) {
    if (problem.startsWith(REFUSED)) {
      throw new InvalidInputException(problem.substring(REFUSED.length()));
    } else if (!problem.isEmpty()) {
      throw new PythonError(problem);
    }
  }

  private static JsonObject parse(String json) {
    try {
      return JsonParser.object().from(json);
    } catch (JsonParserException e) {
      throw new IllegalStateException("Python answered with no JSON: " + json, e);
    }
  }
}

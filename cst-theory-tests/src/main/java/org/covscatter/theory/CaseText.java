package org.covscatter.theory;

import com.grack.nanojson.JsonArray;
import com.grack.nanojson.JsonObject;
import com.grack.nanojson.JsonParser;
import com.grack.nanojson.JsonParserException;
import com.grack.nanojson.JsonWriter;
import java.util.Optional;
import java.util.stream.Stream;
import org.covscatter.InvalidInputException;
import org.covscatter.Matrix;
import org.covscatter.Settings;
import org.covscatter.internal.math.Matrices;
import org.covscatter.internal.math.Vectors;
import org.covscatter.internal.settings.ModelJson;
import org.covscatter.internal.settings.Setting;
import org.covscatter.spi.Aggregation;
import org.covscatter.spi.CovarianceEstimator;
import org.covscatter.spi.CovarianceOperator;
import org.covscatter.spi.Nonlinearity;
import org.covscatter.spi.Plugin;
import org.covscatter.spi.Plugins;
import org.covscatter.spi.PruningPolicy;
import org.covscatter.spi.Spec;
import org.covscatter.spi.WaveletFamily;
import org.covscatter.theory.internal.measure.Banks;
import org.covscatter.theory.internal.measure.Role;
import org.covscatter.theory.internal.measure.Variants;
import org.covscatter.theory.internal.studies.Rehearsal;
import org.jspecify.annotations.Nullable;

/** A case as one line of JSON, from which it can be run again. A user's table is not part of it. */
final class CaseText {
  private CaseText() {}

  static String of(Trial trial) {
    Sample sample = trial.sample();
    JsonObject json = ModelJson.settings(trial.settings());
    json.putAll(
        ModelJson.object(
            "rows", sample.rows(),
            "columns", sample.columns(),
            "shape", sample.shape().name(),
            "scale", sample.scale(),
            "seed", sample.seed(),
            "perturbation", trial.perturbation,
            "batch", trial.batch));
    Role.inStudy(trial.subject()).ifPresent(role -> json.put("subject", role.label()));
    if (trial.given.subsample() > 0) {
      json.put("subsample", trial.given.subsample());
    } else {
      put(json, "data", trial.given.rows());
    }
    put(json, "probes", trial.given.probes());
    put(json, "noise", trial.given.noise());
    return JsonWriter.string(json);
  }

  static Trial parse(String text, Lineup lineup, Optional<Matrix> table) {
    try {
      return parse(JsonParser.object().from(text), lineup, table);
    } catch (InvalidInputException e) {
      throw e;
    } catch (JsonParserException | IllegalArgumentException | ClassCastException e) {
      throw new InvalidInputException(
          "the case is not one that a verification printed: " + e.getMessage(), e);
    }
  }

  private static Trial parse(JsonObject json, Lineup lineup, Optional<Matrix> table) {
    Settings settings = Setting.collect(setting -> required(json, setting.key()));
    Sample sample =
        new Sample(
            number(json, "rows").intValue(),
            number(json, "columns").intValue(),
            Sample.Shape.valueOf((String) required(json, "shape")),
            number(json, "scale").doubleValue(),
            number(json, "seed").longValue());
    int subsample = json.getInt("subsample");
    Matrix rows = subsample > 0 ? table.orElse(null) : matrix(json, "data");
    if (rows == null
        ? subsample > 0
        : rows.rows() != sample.rows() || rows.columns() != sample.columns()) {
      throw InvalidInputException.of(
          "the case needs the table that it was drawn from, of %,d rows and %,d columns",
          sample.rows(), sample.columns());
    }
    Optional<Plugin> inStudy =
        Optional.ofNullable(json.getString("subject")).map(label -> labelled(label, lineup));
    WaveletFamily family =
        inStudy.isPresent() ? Banks.FLAT : find(WaveletFamily.class, settings.wavelets(), lineup);
    Trial trial =
        new Trial(
            new Trial.Choice(
                family,
                find(CovarianceOperator.class, settings.operator(), lineup),
                find(Nonlinearity.class, settings.nonlinearity(), lineup),
                find(Aggregation.class, settings.aggregation(), lineup),
                find(CovarianceEstimator.class, settings.estimator(), lineup),
                find(PruningPolicy.class, settings.pruning(), lineup),
                lineup.backend(),
                inStudy.orElse(family)),
            new Trial.Extent(settings.scales(), settings.layers(), settings.standardize()),
            sample,
            number(json, "perturbation").doubleValue(),
            Math.max(1, number(json, "batch").intValue()),
            new Trial.Given(rows, subsample, matrix(json, "probes"), matrix(json, "noise")));
    trial.settings(); // Refuses scales or layers that are out of range.
    return trial;
  }

  private static Plugin labelled(String label, Lineup lineup) {
    return lineup.inStudies().stream()
        .flatMap(
            role ->
                Stream.concat(Stream.of(role), Variants.of(role.plugin()).stream().map(role::with)))
        .filter(role -> role.label().equals(label))
        .map(Role::plugin)
        .findFirst()
        .orElseGet(() -> Rehearsal.labelled(label));
  }

  /** A plugin under test need not be installed. */
  private static <P extends Plugin> P find(Class<P> kind, String text, Lineup lineup) {
    Spec spec = Spec.parse(text);
    return lineup.of(kind).stream()
        .filter(
            plugin ->
                plugin.name().equals(spec.name())
                    && plugin.spec().parameters().keySet().equals(spec.parameters().keySet()))
        .findFirst()
        .map(plugin -> plugin.spec().equals(spec) ? plugin : kind.cast(plugin.configure(spec)))
        .orElseGet(() -> Plugins.resolve(kind, text));
  }

  private static void put(JsonObject json, String key, @Nullable Matrix values) {
    if (values != null) {
      json.put(key, values.toArray());
    }
  }

  private static @Nullable Matrix matrix(JsonObject json, String key) {
    JsonArray rows = json.getArray(key);
    return rows == null
        ? null
        : Matrix.of(
            Matrices.of(
                rows.size(),
                row ->
                    Vectors.of(((JsonArray) rows.get(row)).size(), rows.getArray(row)::getDouble)));
  }

  private static Number number(JsonObject json, String key) {
    return (Number) required(json, key);
  }

  private static Object required(JsonObject json, String key) {
    Object value = json.get(key);
    if (value == null) {
      throw new IllegalArgumentException("it lacks " + key);
    }
    return value;
  }
}

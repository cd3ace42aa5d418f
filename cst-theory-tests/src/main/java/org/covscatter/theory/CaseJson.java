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
import org.covscatter.theory.internal.plugins.Banks;
import org.covscatter.theory.internal.plugins.ParameterVariants;
import org.covscatter.theory.internal.plugins.PluginRole;
import org.covscatter.theory.internal.plugins.PluginSet;
import org.covscatter.theory.internal.plugins.TransformPlugins;
import org.covscatter.theory.internal.studies.StudyPlugins;
import org.jspecify.annotations.Nullable;

/** A case as one line of JSON, from which it can be run again. A user's table is not part of it. */
final class CaseJson {
  private CaseJson() {}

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
            "batch", trial.batchSize));
    trial.studyPlugin.ifPresent(role -> json.put("subject", role.label()));
    if (trial.overrides.subsample() > 0) {
      json.put("subsample", trial.overrides.subsample());
    } else {
      put(json, "data", trial.overrides.rows());
    }
    put(json, "probes", trial.overrides.probes());
    put(json, "noise", trial.overrides.noise());
    return JsonWriter.string(json);
  }

  static Trial parse(String text, PluginSet plugins, Optional<Matrix> table) {
    try {
      return parse(JsonParser.object().from(text), plugins, table);
    } catch (InvalidInputException e) {
      throw e;
    } catch (JsonParserException | IllegalArgumentException | ClassCastException e) {
      throw new InvalidInputException(
          "the case is not one that a verification printed: " + e.getMessage(), e);
    }
  }

  private static Trial parse(JsonObject json, PluginSet plugins, Optional<Matrix> table) {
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
    Optional<Plugin> studyPlugin =
        Optional.ofNullable(json.getString("subject")).map(label -> byLabel(label, plugins));
    WaveletFamily family =
        studyPlugin.isPresent()
            ? Banks.FLAT
            : find(WaveletFamily.class, settings.wavelets(), plugins);
    Trial trial =
        new Trial(
            new TransformPlugins(
                family,
                find(CovarianceOperator.class, settings.operator(), plugins),
                find(Nonlinearity.class, settings.nonlinearity(), plugins),
                find(Aggregation.class, settings.aggregation(), plugins),
                find(CovarianceEstimator.class, settings.estimator(), plugins),
                find(PruningPolicy.class, settings.pruning(), plugins),
                plugins.backend()),
            new Trial.TreeShape(settings.scales(), settings.layers(), settings.standardize()),
            sample,
            number(json, "perturbation").doubleValue(),
            Math.max(1, number(json, "batch").intValue()),
            new Trial.Overrides(rows, subsample, matrix(json, "probes"), matrix(json, "noise")));
    trial.settings(); // Refuses scales or layers that are out of range.
    return studyPlugin.flatMap(PluginRole::ofStudyPlugin).map(trial::withStudyPlugin).orElse(trial);
  }

  private static Plugin byLabel(String label, PluginSet plugins) {
    return plugins.studyPlugins().stream()
        .flatMap(
            role ->
                Stream.concat(
                    Stream.of(role), ParameterVariants.of(role.plugin()).stream().map(role::with)))
        .filter(role -> role.label().equals(label))
        .map(PluginRole::plugin)
        .findFirst()
        .orElseGet(() -> StudyPlugins.byLabel(label));
  }

  /** A plugin under test need not be installed. */
  private static <P extends Plugin> P find(Class<P> kind, String text, PluginSet plugins) {
    Spec spec = Spec.parse(text);
    return plugins.of(kind).stream()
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

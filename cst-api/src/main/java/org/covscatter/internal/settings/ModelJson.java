package org.covscatter.internal.settings;

import com.grack.nanojson.JsonArray;
import com.grack.nanojson.JsonObject;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.covscatter.Certificates;
import org.covscatter.FrameBounds;
import org.covscatter.Lipschitz;
import org.covscatter.Settings;
import org.covscatter.StabilityBound;
import org.covscatter.TreePath;
import org.jspecify.annotations.Nullable;

/** The JSON that the model file's manifest and the command's output have in common. */
public final class ModelJson {
  private ModelJson() {}

  /** Builds an object from keys and values in turn. JSON has no infinity, so that becomes null. */
  public static JsonObject object(@Nullable Object... keysAndValues) {
    JsonObject object = new JsonObject();
    for (int i = 0; i < keysAndValues.length; i += 2) {
      Object value = keysAndValues[i + 1];
      boolean unwritable = value instanceof Double number && !Double.isFinite(number);
      object.put(String.valueOf(keysAndValues[i]), unwritable ? null : value);
    }
    return object;
  }

  /** Describes the settings, under the names of their accessors. */
  public static JsonObject settings(Settings settings) {
    JsonObject json = new JsonObject();
    for (Setting setting : Setting.values()) {
      json.put(setting.key(), setting.of(settings));
    }
    return json;
  }

  /** Lists each path's scales. */
  public static List<List<Integer>> paths(List<TreePath> paths) {
    return paths.stream().map(TreePath::scales).toList();
  }

  /** Lists each path's branches. */
  public static List<List<Integer>> branches(List<TreePath> paths) {
    return paths.stream().map(TreePath::branches).toList();
  }

  /** Lists each measured node's path and energy, and its branches if it has any. */
  public static List<JsonObject> energies(Map<TreePath, Double> energies) {
    return energies.entrySet().stream()
        .map(
            node -> {
              JsonObject json = object("path", node.getKey().scales(), "energy", node.getValue());
              if (!node.getKey().branches().isEmpty()) {
                json.put("branches", node.getKey().branches());
              }
              return json;
            })
        .toList();
  }

  /** Describes the certificates, with null for a constant or a bound that doesn't exist. */
  public static JsonObject certificates(Certificates certificates) {
    JsonArray values = new JsonArray();
    JsonArray estimated = new JsonArray();
    for (Optional<Lipschitz> constant : certificates.lipschitz()) {
      values.add(constant.map(Lipschitz::value).orElse(null));
      estimated.add(constant.map(Lipschitz::estimated).orElse(null));
    }
    FrameBounds frame = certificates.frameBounds();
    return object(
        "frameBounds",
        object("lower", frame.lower(), "upper", frame.upper()),
        "lipschitz",
        values,
        "lipschitzEstimated",
        estimated,
        "lipschitzMargin",
        Lipschitz.MARGIN,
        "signalBound",
        bound(certificates.signalBound()));
  }

  /** Describes a bound. Both values are null if it doesn't exist. */
  public static JsonObject bound(Optional<StabilityBound> bound) {
    return object(
        "paper", bound.map(StabilityBound::paper).orElse(null),
        "sharp", bound.map(StabilityBound::sharp).orElse(null));
  }
}

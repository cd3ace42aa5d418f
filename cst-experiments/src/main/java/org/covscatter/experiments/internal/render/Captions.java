package org.covscatter.experiments.internal.render;

import com.grack.nanojson.JsonArray;
import com.grack.nanojson.JsonObject;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.StringJoiner;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.covscatter.experiments.internal.methods.Methods;
import org.covscatter.internal.math.Vectors;
import org.covscatter.internal.settings.Setting;
import org.covscatter.internal.words.Text;
import org.covscatter.spi.Spec;

/** Formats scores and chosen settings as short texts for tables. */
public final class Captions {
  /**
   * The settings that a caption always shows. Others appear only where they differ from the
   * default.
   */
  private static final Set<Setting> ALWAYS_SHOWN =
      Set.of(Setting.WAVELETS, Setting.SCALES, Setting.LAYERS, Setting.OPERATOR);

  private static final Map<String, Object> UNREMARKABLE =
      new HashMap<>(
          Map.of("link", "identity", "readout", "ridge", "compression", 0.0, "power", 0.0));

  static {
    Stream.of(Setting.values())
        .filter(setting -> !ALWAYS_SHOWN.contains(setting))
        .forEach(setting -> UNREMARKABLE.put(setting.key(), setting.standard()));
  }

  private Captions() {}

  /** Returns "4.204 ± 0.302", with the decimals that give {@code size} four digits. */
  static String spread(double[] values, String sign, double size) {
    return number(Vectors.mean(values), sign, size)
        + " ± "
        + number(Vectors.deviation(values), "", size);
  }

  /**
   * Formats a value with the decimals that give {@code size} four digits, or "-" if there is none.
   */
  static String number(double value, String sign, double size) {
    int exponent = size > 0 ? (int) Math.floor(Math.log10(size)) : 0;
    String digits = exponent < -5 || exponent > 8 ? ".3e" : "." + Math.max(0, 3 - exponent) + "f";
    return Double.isNaN(value) ? "-" : Text.format("%" + sign + digits, value);
  }

  /** Returns "scales 4, layers 2, alpha 100", or that for each member of an average. */
  public static String settings(Map<?, ?> chosen) {
    if (chosen.get("members") instanceof JsonArray members) {
      return members.stream()
          .map(member -> settings((JsonObject) member))
          .collect(Collectors.joining("; "));
    }
    StringJoiner text = new StringJoiner(", ");
    chosen.forEach(
        (key, value) -> {
          if (!Objects.equals(value, UNREMARKABLE.get(String.valueOf(key)))
              && !(key.equals("readout") && chosen.containsKey("kernel"))) {
            boolean named = Set.of("wavelets", "operator", "kernel").contains(key);
            text.add(
                (named ? "" : key + " ")
                    + (value instanceof Double number ? Text.number(number) : value));
          }
        });
    return text.toString();
  }

  /** Returns the settings that were chosen most often, and how often. */
  public static String mostChosen(String method, List<JsonObject> chosen) {
    List<String> texts = new ArrayList<>();
    for (JsonObject choice : chosen) {
      List<?> members = choice.get("members") instanceof JsonArray array ? array : List.of(choice);
      members.stream()
          .map(member -> brief(method, (JsonObject) member))
          .distinct()
          .forEach(texts::add);
    }
    String most =
        Collections.max(texts, Comparator.comparingInt(text -> Collections.frequency(texts, text)));
    return most.isEmpty()
        ? ""
        : Text.format("%s (%d of %d)", most, Collections.frequency(texts, most), chosen.size());
  }

  private static String brief(String method, JsonObject choice) {
    JsonObject brief = new JsonObject(choice);
    brief.keySet().removeAll(Set.of("epoch", "weight", "penalty"));
    if (Spec.parse(method).name().equals("local")
        && choice.containsKey("weight")
        && !method.contains("|")) {
      // Its other settings are the same for all members, and would only fill the line.
      brief
          .keySet()
          .retainAll(Set.of("aggregation", "layers", "kernel", "width", "link", "cross-fit"));
    } else if (Methods.isFamily(method) && !method.contains("|")) {
      brief.remove("wavelets");
    } else if (!choice.containsKey("weight")
        && choice.containsKey("link")
        && !choice.containsKey("wavelets")) {
      brief.remove("layers");
    }
    return settings(brief);
  }
}

package org.covscatter.experiments.internal.stored;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.grack.nanojson.JsonObject;
import com.grack.nanojson.JsonWriter;
import java.io.Serializable;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.covscatter.internal.files.Sha256;
import org.covscatter.internal.settings.ModelJson;

/**
 * All that a pair's score depends on. A stored result is reused only for an equal key.
 *
 * @param method the method's name in the suite
 * @param options the data set's options, with checksums for its files
 * @param plugins the checksum of each user's plugin that the method may use
 * @param families the installed families, if the method searches them
 * @param extra what the caller added, or ""
 */
public record PairKey(
    String dataSet,
    String method,
    String spec,
    Map<String, List<String>> options,
    Map<String, String> plugins,
    List<String> families,
    String extra,
    String version)
    implements Serializable {
  /** Returns the key as it is stored. */
  JsonObject toJson() {
    return ModelJson.object(
        "dataSet",
        dataSet,
        "method",
        method,
        "spec",
        spec,
        "options",
        new JsonObject(new TreeMap<>(options)),
        "plugins",
        new JsonObject(new TreeMap<>(plugins)),
        "families",
        families,
        "extra",
        extra,
        "version",
        version);
  }

  /** Returns a checksum of the whole key. */
  String fingerprint() {
    List<Object> parts =
        List.of(
            dataSet,
            method,
            spec,
            new TreeMap<>(options),
            new TreeMap<>(plugins),
            families,
            extra,
            version);
    return Sha256.of(Stream.of(JsonWriter.string(parts).getBytes(UTF_8)));
  }
}

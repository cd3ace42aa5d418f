package org.covscatter.experiments;

import com.grack.nanojson.JsonObject;
import com.grack.nanojson.JsonWriter;
import java.nio.ByteBuffer;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.covscatter.report.internal.Page;
import org.covscatter.report.internal.TextGrid;

/** What it takes to repeat a run, and the notes on it. */
record Provenance(JsonObject facts, List<String> notes) {
  Provenance withNotes(List<String> more) {
    return new Provenance(facts, Stream.concat(notes.stream(), more.stream()).distinct().toList());
  }

  String json(JsonObject results) {
    results.putAll(facts);
    results.put("notes", notes);
    return JsonWriter.string(results);
  }

  void appendTo(Page page) {
    if (!notes.isEmpty()) {
      page.heading("Notes");
      notes.forEach(page::paragraph);
    }
    page.heading("To repeat this");
    TextGrid grid = new TextGrid("fact", "value");
    facts.forEach(
        (key, value) -> {
          if (key.equals("command")) {
            page.code(String.valueOf(value));
          } else {
            grid.add(key, value instanceof Map<?, ?> map ? describe(map) : String.valueOf(value));
          }
        });
    page.table(grid);
  }

  static String sha256(Stream<byte[]> parts) {
    try {
      MessageDigest digest = MessageDigest.getInstance("SHA-256");
      parts.forEach(digest::update);
      return HexFormat.of().formatHex(digest.digest());
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("every JVM has SHA-256", e);
    }
  }

  /** Hashes each row's values and then its target, as big-endian doubles. */
  static String sha256(Dataset data) {
    return sha256(
        data.allRows().stream()
            .map(
                row -> {
                  ByteBuffer bytes =
                      ByteBuffer.allocate(Double.BYTES * (data.features().columns() + 1));
                  bytes
                      .asDoubleBuffer()
                      .put(data.features().row(row))
                      .put(data.targets(List.of(row)));
                  return bytes.array();
                }));
  }

  private static String describe(Map<?, ?> map) {
    return map.entrySet().stream()
        .map(entry -> entry.getKey() + " " + entry.getValue())
        .collect(Collectors.joining(", "));
  }
}

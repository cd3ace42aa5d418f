package org.covscatter.experiments.internal.stored;

import com.grack.nanojson.JsonObject;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.covscatter.Note;
import org.covscatter.internal.messages.UserOption;
import org.covscatter.internal.settings.ModelJson;

/**
 * Stores a note with the options that it advises kept apart, so that any front end can still word
 * them.
 */
final class NoteJson {
  /** One of Unicode's noncharacters, which no text holds. */
  private static final String MARK = "\uFDD2";

  private record StoredKind(String name, Note.Severity severity) implements Note.Kind {}

  private NoteJson() {}

  static JsonObject write(Note note) {
    List<JsonObject> advice = new ArrayList<>();
    String text =
        note.text(
            (option, value, inJava) -> {
              advice.add(ModelJson.object("option", option, "value", value));
              return Optional.of(MARK + advice.size() + MARK);
            });
    return ModelJson.object(
        "kind",
        note.kind().name(),
        "severity",
        note.severity().name(),
        "text",
        text.replace("%", "%%").replaceAll(MARK + "(\\d+)" + MARK, "%$1\\$s"),
        "advice",
        advice);
  }

  static Note read(JsonObject json) {
    Object[] advice =
        json.getArray("advice").stream()
            .map(JsonObject.class::cast)
            .map(item -> UserOption.withKey(item.getString("option")).with(item.getString("value")))
            .toArray();
    return Note.of(
        new StoredKind(json.getString("kind"), Note.Severity.valueOf(json.getString("severity"))),
        Objects.requireNonNull(json.getString("text")),
        advice);
  }
}

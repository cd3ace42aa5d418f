package org.covscatter.experiments.internal.render;

import com.grack.nanojson.JsonObject;
import com.grack.nanojson.JsonWriter;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.covscatter.Note;
import org.covscatter.experiments.internal.checksums.UsersPlugins;
import org.covscatter.experiments.internal.protocol.Dataset;
import org.covscatter.experiments.internal.protocol.Protocol;
import org.covscatter.experiments.internal.protocol.Split;
import org.covscatter.experiments.internal.protocol.TargetNotes;
import org.covscatter.experiments.spi.SearchSpace;
import org.covscatter.internal.settings.ModelJson;
import org.covscatter.internal.settings.Version;
import org.covscatter.internal.words.Text;
import org.covscatter.report.internal.Page;
import org.covscatter.report.internal.TextGrid;

/**
 * What it takes to repeat a run, and the notes on it.
 *
 * @param failures the reason for each method that threw or ran out of memory
 * @param wording names the options that the notes advise
 */
public record Provenance(
    JsonObject facts, List<Note> notes, Map<String, Note> failures, Note.Wording wording) {
  /** Describes a study's data and settings, after the facts that its caller gave. */
  public static Provenance of(
      Map<String, String> given,
      Dataset rows,
      boolean synthetic,
      SearchSpace space,
      Note.Wording wording) {
    JsonObject json = new JsonObject(given);
    json.put("task", rows.hasClasses() ? "classification" : "regression");
    if (rows.hasClasses()) {
      json.put("classes", rows.classes());
    }
    if (rows.isBalanced()) {
      json.put("classWeight", "balanced");
    }
    json.put(
        "data",
        ModelJson.object(
            "synthetic",
            synthetic,
            "rows",
            rows.rows(),
            "labeled",
            rows.labeledRows().size(),
            "columns",
            rows.features().columns(),
            "groups",
            rows.grouping().count()));
    json.computeIfAbsent("sha256", key -> rows.sha256());
    json.putAll(of(Map.of(), space, wording).facts);
    return new Provenance(json, TargetNotes.of(rows), Map.of(), wording)
        .withNotes(rows.grouping().notes());
  }

  /** Describes a run on no data of the user's. */
  public static Provenance of(Map<String, String> given, SearchSpace space, Note.Wording wording) {
    JsonObject settings = new JsonObject(space.given());
    settings.put("standardize", space.standardize());
    JsonObject json = new JsonObject(given);
    json.putAll(ModelJson.object("settings", settings, "version", Version.current()));
    return new Provenance(json, List.of(), Map.of(), wording).withPlugins();
  }

  /** Adds the checksum of each plugin of the user's, if there are any. */
  public Provenance withPlugins() {
    Map<String, String> plugins = new UsersPlugins().checksums();
    return plugins.isEmpty() ? this : with("plugins", new JsonObject(plugins));
  }

  /** Adds one more fact. */
  public Provenance with(String key, Object value) {
    JsonObject json = new JsonObject(facts);
    json.put(key, value);
    return new Provenance(json, notes, failures, wording);
  }

  /** Adds how the rows were split, with the first split's sizes. */
  public Provenance with(Protocol.Splits splits, long seed) {
    Split first = splits.all().get(0);
    JsonObject sizes =
        ModelJson.object(
            "count",
            splits.all().size(),
            "unlabeled",
            first.unlabeled().size(),
            "train",
            first.train().size(),
            "validation",
            first.validation().size(),
            "test",
            first.test().size());
    sizes.putAll(splits.facts());
    JsonObject json = new JsonObject(facts);
    json.putAll(ModelJson.object("seed", seed, "splits", sizes));
    return new Provenance(json, notes, failures, wording).withNotes(splits.notes());
  }

  /** Adds the methods that failed, if any did, each with its reason. */
  public Provenance withFailures(Map<String, Note> more) {
    Map<String, Note> all = new LinkedHashMap<>(failures);
    all.putAll(more);
    Provenance failed = new Provenance(facts, notes, all, wording);
    return all.isEmpty() ? this : failed.with("failed", texts(all, wording));
  }

  /** Returns each failure's reason, in Java's wording. */
  public Map<String, String> failureTexts() {
    return texts(failures, Note.Wording.JAVA);
  }

  static Map<String, String> texts(Map<String, Note> reasons, Note.Wording wording) {
    Map<String, String> texts = new LinkedHashMap<>();
    reasons.forEach((method, reason) -> texts.put(method, reason.text(wording)));
    return texts;
  }

  public Provenance withNotes(List<Note> more) {
    return new Provenance(
        facts, Stream.concat(notes.stream(), more.stream()).distinct().toList(), failures, wording);
  }

  /** Says how the rows were split, as in "10 folds". */
  public String protocol() {
    JsonObject splits = facts.getObject("splits");
    int count = splits.getInt("count");
    return switch (splits.getString("protocol")) {
      case "random" -> Text.count(count, "random split");
      case "folds" -> Text.count(count, "fold");
      case "forward" ->
          Text.count(count, "forward fold")
              + (splits.getInt("gap") == 0
                  ? ""
                  : " with a gap of " + Text.count(splits.getInt("gap"), "row"));
      case "each" -> Text.count(count, "fold") + " that each leave out one group";
      default -> Text.count(count, "given split");
    };
  }

  /** Tells whether a saved model was scored, with nothing fitted. */
  boolean isOfSavedModel() {
    return facts.getObject("splits").getString("protocol").equals("model");
  }

  /** Returns the group that each split tests, or nothing under another protocol. */
  List<String> groupsLeftOut() {
    return facts.getObject("splits").get("groups") instanceof List<?> groups
        ? groups.stream().map(String::valueOf).toList()
        : List.of();
  }

  /** Adds the facts and the notes to {@code results}, and returns that as JSON text. */
  public String json(JsonObject results) {
    results.putAll(facts);
    results.put("notes", notes.stream().map(note -> note.text(wording)).toList());
    return JsonWriter.string(results);
  }

  /** Starts a page with the notes, so that they stand above the results. */
  public Page startPage(String title) {
    return new Page(title).notes(notes, wording);
  }

  /** Adds what repeats the run. */
  public void appendTo(Page page) {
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
    if (facts.has("splits")) {
      page.paragraph("The numbers of rows in each role are those of the first split.");
    }
  }

  private static String describe(Map<?, ?> map) {
    return map.entrySet().stream()
        .map(entry -> entry.getKey() + " " + entry.getValue())
        .collect(Collectors.joining(", "));
  }
}

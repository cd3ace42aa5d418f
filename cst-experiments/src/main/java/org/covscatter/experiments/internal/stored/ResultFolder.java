package org.covscatter.experiments.internal.stored;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.grack.nanojson.JsonObject;
import com.grack.nanojson.JsonParser;
import com.grack.nanojson.JsonParserException;
import com.grack.nanojson.JsonWriter;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.covscatter.InvalidInputException;
import org.covscatter.Note;
import org.covscatter.experiments.internal.loss.TestMetric;
import org.covscatter.experiments.internal.notes.SuiteNote;
import org.covscatter.internal.files.AtomicFile;
import org.covscatter.internal.files.Sha256;
import org.covscatter.internal.settings.ModelJson;
import org.covscatter.internal.words.Text;

/**
 * A folder with a JSON file for each finished pair. Each file appears whole, so several processes
 * may write at once.
 */
public final class ResultFolder {
  private static final int FORMAT = 1;
  private static final int LONGEST_NAME = 40;

  private final Path folder;

  /** Makes the folder if need be, and refuses one that can't be written. */
  public ResultFolder(Path folder) throws IOException {
    this.folder = folder;
    if (Files.exists(folder) && !Files.isDirectory(folder)) {
      throw InvalidInputException.of("can't keep results in %s: it is not a folder", folder);
    }
    AtomicFile.requireWritable(Files.createDirectories(folder).resolve("result.json"));
  }

  /**
   * The names are there for people, and the fingerprint tells files apart. So a run with other
   * options replaces nothing.
   */
  private Path file(PairKey key) {
    return folder.resolve(
        Text.format(
            "%s_%s_%s.json",
            safe(key.dataSet()), safe(key.method()), key.fingerprint().substring(0, 20)));
  }

  private static String safe(String name) {
    String plain = name.replaceAll("[^A-Za-z0-9]+", "-").replaceAll("^-|-$", "");
    return plain.substring(0, Math.min(plain.length(), LONGEST_NAME));
  }

  /** Stores a result. */
  public void write(PairKey key, PairResult.Scored result) throws IOException {
    JsonObject json = ModelJson.object("format", FORMAT);
    json.putAll(key.toJson());
    json.putAll(
        ModelJson.object(
            "fingerprint",
            key.fingerprint(),
            "metric",
            result.metric().key(),
            "score",
            result.score(),
            "splits",
            result.splits().stream().map(score -> score.isNaN() ? null : score).toList(),
            "seconds",
            result.seconds(),
            "threads",
            result.threads(),
            "notes",
            result.notes().stream().map(NoteJson::write).toList(),
            "checksum",
            checksum(key, result)));
    AtomicFile.write(file(key), JsonWriter.indent("  ").string().value(json).done() + "\n");
  }

  /**
   * Returns the result that is stored for this very key. One that can't be used gives a note
   * instead.
   */
  public Optional<PairResult.Scored> read(PairKey key, Consumer<Note> notes) {
    Path file = file(key);
    String fault = "is damaged";
    try {
      JsonObject json = JsonParser.object().from(Files.readString(file));
      if (json.getInt("format") > FORMAT) {
        fault = "has format " + json.getInt("format") + ", of a later release";
      } else if (json.getInt("format") == FORMAT) {
        PairResult.Scored result = parse(json);
        if (checksum(key, result).equals(json.getString("checksum"))) {
          return Optional.of(result);
        }
      }
    } catch (NoSuchFileException e) {
      return Optional.empty();
    } catch (IOException | JsonParserException | RuntimeException e) {
      fault = Files.isReadable(file) ? fault : "can't be read";
    }
    notes.accept(
        Note.of(
            SuiteNote.RESULT_DAMAGED,
            "%s %s, so %s was run on %s again",
            file,
            fault,
            key.method(),
            key.dataSet()));
    return Optional.empty();
  }

  private static PairResult.Scored parse(JsonObject json) {
    return new PairResult.Scored(
        TestMetric.named(json.getString("metric")),
        json.getDouble("score", Double.NaN),
        json.getArray("splits").stream()
            .map(score -> score instanceof Number number ? number.doubleValue() : Double.NaN)
            .toList(),
        json.getDouble("seconds"),
        json.getInt("threads"),
        json.getArray("notes").stream().map(note -> NoteJson.read((JsonObject) note)).toList());
  }

  /**
   * Ties the scores and the notes to their key, so that a changed digit or a copied file is found
   * out.
   */
  private static String checksum(PairKey key, PairResult.Scored result) {
    String notes = result.notes().stream().map(Note::toString).collect(Collectors.joining());
    ByteBuffer scores =
        ByteBuffer.allocate(Double.BYTES * (1 + result.splits().size())).putDouble(result.score());
    result.splits().forEach(scores::putDouble);
    return Sha256.of(
        Stream.of(
            (key.fingerprint() + result.metric().key() + notes).getBytes(UTF_8), scores.array()));
  }
}

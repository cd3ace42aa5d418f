package org.covscatter.internal.format;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.covscatter.internal.settings.ModelJson.object;

import com.grack.nanojson.JsonArray;
import com.grack.nanojson.JsonObject;
import com.grack.nanojson.JsonWriter;
import java.io.FilterOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.zip.Deflater;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.covscatter.FittedReadout;
import org.covscatter.InvalidInputException;
import org.covscatter.Matrix;
import org.covscatter.internal.files.AtomicFile;
import org.covscatter.internal.files.NpyHeader;
import org.covscatter.internal.model.FittedFilters;
import org.covscatter.internal.model.FittedState;
import org.covscatter.internal.model.StabilityBounds;
import org.covscatter.internal.settings.ModelJson;
import org.covscatter.internal.settings.Version;

/** Writes the model file, which docs/model-file.md describes. */
public final class ModelWriter {
  /** The newest format. A file gets the oldest that can hold it, so that more readers open it. */
  static final int FORMAT = 5;

  static final String MANIFEST = "manifest.json";

  /** A fixed time, so that the same model gives the same bytes. */
  private static final LocalDateTime ENTRY_TIME = LocalDateTime.of(2000, 1, 1, 0, 0);

  private final Map<String, Matrix> matrices = new LinkedHashMap<>();
  private final Map<String, double[]> vectors = new LinkedHashMap<>();
  private final JsonArray transforms = new JsonArray();
  private final JsonObject manifest = new JsonObject();

  private ModelWriter() {
    manifest.put("format", 1);
    manifest.put("library", Version.current());
    manifest.put("transforms", transforms);
  }

  public static ModelWriter of(FittedState transform) {
    ModelWriter writer = new ModelWriter();
    writer.add(transform);
    return writer;
  }

  public static ModelWriter of(SavedPredictor predictor) {
    ModelWriter writer = new ModelWriter();
    JsonArray members = new JsonArray();
    JsonObject readout = object("target", predictor.target(), "members", members);
    boolean plain = predictor.members().stream().allMatch(SavedPredictor.Member::isPlain);
    predictor
        .members()
        .forEach(
            member -> members.add(plain ? writer.addPlain(member) : writer.addGeneral(member)));
    if (!plain || predictor.averaged().size() > members.size()) {
      boolean logScaled =
          predictor.members().stream()
              .anyMatch(member -> member.readout().logScaling().isPresent());
      writer.needs(logScaled ? 3 : 2);
      readout.putAll(object("averaged", predictor.averaged(), "classes", predictor.classes()));
    }
    writer.manifest.put("readout", readout);
    writer.shareMatrices();
    return writer;
  }

  private JsonObject addPlain(SavedPredictor.Member member) {
    vectors.put(folder(transforms.size()) + "weights", member.readout().weights().row(0));
    add(member.transform());
    return object("intercept", member.readout().intercepts()[0], "link", member.link());
  }

  private JsonObject addGeneral(SavedPredictor.Member member) {
    FittedReadout readout = member.readout();
    String folder = folder(transforms.size());
    matrices.put(folder + "weights", readout.weights());
    readout
        .landmarks()
        .filter(landmarks -> member.landmarkRows().isEmpty())
        .ifPresent(landmarks -> matrices.put(folder + "landmarks", landmarks));
    readout
        .logScaling()
        .ifPresent(scaling -> matrices.put(folder + "log-scaling", scaling.parameters()));
    add(member.transform());
    JsonObject json =
        object(
            "intercepts",
            readout.intercepts(),
            "link",
            member.link(),
            "compression",
            member.scaling().compression(),
            "power",
            member.scaling().power(),
            "squaredLength",
            readout.landmarks().isPresent() ? readout.squaredLength() : null);
    readout.logScaling().ifPresent(scaling -> json.put("scaling", "log"));
    member.landmarkRows().ifPresent(rows -> json.put("landmarkRows", add(rows, folder)));
    return json;
  }

  private JsonObject add(LandmarkRows landmarks, String folder) {
    needs(5);
    matrices.put(folder + "landmark-rows", landmarks.rows());
    for (int part = 0; part < landmarks.parts().size(); part++) {
      add(landmarks.parts().get(part).filters(), partFolder(folder, part));
    }
    return object("parts", landmarks.parts().size(), "partOfRow", landmarks.partOfRow());
  }

  private void add(FittedFilters filters, String folder) {
    vectors.put(folder + "variances", filters.spectrum().variances());
    vectors.put(folder + "eigenvalues", filters.eigenvalues());
    matrices.put(folder + "eigenvectors", filters.spectrum().eigenvectors());
    matrices.put(folder + "responses", filters.responses());
  }

  static String partFolder(String folder, int part) {
    return folder + "part" + part + "/";
  }

  /**
   * From format 5 on, a matrix that several members share is written once, and the manifest lists
   * its other names.
   */
  private void shareMatrices() {
    if (manifest.getInt("format") >= 5) {
      IdentityHashMap<Matrix, String> firstNames = new IdentityHashMap<>();
      JsonObject aliases = new JsonObject();
      matrices.forEach(
          (name, matrix) -> {
            String first = firstNames.putIfAbsent(matrix, name);
            if (first != null) {
              aliases.put(name, first);
            }
          });
      matrices.keySet().removeAll(aliases.keySet());
      manifest.put("aliases", aliases);
    }
  }

  private void needs(int format) {
    manifest.put("format", Math.max(format, manifest.getInt("format")));
  }

  static String folder(int transform) {
    return "transform" + transform + "/";
  }

  private void add(FittedState model) {
    RoundTripCheck.require(model);
    String folder = folder(transforms.size());
    FittedFilters filters = model.filters();
    vectors.put(folder + "means", model.standardizer().means());
    vectors.put(folder + "divisors", model.standardizer().divisors());
    add(filters, folder);
    matrices.put(folder + "curves", filters.curves());

    if (!model.settings().standardize()) {
      model
          .standardizer()
          .deviations()
          .ifPresent(deviations -> vectors.put(folder + "deviations", deviations));
    }
    JsonObject json =
        object(
            "settings",
            ModelJson.settings(model.settings()),
            "columns",
            model.columns().names(),
            "namedColumns",
            model.columns().named(),
            "fittedRows",
            model.rows(),
            "yielding",
            model.origins().yielding(),
            "graph",
            model.origins().graph(),
            "gamma",
            filters.gamma(),
            "paths",
            ModelJson.paths(model.tree().paths()),
            "energies",
            ModelJson.energies(model.tree().energies()),
            "certificates",
            ModelJson.certificates(StabilityBounds.certify(model)));
    if (model.nonlinearity().branches() > 1) {
      needs(5);
      json.put("branches", ModelJson.branches(model.tree().paths()));
    }
    if (model.origins().spectrum().isEstimatedGraph()) {
      json.put("estimatedGraph", model.origins().spectrum().key());
    }
    if (model.tree().byRule()) {
      json.put("prunedByRule", true);
    }
    if (model.origins().weight() != model.rows()) {
      json.put("fittedWeight", model.origins().weight());
    }
    if (model.bound().followsFilters()) {
      needs(4); // An older reader would apply the aggregation without giving it the filters.
    }
    transforms.add(json);
  }

  public void save(Path file) throws IOException {
    byte[] text = manifestText(file.toString());
    try (AtomicFile target = AtomicFile.create(file)) {
      write(text, target.stream());
      target.commit();
    }
  }

  public void writeTo(OutputStream out) throws IOException {
    write(manifestText("the model"), out);
  }

  /** Refuses a model that could not be opened again. */
  private byte[] manifestText(String file) {
    byte[] text = JsonWriter.string(manifest).getBytes(UTF_8);
    if (text.length > ModelArchive.LARGEST_MANIFEST) {
      throw InvalidInputException.of(
          "can't save %s: its names and paths take %,d bytes, past the limit of %,d",
          file, text.length, ModelArchive.LARGEST_MANIFEST);
    }
    double cells =
        vectors.values().stream().mapToDouble(vector -> vector.length).sum()
            + matrices.values().stream().mapToDouble(m -> (double) m.rows() * m.columns()).sum();
    double headers = (double) NpyHeader.ofDoubles(0).length * (vectors.size() + matrices.size());
    ModelArchive.requireOpenable(
        "can't save " + file + ": it", text.length + headers + Double.BYTES * cells);
    return text;
  }

  private void write(byte[] text, OutputStream out) throws IOException {
    try (ZipOutputStream zip = new ZipOutputStream(new KeptOpen(out))) {
      zip.setLevel(Deflater.NO_COMPRESSION); // Doubles barely compress.
      open(zip, MANIFEST);
      zip.write(text);
      for (Map.Entry<String, double[]> vector : vectors.entrySet()) {
        open(zip, vector.getKey() + ".npy");
        zip.write(NpyHeader.ofDoubles(vector.getValue().length));
        zip.write(bytes(vector.getValue()));
      }
      for (Map.Entry<String, Matrix> entry : matrices.entrySet()) {
        Matrix matrix = entry.getValue();
        open(zip, entry.getKey() + ".npy");
        zip.write(NpyHeader.ofDoubles(matrix.rows(), matrix.columns()));
        for (int row = 0; row < matrix.rows(); row++) {
          zip.write(bytes(matrix.row(row)));
        }
      }
      zip.finish();
      out.flush();
    }
  }

  private static void open(ZipOutputStream zip, String name) throws IOException {
    ZipEntry entry = new ZipEntry(name);
    entry.setTimeLocal(ENTRY_TIME);
    zip.putNextEntry(entry);
  }

  private static byte[] bytes(double[] values) {
    ByteBuffer buffer =
        ByteBuffer.allocate(values.length * Double.BYTES).order(ByteOrder.LITTLE_ENDIAN);
    buffer.asDoubleBuffer().put(values);
    return buffer.array();
  }

  /**
   * Ignores {@code close}, so that closing the zip frees its deflater but leaves the file for
   * {@link AtomicFile} to commit or discard.
   */
  private static final class KeptOpen extends FilterOutputStream {
    KeptOpen(OutputStream out) {
      super(out);
    }

    @Override
    public void write(byte[] bytes, int offset, int length) throws IOException {
      out.write(bytes, offset, length);
    }

    @Override
    public void close() {}
  }
}

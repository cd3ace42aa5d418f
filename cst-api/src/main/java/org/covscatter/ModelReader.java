package org.covscatter;

import java.io.EOFException;
import java.io.IOException;
import java.math.BigInteger;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;
import org.covscatter.internal.Version;
import org.covscatter.spi.Aggregation;
import org.covscatter.spi.Backend;
import org.covscatter.spi.Nonlinearity;
import org.covscatter.spi.Plugins;

/** Reads a model file, and trusts nothing in it. */
final class ModelReader {
  private final ModelArchive archive;
  private final ManifestNode manifest;

  private interface Part<T> {
    T read(ModelReader reader) throws IOException;
  }

  private ModelReader(ZipFile zip) throws IOException {
    archive = new ModelArchive(zip);
    manifest = archive.manifest();
    long format = manifest.get("format").whole(1, Integer.MAX_VALUE);
    if (format > ModelWriter.FORMAT) {
      throw InvalidInputException.of(
          "it has the newer format %d, and version %s reads formats up to %d; upgrade to open it",
          format, Version.current(), ModelWriter.FORMAT);
    }
    ManifestNode transforms = manifest.get("transforms");
    transforms.require(!transforms.items().isEmpty(), "a list of one or more");
  }

  static FittedCst readTransform(Path file) throws IOException {
    return read(file, reader -> reader.transform(0));
  }

  static Predictor readPredictor(Path file) throws IOException {
    return read(file, ModelReader::predictor);
  }

  private static <T> T read(Path file, Part<T> part) throws IOException {
    String subject = "can't open the model " + file + ": ";
    if (!Files.isRegularFile(file) || !Files.isReadable(file)) {
      throw new InvalidInputException(
          subject + (Files.exists(file) ? "it is not a readable file" : "there is no such file"));
    }
    try (ZipFile zip = new ZipFile(file.toFile())) {
      return part.read(new ModelReader(zip));
    } catch (InvalidInputException e) {
      throw new InvalidInputException(subject + e.getMessage(), e);
    } catch (ZipException | EOFException | IllegalArgumentException e) {
      throw new InvalidInputException(subject + "it is cut off, damaged, or not a model file", e);
    }
  }

  private Predictor predictor() throws IOException {
    ManifestNode readout = manifest.get("readout");
    if (readout.isNull()) {
      throw new InvalidInputException("it holds a transform but no readout; make one with train");
    }
    List<Predictor.Member> members = new ArrayList<>();
    for (ManifestNode member :
        readout.get("members").items(manifest.get("transforms").items().size())) {
      FittedCst transform = transform(members.size());
      ManifestNode link = member.get("link");
      link.require(Set.of("identity", "log").contains(link.text()), "identity or log");
      members.add(
          new Predictor.Member(
              transform,
              archive.vector(
                  ModelWriter.folder(members.size()) + "weights", transform.featureNames().size()),
              member.get("intercept").number(),
              Predictor.Link.valueOf(link.text().toUpperCase(Locale.ROOT))));
    }
    return Predictor.of(readout.get("target").text(), members);
  }

  private FittedCst transform(int index) throws IOException {
    ManifestNode json = manifest.get("transforms").items().get(index);
    String folder = ModelWriter.folder(index);
    Settings settings = settings(json.get("settings"));
    Columns columns = columns(json);
    double[] divisors = archive.vector(folder + "divisors", columns.size());
    if (!Arrays.stream(divisors).allMatch(divisor -> divisor > 0)) {
      throw InvalidInputException.of("%sdivisors.npy is damaged", folder);
    }
    Backend backend = Engine.defaultBackend();
    FittedFilters filters = filters(json, folder, settings.scales(), columns.size());
    Model model =
        new Model(
            settings,
            columns,
            json.get("fittedRows").whole(0, Long.MAX_VALUE),
            new Standardizer(
                archive.vector(folder + "means", columns.size()), divisors, settings.standardize()),
            () -> filters,
            backend.bank(filters.forBackend()),
            tree(json, settings),
            Plugins.resolve(Nonlinearity.class, settings.nonlinearity()),
            Plugins.resolve(Aggregation.class, settings.aggregation()));
    Limits.requireTree(
        BigInteger.valueOf(model.tree().paths().size()),
        model.aggregation().outputs(columns.names()).size(),
        "it has",
        "it is damaged");
    return new FittedCst(
        model, Engine.of(backend), () -> Cst.builder().settings(settings).build().fitter());
  }

  private static Settings settings(ManifestNode json) {
    return new Settings(
        json.get("wavelets").text(),
        (int) json.get("scales").whole(2, Limits.MOST_SCALES),
        (int) json.get("layers").whole(1, Limits.MOST_LAYERS),
        json.get("operator").text(),
        json.get("nonlinearity").text(),
        json.get("aggregation").text(),
        json.get("pruning").text(),
        json.get("estimator").text(),
        json.get("standardize").flag());
  }

  private static Columns columns(ManifestNode json) {
    List<String> names = json.get("columns").items().stream().map(ManifestNode::text).toList();
    json.get("columns")
        .require(
            !names.isEmpty() && new HashSet<>(names).size() == names.size(),
            "one or more different names");
    return new Columns(names, json.get("namedColumns").flag());
  }

  private FittedFilters filters(ManifestNode json, String folder, int scales, int size)
      throws IOException {
    Matrix eigenvectors = archive.matrix(folder + "eigenvectors", -1, size);
    double[] variances = archive.vector(folder + "variances", size);
    Matrix curves = archive.matrix(folder + "curves", 1 + scales, -1);
    List<ManifestNode> values = json.get("certificates").get("lipschitz").items(scales);
    List<ManifestNode> estimated = json.get("certificates").get("lipschitzEstimated").items(scales);
    List<Optional<Lipschitz>> lipschitz = new ArrayList<>();
    for (int scale = 0; scale < scales; scale++) {
      lipschitz.add(
          values.get(scale).isNull()
              ? Optional.empty()
              : Optional.of(
                  new Lipschitz(values.get(scale).number(), estimated.get(scale).flag())));
    }
    json.get("gamma").require(json.get("gamma").number() > 0, "above 0");
    return new FittedFilters(
        Spectrum.of(
            eigenvectors, Arrays.copyOf(variances, eigenvectors.rows()), variances[size - 1]),
        json.get("gamma").number(),
        archive.vector(folder + "eigenvalues", size),
        archive.matrix(folder + "responses", scales, size),
        () -> curves,
        () -> lipschitz);
  }

  private static Tree tree(ManifestNode json, Settings settings) {
    TreeSet<TreePath> paths = new TreeSet<>();
    for (ManifestNode item : json.get("paths").items()) {
      TreePath path = path(item, settings);
      item.require(
          paths.isEmpty()
              ? path.layer() == 0
              : path.compareTo(paths.last()) > 0 && paths.contains(path.parent()),
          "the next node of a tree, breadth first");
      paths.add(path);
    }
    json.get("paths").require(!paths.isEmpty(), "a list that starts with the root");
    Map<TreePath, Double> energies = new TreeMap<>();
    for (ManifestNode item : json.get("energies").items()) {
      TreePath path = path(item.get("path"), settings);
      double energy = item.get("energy").number();
      item.require(
          energy >= 0 && (path.layer() == 0 || paths.contains(path.parent())),
          "the energy of a kept node or of its child");
      energies.put(path, energy);
    }
    return new Tree(List.copyOf(paths), Collections.unmodifiableMap(energies));
  }

  private static TreePath path(ManifestNode json, Settings settings) {
    List<ManifestNode> steps = json.items();
    json.require(steps.size() < settings.layers(), "shorter than the number of layers");
    return new TreePath(
        steps.stream().map(step -> (int) step.whole(0, settings.scales() - 1L)).toList());
  }
}

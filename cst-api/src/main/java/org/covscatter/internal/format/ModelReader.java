package org.covscatter.internal.format;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.math.BigInteger;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;
import org.covscatter.FeatureScaling;
import org.covscatter.FittedReadout;
import org.covscatter.InvalidInputException;
import org.covscatter.Lipschitz;
import org.covscatter.LogScaling;
import org.covscatter.Matrix;
import org.covscatter.Settings;
import org.covscatter.Spectrum;
import org.covscatter.TreePath;
import org.covscatter.internal.messages.Message;
import org.covscatter.internal.model.BoundAggregation;
import org.covscatter.internal.model.FeatureLayout;
import org.covscatter.internal.model.FittedFilters;
import org.covscatter.internal.model.FittedState;
import org.covscatter.internal.model.InputColumns;
import org.covscatter.internal.model.KeptTree;
import org.covscatter.internal.model.Origins;
import org.covscatter.internal.model.SpectrumKind;
import org.covscatter.internal.model.Standardizer;
import org.covscatter.internal.model.TransformLimits;
import org.covscatter.internal.settings.Setting;
import org.covscatter.internal.settings.Version;
import org.covscatter.internal.words.ErrorKind;
import org.covscatter.spi.Aggregation;
import org.covscatter.spi.Backend;
import org.covscatter.spi.Nonlinearity;
import org.covscatter.spi.Plugin;
import org.covscatter.spi.Plugins;
import org.covscatter.spi.Spec;

/** Reads a model file, and trusts nothing in it. */
public final class ModelReader {
  private final ModelArchive archive;
  private final ManifestNode manifest;
  private final long format;
  private final Backend backend;

  private interface Part<T> {
    T read(ModelReader reader) throws IOException;
  }

  private ModelReader(ModelArchive archive, Backend backend) throws IOException {
    this.backend = backend;
    this.archive = archive;
    manifest = archive.manifest();
    format = manifest.get("format").whole(1, Integer.MAX_VALUE);
    if (format > ModelWriter.FORMAT) {
      throw InvalidInputException.of(
          "it has the newer format %d, and version %s reads formats up to %d; upgrade to open it",
          format, Version.current(), ModelWriter.FORMAT);
    }
    if (format >= 5) {
      archive.useAliases(manifest.get("aliases"));
    }
    ManifestNode transforms = manifest.get("transforms");
    transforms.require(!transforms.items().isEmpty(), "a list of one or more");
  }

  public static FittedState readTransform(Path file, Backend backend) throws IOException {
    return read(file, backend, reader -> reader.transform(0));
  }

  public static FittedState readTransform(InputStream in, Backend backend) throws IOException {
    return explaining(
        "can't open the model: ", () -> new ModelReader(ModelArchive.of(in), backend).transform(0));
  }

  public static SavedPredictor readPredictor(
      InputStream in, Backend backend, LandmarkRows.Features features) throws IOException {
    return explaining(
        "can't open the model: ",
        () -> new ModelReader(ModelArchive.of(in), backend).predictor(features));
  }

  public static SavedPredictor readPredictor(
      Path file, Backend backend, LandmarkRows.Features features) throws IOException {
    return read(file, backend, reader -> reader.predictor(features));
  }

  private static <T> T read(Path file, Backend backend, Part<T> part) throws IOException {
    String subject = "can't open the model " + file + ": ";
    if (!Files.isRegularFile(file) || !Files.isReadable(file)) {
      throw new InvalidInputException(
          subject + (Files.exists(file) ? "it is not a readable file" : "there is no such file"));
    }
    return explaining(
        subject,
        () -> {
          try (ZipFile zip = new ZipFile(file.toFile())) {
            return part.read(new ModelReader(ModelArchive.of(zip), backend));
          }
        });
  }

  private interface Reading<T> {
    T get() throws IOException;
  }

  private static <T> T explaining(String subject, Reading<T> reading) throws IOException {
    try {
      return reading.get();
    } catch (InvalidInputException e) {
      InvalidInputException explained =
          InvalidInputException.of(e.note().kind(), "%s%s", subject, e.note());
      explained.initCause(e);
      throw explained;
    } catch (ZipException | EOFException | IllegalArgumentException e) {
      throw new InvalidInputException(subject + "it is cut off, damaged, or not a model file", e);
    }
  }

  private SavedPredictor predictor(LandmarkRows.Features features) throws IOException {
    ManifestNode readout = manifest.get("readout");
    if (readout.isNull()) {
      throw InvalidInputException.of(
          ErrorKind.NO_READOUT, "it holds a transform but no readout; make one with train");
    }
    List<String> classes =
        format == 1 || readout.get("classes").isNull()
            ? List.of()
            : readout.get("classes").items().stream().map(ManifestNode::text).toList();
    readout
        .get("classes")
        .require(
            classes.size() != 1 && new HashSet<>(classes).size() == classes.size(),
            "two or more different names");
    List<SavedPredictor.Member> members = new ArrayList<>();
    for (ManifestNode member :
        readout.get("members").items(manifest.get("transforms").items().size())) {
      members.add(member(member, members.size(), Math.max(1, classes.size()), features));
    }
    if (members.stream().map(member -> member.transform().columns().names()).distinct().count()
        > 1) {
      throw new InvalidInputException("its members were not all fitted on the same columns");
    }
    return new SavedPredictor(
        readout.get("target").text(),
        classes,
        members,
        averaged(readout.get("averaged"), members.size()));
  }

  private SavedPredictor.Member member(
      ManifestNode json, int index, int outputs, LandmarkRows.Features compute) throws IOException {
    FittedState transform = transform(index);
    String folder = ModelWriter.folder(index);
    int features = FeatureLayout.of(transform).size();
    ManifestNode link = json.get("link");
    link.require(Set.of("identity", "log").contains(link.text()), "identity or log");
    if (format == 1 || (outputs == 1 && json.get("intercepts").isNull())) {
      Matrix weights = Matrix.of(new double[][] {archive.vector(folder + "weights", features)});
      return new SavedPredictor.Member(
          transform,
          FeatureScaling.NONE,
          FittedReadout.linear(weights, new double[] {json.get("intercept").number()}),
          link.text(),
          Optional.empty());
    }
    double[] intercepts =
        json.get("intercepts").items(outputs).stream().mapToDouble(ManifestNode::number).toArray();
    FeatureScaling scaling =
        new FeatureScaling(json.get("compression").number(), json.get("power").number());
    Optional<LogScaling> log = Optional.empty();
    if (format >= 3 && !json.get("scaling").isNull()) {
      json.get("scaling").require(json.get("scaling").text().equals("log"), "log");
      log = Optional.of(LogScaling.of(archive.matrix(folder + "log-scaling", 3, features)));
    }
    FittedReadout readout;
    Optional<LandmarkRows> rows = Optional.empty();
    if (json.get("squaredLength").isNull()) {
      readout =
          FittedReadout.linear(archive.matrix(folder + "weights", outputs, features), intercepts);
    } else {
      if (format >= 5 && !json.get("landmarkRows").isNull()) {
        rows = Optional.of(landmarkRows(json.get("landmarkRows"), folder, transform));
      }
      Matrix landmarks =
          rows.isPresent()
              ? rows.get().landmarks(transform, scaling, log, compute)
              : archive.matrix(folder + "landmarks", -1, features);
      readout =
          FittedReadout.rbf(
              landmarks,
              json.get("squaredLength").number(),
              archive.matrix(folder + "weights", outputs, landmarks.rows()),
              intercepts);
    }
    return new SavedPredictor.Member(
        transform, scaling, log.map(readout::after).orElse(readout), link.text(), rows);
  }

  private LandmarkRows landmarkRows(ManifestNode json, String folder, FittedState transform)
      throws IOException {
    Matrix rows = archive.matrix(folder + "landmark-rows", -1, transform.columns().size());
    int count = (int) json.get("parts").whole(0, rows.rows());
    Aggregation aggregation =
        resolve(Aggregation.class, Setting.AGGREGATION, transform.settings(), transform.origins());
    List<FittedState> parts = new ArrayList<>();
    for (int part = 0; part < count; part++) {
      String partFolder = ModelWriter.partFolder(folder, part);
      int size = rows.columns();
      FittedFilters filters =
          transform
              .filters()
              .on(
                  spectrum(partFolder, size),
                  archive.vector(partFolder + "eigenvalues", size),
                  archive.matrix(partFolder + "responses", transform.settings().scales(), size));
      parts.add(transform.withFilters(filters, aggregation, backend));
    }
    return new LandmarkRows(
        rows,
        parts,
        json.get("partOfRow").items(rows.rows()).stream()
            .map(part -> (int) part.whole(-1, count - 1L))
            .toList());
  }

  private Spectrum spectrum(String folder, int size) throws IOException {
    Matrix eigenvectors = archive.matrix(folder + "eigenvectors", -1, size);
    double[] variances = archive.vector(folder + "variances", size);
    return Spectrum.of(
        eigenvectors, Arrays.copyOf(variances, eigenvectors.rows()), variances[size - 1]);
  }

  private static SpectrumKind spectrumKind(ManifestNode json) {
    if (!json.get("graph").isNull() && json.get("graph").flag()) {
      return SpectrumKind.GIVEN_GRAPH;
    }
    ManifestNode estimated = json.get("estimatedGraph");
    return estimated.isNull()
        ? SpectrumKind.COVARIANCE
        : Stream.of(SpectrumKind.values())
            .filter(kind -> kind.isEstimatedGraph() && kind.key().equals(estimated.text()))
            .findFirst()
            .orElse(SpectrumKind.FOUND_GRAPH);
  }

  private List<Integer> averaged(ManifestNode json, int members) {
    if (format == 1 || json.isNull()) {
      return IntStream.range(0, members).boxed().toList();
    }
    List<Integer> indices =
        json.items().stream().map(item -> (int) item.whole(0, members - 1L)).toList();
    json.require(new HashSet<>(indices).size() == members, "a list that has every member");
    return indices;
  }

  private FittedState transform(int index) throws IOException {
    ManifestNode json = manifest.get("transforms").items().get(index);
    String folder = ModelWriter.folder(index);
    Settings settings = settings(json.get("settings"));
    InputColumns columns = columns(json);
    double[] divisors = archive.vector(folder + "divisors", columns.size());
    if (!Arrays.stream(divisors).allMatch(divisor -> divisor > 0)) {
      throw InvalidInputException.of("%sdivisors.npy is damaged", folder);
    }
    FittedFilters filters = filters(json, folder, settings.scales(), columns.size());
    long rows = json.get("fittedRows").whole(0, Long.MAX_VALUE);
    Origins origins =
        new Origins(
            json.get("yielding").isNull()
                ? List.of()
                : json.get("yielding").items().stream().map(ManifestNode::text).toList(),
            spectrumKind(json),
            weight(json, rows));
    Nonlinearity rho =
        TransformLimits.requireBranches(
            resolve(Nonlinearity.class, Setting.NONLINEARITY, settings, origins));
    double[] deviations =
        settings.standardize()
            ? divisors
            : archive.has(folder + "deviations")
                ? archive.vector(folder + "deviations", columns.size())
                : null;
    FittedState model =
        new FittedState(
            settings,
            columns,
            rows,
            new Standardizer(
                archive.vector(folder + "means", columns.size()),
                divisors,
                settings.standardize(),
                deviations),
            filters,
            backend.bank(filters.forBackend()),
            tree(json, settings, rho.branches()),
            rho,
            BoundAggregation.of(
                resolve(Aggregation.class, Setting.AGGREGATION, settings, origins),
                columns,
                filters),
            origins);
    TransformLimits.requireTree(
        BigInteger.valueOf(model.tree().paths().size()),
        model.aggregation().outputs(columns.names()).size(),
        "it has",
        Message.of("it is damaged"));
    FeatureLayout.outputsOf(model.aggregation(), columns);
    return model;
  }

  private static double weight(ManifestNode json, long rows) {
    ManifestNode weight = json.get("fittedWeight");
    if (weight.isNull()) {
      return (double) rows;
    }
    weight.require(
        weight.number() > 0 && weight.number() <= rows, "above 0, and at most fittedRows");
    return weight.number();
  }

  /**
   * The name is checked before the parameters, which another plugin of that name may not even take.
   */
  private static <P extends Plugin> P resolve(
      Class<P> kind, Setting setting, Settings settings, Origins origins) {
    String spec = setting.of(settings).toString();
    origins.requireSame(setting, Plugins.resolve(kind, Spec.parse(spec).name()));
    return Plugins.resolve(kind, spec);
  }

  private static Settings settings(ManifestNode json) {
    json.get("scales").whole(2, TransformLimits.MOST_SCALES);
    json.get("layers").whole(1, TransformLimits.MOST_LAYERS);
    return Setting.collect(
        setting ->
            setting.isNewerThanModelFiles() && json.get(setting.key()).isNull()
                ? setting.standard()
                : json.get(setting.key()).as(setting.valueType()));
  }

  private static InputColumns columns(ManifestNode json) {
    List<String> names = json.get("columns").items().stream().map(ManifestNode::text).toList();
    json.get("columns")
        .require(
            !names.isEmpty() && new HashSet<>(names).size() == names.size(),
            "one or more different names");
    return new InputColumns(names, json.get("namedColumns").flag());
  }

  private FittedFilters filters(ManifestNode json, String folder, int scales, int size)
      throws IOException {
    Spectrum spectrum = spectrum(folder, size);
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
        spectrum,
        json.get("gamma").number(),
        archive.vector(folder + "eigenvalues", size),
        archive.matrix(folder + "responses", scales, size),
        () -> curves,
        () -> lipschitz);
  }

  private static KeptTree tree(ManifestNode json, Settings settings, int branches) {
    TreeSet<TreePath> paths = new TreeSet<>();
    List<ManifestNode> items = json.get("paths").items();
    json.get("branches")
        .require(
            json.get("branches").isNull() == (branches == 1),
            "there exactly if the nonlinearity has branches");
    List<ManifestNode> branchesOfPaths =
        branches == 1
            ? Collections.nCopies(items.size(), json.get("branches"))
            : json.get("branches").items(items.size());
    for (ManifestNode item : items) {
      TreePath path = path(item, branchesOfPaths.get(paths.size()), settings, branches);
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
      TreePath path = path(item.get("path"), item.get("branches"), settings, branches);
      double energy = item.get("energy").number();
      item.require(
          energy >= 0 && (path.layer() == 0 || paths.contains(path.parent())),
          "the energy of a kept node or of its child");
      energies.put(path, energy);
    }
    return new KeptTree(
        List.copyOf(paths),
        Collections.unmodifiableMap(energies),
        !json.get("prunedByRule").isNull() && json.get("prunedByRule").flag());
  }

  private static TreePath path(
      ManifestNode json, ManifestNode ofSteps, Settings settings, int branches) {
    List<ManifestNode> steps = json.items();
    json.require(steps.size() < settings.layers(), "shorter than the number of layers");
    return new TreePath(
        steps.stream().map(step -> (int) step.whole(0, settings.scales() - 1L)).toList(),
        branches == 1 || steps.isEmpty()
            ? List.of()
            : ofSteps.items(steps.size()).stream()
                .map(branch -> (int) branch.whole(0, branches - 1L))
                .toList());
  }
}

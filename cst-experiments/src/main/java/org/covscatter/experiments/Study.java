package org.covscatter.experiments;

import java.io.IOException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleConsumer;
import java.util.stream.Stream;
import org.covscatter.InvalidInputException;
import org.covscatter.Matrix;
import org.covscatter.experiments.internal.folds.Compute;
import org.covscatter.experiments.internal.folds.RunResults;
import org.covscatter.experiments.internal.folds.SplitRunner;
import org.covscatter.experiments.internal.methods.Methods;
import org.covscatter.experiments.internal.profile.ProfileResults;
import org.covscatter.experiments.internal.profile.Profiler;
import org.covscatter.experiments.internal.protocol.Dataset;
import org.covscatter.experiments.internal.protocol.Grouping;
import org.covscatter.experiments.internal.protocol.Protocol;
import org.covscatter.experiments.internal.protocol.Split;
import org.covscatter.experiments.internal.protocol.SplitFile;
import org.covscatter.experiments.internal.render.Provenance;
import org.covscatter.experiments.internal.scores.Scores;
import org.covscatter.experiments.internal.sweeps.Experiment;
import org.covscatter.experiments.internal.training.Winner;
import org.covscatter.experiments.internal.trees.TreeSpace;
import org.covscatter.experiments.spi.SearchSpace;
import org.covscatter.internal.settings.GraphSetting;
import org.covscatter.internal.settings.SpecLists;
import org.covscatter.internal.threads.Cores;
import org.covscatter.spi.Backend;
import org.covscatter.spi.Plugins;

/**
 * A table with targets, and the methods to try on it. Immutable and safe to share between threads.
 *
 * <pre>{@code
 * Study study = Study.builder().data(thickness, ages).build();
 * System.out.print(study.evaluate().toText());
 * study.train("age").predictor().save(path);
 * }</pre>
 *
 * <p>On each split, the standardiser and the covariance are fitted on the unlabeled and train rows,
 * and the readout on the train rows. The validation rows choose the settings, and the test rows are
 * only scored. Under {@link Builder#folds}, all labeled rows outside a fold train, and choose the
 * settings by leaving each other out. Bad data or settings throw {@link InvalidInputException}.
 */
public final class Study {
  private static final int MOST_SPLITS = 10_000;
  private static final int MOST_DRAWS = 1000;

  private final Optional<Dataset> data;
  private final Protocol protocol;
  private final boolean crossValidated;
  private final String idName;
  private final List<String> methods;
  private final Optional<String> against;
  private final List<String> tasks;
  private final int draws;
  private final SearchSpace grid;

  private final long seed;
  private final Compute compute;
  private final DoubleConsumer progress;
  private final Map<String, String> facts;

  private Study(Builder builder) {
    data =
        builder.data.map(rows -> rows.with(Grouping.of(rows.rows(), builder.ids, builder.groups)));
    if (data.isEmpty() && !(builder.ids.isEmpty() && builder.groups.isEmpty())) {
      throw new InvalidInputException("IDs and groups belong to data, but none was given");
    }
    protocol = builder.protocol;
    crossValidated = builder.crossValidated;
    idName = builder.idName;
    methods = builder.methods;
    against = builder.against;
    tasks = builder.tasks;
    draws = builder.draws;
    grid =
        builder.graph.isPresent()
            ? builder.grid.orElse("estimator", GraphSetting.NAME)
            : builder.grid;

    seed = builder.seed;
    compute = new Compute(builder.threads, builder.backend, builder.graph);
    progress = builder.progress;
    facts = new LinkedHashMap<>(builder.facts);
  }

  /** Starts from the defaults: the paper's synthetic data and grids, and ten splits from seed 0. */
  public static Builder builder() {
    return new Builder();
  }

  /** Compares the methods: by default every installed family, and every method but {@code vnn}. */
  public Evaluation evaluate() {
    List<String> asked = typed(Methods.defaults(grid));
    String reference = against.orElse("ridge");
    Dataset rows = rows();
    Protocol.Splits splits = protocol.split(rows, seed);
    Provenance provenance = provenance(rows, splits);
    RunResults<Scores.Score> run =
        runner(rows, splits.all())
            .run(Methods.create(with(reference, asked), grid), Scores.Score::of);
    return new Evaluation(Scores.of(rows, splits.all(), run, asked, reference), idName, provenance);
  }

  /**
   * Runs one of the paper's experiments: {@code stability}, {@code pruning}, {@code labels}, {@code
   * aggregation} or {@code tails}.
   */
  public Report experiment(String name) {
    List<String> typed =
        typed(
            Stream.concat(Experiment.baselines(name).stream(), Methods.familyNames(grid).stream())
                .toList());
    if (crossValidated) {
      throw new InvalidInputException(
          "the experiments follow the paper's protocol, and take no folds");
    }
    Dataset rows = rows();
    Protocol.Splits splits = protocol.split(rows, seed);
    return Experiment.run(
        name, runner(rows, splits.all()), data.isPresent(), typed, grid, provenance(rows, splits));
  }

  /**
   * Chooses settings by leaving out each labeled row, or group, in turn, and fits them on all rows.
   * The default method is {@code auto}; of several, the best is kept. Splits play no part.
   *
   * @param target the name to give what is predicted
   */
  public Training train(String target) {
    List<String> typed = methods.isEmpty() ? grid.texts("wavelets", "auto") : methods;
    for (String name : typed) {
      if (!Methods.resolve(name, grid).isSavable()) {
        throw InvalidInputException.of(
            "%s is only a baseline, and can't be saved; train auto, ensemble, pooling, krr, ridge or a wavelet family",
            name);
      }
    }
    Dataset rows = rows();
    Provenance provenance = provenance(rows);
    Winner winner =
        Winner.among(Methods.create(typed, grid), runner(rows, List.of(Split.forTraining(rows))));
    return new Training(winner.predictor(target), winner, provenance.withNotes(winner.notes()));
  }

  /**
   * Profiles wavelet families: those that were named as methods or as {@code wavelets}, or else all
   * that are installed. Each runs on every planted task, and on the study's data under its splits,
   * if it has any. The reference is {@code diffusion} unless {@link Builder#against} names another.
   */
  public Profile profile() {
    List<String> named =
        Stream.concat(methods.stream(), grid.given().getOrDefault("wavelets", List.of()).stream())
            .distinct()
            .toList();
    String reference = against.orElse("diffusion");
    if (compute.graph().isPresent()) {
      throw new InvalidInputException(
          "a profile is of filters on the covariance, and takes no graph");
    }
    List<String> families = with(reference, named.isEmpty() ? Methods.installedFamilies() : named);
    Optional<Protocol.Splits> splits = data.map(rows -> protocol.split(rows, seed));
    ProfileResults results =
        new Profiler(families, reference, draws, seed, grid, compute, progress)
            .run(
                Profiler.tasks(tasks),
                splits.map(found -> new Profiler.UsersTable(rows(), found.all())));
    Provenance provenance =
        splits
            .map(found -> provenance(rows(), found))
            .orElseGet(() -> Provenance.of(facts, grid).with("seed", seed));
    return new Profile(results, provenance.with("draws", draws).withNotes(results.notes()));
  }

  private static List<String> with(String reference, List<String> asked) {
    return asked.contains(reference)
        ? asked
        : Stream.concat(Stream.of(reference), asked.stream()).toList();
  }

  private List<String> typed(List<String> defaults) {
    Stream<String> named =
        Stream.concat(methods.stream(), grid.given().getOrDefault("wavelets", List.of()).stream());
    return (methods.isEmpty() ? defaults.stream() : named).distinct().toList();
  }

  private Dataset rows() {
    return data.orElseGet(() -> Dataset.synthetic(0.5, seed));
  }

  private SplitRunner runner(Dataset rows, List<Split> splits) {
    return new SplitRunner(rows, splits, seed, compute, progress);
  }

  private Provenance provenance(Dataset rows) {
    Provenance provenance = Provenance.of(facts, rows, data.isEmpty(), grid);
    return compute.graph().isEmpty()
        ? provenance
        : provenance.with("graph", compute.describeGraph(rows));
  }

  private Provenance provenance(Dataset rows, Protocol.Splits splits) {
    return provenance(rows).with(splits, seed);
  }

  /** Collects a study's settings. Not thread-safe. */
  public static final class Builder {
    private Optional<Dataset> data = Optional.empty();
    private Protocol protocol = Protocol.random(10);
    private boolean splitByFile;
    private boolean crossValidated;
    private String idName = "id";
    private List<String> ids = List.of();
    private List<String> groups = List.of();
    private List<String> methods = List.of();
    private Optional<String> against = Optional.empty();
    private Optional<Matrix> graph = Optional.empty();
    private List<String> tasks = List.of();
    private int draws = 10;
    private SearchSpace grid = new SearchSpace(Map.of(), true);

    private long seed;
    private Optional<String> backend = Optional.empty();
    private int threads = Cores.all();
    private DoubleConsumer progress = share -> {};
    private final Map<String, String> facts = new LinkedHashMap<>();

    private Builder() {}

    /**
     * Sets the rows and a target for each. A row whose target is NaN is unlabeled. A NaN in a row
     * is a gap, which each split fills with the column's mean over its own fit rows.
     */
    public Builder data(Matrix rows, double[] targets) {
      return data(new Dataset(rows, targets));
    }

    private Builder data(Dataset rows) {
      if (splitByFile) {
        throw new InvalidInputException(
            "a file of splits belongs to its data; give the data first");
      }
      data = Optional.of(rows);
      return this;
    }

    /**
     * Sets the rows as {@link #data} does, but with a class for each, or "" if it is unlabeled.
     * Splits are then stratified.
     */
    public Builder classes(Matrix rows, List<String> classes) {
      return data(Dataset.ofClasses(rows, classes));
    }

    /**
     * Names the rows, under a column's name. Rows with the same ID are a group. An empty list names
     * none.
     */
    public Builder ids(String name, List<String> rowIds) {
      idName = name;
      ids = List.copyOf(rowIds);
      return this;
    }

    /**
     * Gives each row's group, such as its family or site, or "" if it has none. A group's rows take
     * one role in every split, and are left out together wherever settings are chosen.
     */
    public Builder groups(List<String> names) {
      groups = List.copyOf(names);
      return this;
    }

    /**
     * Sets the methods: {@code mean}, {@code ridge}, {@code pca}, {@code kpca}, {@code mlp}, {@code
     * vnn}, {@code krr}, {@code auto}, {@code pooling}, {@code ensemble}, another installed method,
     * or a wavelet family's spec. A spec may list values to search, and override a setting for
     * itself, as in {@code hann:overlap=3|4,link=log}.
     */
    public Builder methods(String... specs) {
      methods = SpecLists.split(List.of(specs));
      return this;
    }

    /**
     * Sets the method that paired differences are taken from, in place of {@code ridge}, or of
     * {@code diffusion} in a profile.
     */
    public Builder against(String spec) {
      against = Optional.of(spec.strip());
      return this;
    }

    /**
     * Puts a graph on the columns in place of their covariance, for every transform, as {@link
     * org.covscatter.Cst.Builder#graph} does. The baselines keep the covariance, and so does a
     * method with {@code estimator=sample} in its spec.
     */
    public Builder graph(Matrix weights) {
      graph = Optional.of(weights);
      return this;
    }

    /**
     * Sets a profile's planted tasks, such as {@code quiet} or {@code sweep:band=3}, or {@code
     * none}. The default is all that are installed.
     */
    public Builder tasks(String... specs) {
      tasks = SpecLists.split(List.of(specs));
      return this;
    }

    /** Sets how often a profile draws each planted task, in place of ten times. */
    public Builder draws(int count) {
      if (count < 1 || count > MOST_DRAWS) {
        throw InvalidInputException.of("draws must be from 1 to %,d, but is %d", MOST_DRAWS, count);
      }
      draws = count;
      return this;
    }

    /**
     * Replaces the values that are searched for one setting, so that a single value pins it. A
     * method ignores a setting that it lacks.
     *
     * @param setting {@code wavelets}, {@code scales}, {@code layers}, {@code operator}, {@code
     *     nonlinearity}, {@code aggregation}, {@code pruning}, {@code estimator}, {@code alpha},
     *     {@code link}, {@code readout}, {@code compression}, {@code power}, {@code scaling} or
     *     {@code components}
     * @param values numbers or specs, separated by commas
     */
    public Builder search(String setting, String values) {
      grid = TreeSpace.withShared(grid, setting, SpecLists.split(List.of(values)));
      return this;
    }

    /** Sets whether columns are centred and scaled, as they are by default. */
    public Builder standardize(boolean standardize) {
      grid = new SearchSpace(grid.given(), standardize);
      return this;
    }

    /** Draws so many splits, of 50% unlabeled, 10% train, 20% validation and 20% test rows. */
    public Builder splits(int count) {
      if (count < 1 || count > MOST_SPLITS) {
        throw InvalidInputException.of(
            "splits must be from 1 to %,d, but is %d", MOST_SPLITS, count);
      }
      return protocol(Protocol.random(count), false, false);
    }

    /**
     * Reads the splits of the {@link #data} given before. The table has the IDs, and then a column
     * for each split, of {@code unlabeled}, {@code train}, {@code validation} or {@code test}.
     *
     * @param ids each data row's ID, or none to match rows by position
     */
    public Builder splits(Path table, List<String> ids) throws IOException {
      Dataset rows =
          data.orElseThrow(
              () -> new InvalidInputException("a file of splits needs the data that it splits"));
      return protocol(Protocol.of(new SplitFile(table, rows, ids)), true, false);
    }

    /** Evaluates by cross-validation with so many folds, in place of the paper's splits. */
    public Builder folds(int count) {
      if (count < 2 || count > MOST_SPLITS) {
        throw InvalidInputException.of(
            "folds must be from 2 to %,d, but is %d", MOST_SPLITS, count);
      }
      return protocol(Protocol.folds(count), false, true);
    }

    /** Evaluates by cross-validation with one fold for each group, such as each site. */
    public Builder foldsByGroup() {
      return protocol(Protocol.eachGroup(), false, true);
    }

    private Builder protocol(Protocol chosen, boolean byFile, boolean byFolds) {
      protocol = chosen;
      splitByFile = byFile;
      crossValidated = byFolds;
      return this;
    }

    /** Sets the seed of the splits, the networks' weights, the subsets and synthetic data. */
    public Builder seed(long seed) {
      this.seed = seed;
      return this;
    }

    /** Bounds the cores that one call uses. */
    public Builder threads(int threads) {
      this.threads = Cores.atMost(threads);
      return this;
    }

    /**
     * Sets the backend that computes the transforms, such as {@code indarray}.
     *
     * @throws InvalidInputException if it is not installed
     */
    public Builder backend(String spec) {
      backend = Optional.of(Plugins.resolve(Backend.class, spec).spec().toString());
      return this;
    }

    /** Reports the share of a run that is done, from one thread at a time. */
    public Builder onProgress(DoubleConsumer listener) {
      progress = listener;
      return this;
    }

    /** Records the command that repeats the study, for its reports. */
    public Builder command(String command) {
      facts.put("command", command);
      return this;
    }

    /** Records the input files' SHA-256, which reports then give in place of the values' own. */
    public Builder checksum(String sha256) {
      facts.put("sha256", sha256);
      return this;
    }

    /** Returns the study. Nothing is computed yet. */
    public Study build() {
      return new Study(this);
    }
  }
}

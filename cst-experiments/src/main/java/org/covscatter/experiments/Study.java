package org.covscatter.experiments;

import java.io.IOException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.DoubleConsumer;
import java.util.stream.Stream;
import org.covscatter.InvalidInputException;
import org.covscatter.Matrix;
import org.covscatter.Note;
import org.covscatter.Predictor;
import org.covscatter.experiments.internal.folds.Compute;
import org.covscatter.experiments.internal.folds.StudyPlan;
import org.covscatter.experiments.internal.loss.TestMetric;
import org.covscatter.experiments.internal.methods.Methods;
import org.covscatter.experiments.internal.profile.ProfileResults;
import org.covscatter.experiments.internal.profile.Profiler;
import org.covscatter.experiments.internal.protocol.AbsentClasses;
import org.covscatter.experiments.internal.protocol.Dataset;
import org.covscatter.experiments.internal.protocol.ForwardFolds;
import org.covscatter.experiments.internal.protocol.Grouping;
import org.covscatter.experiments.internal.protocol.Protocol;
import org.covscatter.experiments.internal.protocol.RepeatedRows;
import org.covscatter.experiments.internal.protocol.SerialCorrelation;
import org.covscatter.experiments.internal.protocol.Split;
import org.covscatter.experiments.internal.protocol.SplitFile;
import org.covscatter.experiments.internal.protocol.TestSet;
import org.covscatter.experiments.internal.render.Provenance;
import org.covscatter.experiments.internal.scores.SavedModel;
import org.covscatter.experiments.internal.scores.Scores;
import org.covscatter.experiments.internal.search.TreeSpace;
import org.covscatter.experiments.internal.sweeps.CurveReport;
import org.covscatter.experiments.internal.sweeps.Experiment;
import org.covscatter.experiments.internal.sweeps.Panel;
import org.covscatter.experiments.internal.training.TrainingResult;
import org.covscatter.experiments.spi.SearchSpace;
import org.covscatter.internal.messages.UserOption;
import org.covscatter.internal.settings.GraphSetting;
import org.covscatter.internal.settings.SpecLists;
import org.covscatter.internal.threads.Cores;
import org.covscatter.internal.words.Text;
import org.covscatter.report.internal.Flags;
import org.covscatter.spi.Backend;
import org.covscatter.spi.Plugins;

/**
 * A table with targets, and the prediction methods to try on it. Get a study from {@link #builder},
 * and then compare the methods or train a model. Immutable and safe to share between threads.
 *
 * <pre>{@code
 * Study study = Study.builder().data(thickness, ages).build();
 * System.out.print(study.evaluate().toText());
 * study.train("age").predictor().save(path);
 * }</pre>
 *
 * <p>A split divides the rows into unlabeled, train, validation and test rows. On each split, the
 * standardiser and the covariance are fitted on the unlabeled and train rows, and the readout on
 * the train rows. The validation rows choose the settings, and the test rows are only scored. Under
 * {@link Builder#folds}, all labeled rows outside the tested fold are train rows, and the settings
 * are chosen by leaving those out in turn. Bad data or settings throw {@link
 * InvalidInputException}, and a caller who is interrupted gets a {@link
 * java.util.concurrent.CancellationException}.
 */
public final class Study {
  private static final int MOST_SPLITS = 10_000;
  private static final int MOST_DRAWS = 1000;

  private final Optional<Dataset> data;
  private final Protocol protocol;
  private final boolean crossValidated;
  private final boolean hasTestSet;
  private final Optional<ForwardFolds> forward;
  private final Optional<TestMetric> metric;
  private final boolean balanced;
  private final Optional<SavedModel> model;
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
  private final Note.Wording wording;

  private Study(Builder builder) {
    forward = builder.order.map(order -> new ForwardFolds(order, builder.gap));
    Optional<Dataset> learning =
        builder.data.map(
            rows -> {
              Grouping groups = Grouping.of(rows.rows(), builder.ids, builder.groups);
              return builder
                  .order
                  .map(order -> rows.with(groups.inOrder()).inOrder(order))
                  .orElseGet(() -> rows.with(groups));
            });
    Optional<TestSet> test =
        builder.test.map(
            rows ->
                new TestSet(
                    learning.orElseThrow(
                        () -> new InvalidInputException("test rows need the data to train on")),
                    rows.with(Grouping.of(rows.rows(), builder.testIds, builder.testGroups)),
                    forward));
    data = test.map(TestSet::allRows).or(() -> learning);
    if (test.isEmpty() && !(builder.testIds.isEmpty() && builder.testGroups.isEmpty())) {
      throw new InvalidInputException(
          "test IDs and groups belong to test rows, but none were given");
    } else if (data.isEmpty() && !(builder.ids.isEmpty() && builder.groups.isEmpty())) {
      throw new InvalidInputException("IDs and groups belong to data, but none was given");
    }
    protocol = builder.chosenProtocol(forward, test);
    hasTestSet = test.isPresent();
    crossValidated = builder.crossValidated || forward.isPresent();
    metric = builder.metric;
    balanced = builder.balanced;
    model = builder.model;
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
    compute =
        new Compute(builder.threads, builder.backend.orElse(null), builder.graph.orElse(null));
    progress = builder.progress;
    facts = new LinkedHashMap<>(builder.facts);
    wording =
        builder.wording.orElse(facts.containsKey("command") ? Flags.WORDING : Note.Wording.JAVA);
  }

  /**
   * Returns a builder with the defaults: the paper's synthetic data, the paper's values to search,
   * and ten splits from seed 0.
   */
  public static Builder builder() {
    return new Builder();
  }

  /**
   * Scores each method on the test rows of each split. If no methods were named, it runs the
   * installed methods and families that run by default, which leaves out {@code vnn} and the
   * classic families. A study with a {@link Builder#model} scores only that model.
   */
  public Evaluation evaluate() {
    if (model.isPresent()) {
      Dataset cohort = rows();
      Protocol.Splits whole = model.get().splits(cohort);
      return new Evaluation(
          model.get().score(cohort, whole.all().get(0)),
          idName,
          provenance(cohort).with(whole, seed));
    }

    return evaluate(typed(Methods.defaults(grid)), against.orElse("ridge"));
  }

  /** Scores exactly these methods, and the reference. */
  Evaluation evaluate(List<String> specs, String reference) {
    Dataset rows = rows();
    Protocol.Splits splits = protocol.split(rows, seed);
    AbsentClasses.requireScorable(rows, splits.all());
    Provenance provenance = provenance(rows, splits);
    return new Evaluation(
        Scores.of(plan(rows, splits.all(), specs), reference, progress), idName, provenance);
  }

  /**
   * Runs one of the paper's experiments: {@code stability}, {@code pruning}, {@code labels}, {@code
   * aggregation} or {@code tails}.
   */
  public Report experiment(String name) {
    requireNoTestSet("an experiment");
    Experiment experiment = Experiment.named(name);
    List<String> typed =
        typed(
            Stream.concat(experiment.baselines().stream(), Methods.familyNames(grid).stream())
                .toList());
    if (crossValidated) {
      throw new InvalidInputException(
          "the experiments follow the paper's protocol, and take no folds or order");
    }
    Dataset rows = rows();
    Protocol.Splits splits = protocol.split(rows, seed);
    Provenance provenance = provenance(rows, splits);
    List<Panel> panels =
        experiment.run(plan(rows, splits.all(), typed), data.isPresent(), progress);
    return new ExperimentReport(CurveReport.of(experiment, panels, provenance));
  }

  /**
   * Trains a model to save or to predict with. It chooses the settings by cross-validation, leaving
   * out labeled rows or groups in turn, and then fits them on all rows. The default method is
   * {@code auto}; if several were named, the best is kept. The study's splits play no part.
   *
   * @param target the name to give what is predicted
   */
  public Training train(String target) {
    requireNoTestSet("training");
    List<String> typed = methods.isEmpty() ? grid.texts("wavelets", "auto") : methods;
    for (String name : typed) {
      if (!Methods.resolve(name, grid).isSavable()) {
        throw InvalidInputException.of(
            "%s is only a baseline, and can't be saved; train auto, local, ensemble, pooling, krr, ridge or a wavelet family",
            name);
      }
    }
    Dataset rows = rows();
    List<Split> whole =
        List.of(
            forward.map(order -> order.forTraining(rows)).orElseGet(() -> Split.forTraining(rows)));
    Provenance provenance = provenance(rows).withNotes(splitNotes(rows, whole));
    TrainingResult result = TrainingResult.of(plan(rows, whole, typed), progress);
    return new Training(
        result.model().predictor(target),
        result.model(),
        provenance.withNotes(result.notes()).withFailures(result.failures()));
  }

  /**
   * Compares wavelet families on planted tasks, which are made-up problems with known answers. It
   * runs the families that were named as methods or in the setting {@code wavelets}, or else all
   * that are installed. If the study has data, each family also runs on the splits of that data.
   * Each family is tested against {@code diffusion}, unless {@link Builder#against} names another.
   */
  public Profile profile() {
    requireNoTestSet("a profile");
    List<String> named = named();
    String reference = against.orElse("diffusion");
    if (compute.graph() != null) {
      throw new InvalidInputException(
          "a profile is of filters on the covariance, and takes no graph");
    } else if (metric.isPresent() || balanced || forward.isPresent()) {
      throw new InvalidInputException(
          "a profile compares plain errors, and takes no metric, class weights or order");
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
            .orElseGet(() -> Provenance.of(facts, grid, wording).with("seed", seed));
    return new Profile(
        results,
        provenance
            .with("draws", draws)
            .withNotes(results.notes())
            .withFailures(results.failures()));
  }

  private void requireNoTestSet(String job) {
    if (hasTestSet) {
      throw InvalidInputException.of("test rows are for an evaluation, and %s takes none", job);
    }
  }

  private static List<String> with(String reference, List<String> asked) {
    return asked.contains(reference)
        ? asked
        : Stream.concat(Stream.of(reference), asked.stream()).toList();
  }

  private List<String> typed(List<String> defaults) {
    return methods.isEmpty() ? defaults.stream().distinct().toList() : named();
  }

  /** Returns the methods and the families that the user named. */
  private List<String> named() {
    return Stream.concat(
            methods.stream(), grid.given().getOrDefault("wavelets", List.of()).stream())
        .distinct()
        .toList();
  }

  private Dataset rows() {
    Dataset rows = data.orElseGet(() -> Dataset.synthetic(0.5, seed));
    return rows.scoredBy(metric.orElse(rows.metric()), balanced);
  }

  private StudyPlan plan(Dataset rows, List<Split> splits, List<String> specs) {
    return new StudyPlan(rows, splits, specs, grid, seed, compute);
  }

  private Provenance provenance(Dataset rows) {
    Provenance provenance = Provenance.of(facts, rows, data.isEmpty(), grid, wording);
    return compute.graph() == null
        ? provenance
        : provenance.with("graph", compute.describeGraph(rows));
  }

  private Provenance provenance(Dataset rows, Protocol.Splits splits) {
    return provenance(rows).with(splits, seed).withNotes(splitNotes(rows, splits.all()));
  }

  private List<Note> splitNotes(Dataset rows, List<Split> splits) {
    return Stream.of(
            AbsentClasses.notes(rows, splits),
            RepeatedRows.notes(rows, splits),
            forward.isPresent() ? List.<Note>of() : SerialCorrelation.notes(rows, splits))
        .flatMap(List::stream)
        .toList();
  }

  /** Collects a study's settings. Not thread-safe. */
  public static final class Builder {
    private Optional<Dataset> data = Optional.empty();
    private Optional<Protocol> protocol = Optional.empty();
    private OptionalInt folds = OptionalInt.empty();
    private Optional<double[]> order = Optional.empty();
    private int gap;
    private Optional<TestMetric> metric = Optional.empty();
    private boolean balanced;
    private Optional<SavedModel> model = Optional.empty();
    private boolean splitByFile;
    private boolean crossValidated;
    private String idName = "id";
    private List<String> ids = List.of();
    private List<String> groups = List.of();
    private Optional<Dataset> test = Optional.empty();
    private List<String> testIds = List.of();
    private List<String> testGroups = List.of();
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
    private Optional<Note.Wording> wording = Optional.empty();
    private final Map<String, String> facts = new LinkedHashMap<>();

    private Builder() {}

    /**
     * Sets the rows, and a number to predict for each. A row whose target is NaN is unlabeled. A
     * NaN in a row is a missing value, which each split fills with the column's mean over that
     * split's unlabeled and train rows.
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
      return data(
          model
              .filter(saved -> !saved.predictor().classes().isEmpty())
              .map(saved -> Dataset.ofClasses(rows, classes, saved.predictor().classes()))
              .orElseGet(() -> Dataset.ofClasses(rows, classes)));
    }

    /**
     * Gives each row an ID, and gives the column of IDs a name. Rows with the same ID form a group,
     * as in {@link #groups}. An empty list means that the rows have no IDs.
     */
    public Builder ids(String name, List<String> rowIds) {
      idName = name;
      ids = List.copyOf(rowIds);
      return this;
    }

    /**
     * Gives each row's group, such as its family or site, or "" if it has none. In each split a
     * group's rows all have the same role, such as train or test. They are also left out together
     * wherever settings are chosen.
     */
    public Builder groups(List<String> names) {
      groups = List.copyOf(names);
      return this;
    }

    /**
     * Makes {@link Study#evaluate} use one given split, as published benchmarks do. The {@link
     * #data} trains, with settings chosen as under {@link #folds}, and these rows are only scored.
     * Their columns are found by name if both tables have names, and otherwise by position.
     */
    public Builder testData(Matrix rows, double[] targets) {
      test = Optional.of(new Dataset(rows, targets));
      return this;
    }

    /** Sets the test rows as {@link #testData} does, for a study of {@link #classes}. */
    public Builder testClasses(Matrix rows, List<String> classes) {
      test = Optional.of(Dataset.ofClasses(rows, classes, Dataset.sortedClasses(classes)));
      return this;
    }

    /** Gives each test row an ID. Test rows with the same ID count as one in an interval and p. */
    public Builder testIds(List<String> rowIds) {
      testIds = List.copyOf(rowIds);
      return this;
    }

    /**
     * Gives each test row's group, or "" if it has none. A group counts as one in an interval and
     * p.
     */
    public Builder testGroups(List<String> names) {
      testGroups = List.copyOf(names);
      return this;
    }

    /**
     * Sets the methods: {@code mean}, {@code ridge}, {@code pca}, {@code kpca}, {@code mlp}, {@code
     * vnn}, {@code krr}, {@code auto}, {@code pooling}, {@code ensemble}, {@code local}, another
     * installed method, or a wavelet family's spec. A spec may list values to search, with {@code
     * |} between them, and may override a setting for that method alone, as in {@code
     * hann:overlap=3|4,link=log}.
     */
    public Builder methods(String... specs) {
      methods = SpecLists.split(List.of(specs));
      return this;
    }

    /**
     * Sets the reference method, with which each other method is compared split by split. The
     * default is {@code ridge}, or {@code diffusion} in a profile.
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
     * Replaces the values that are searched for one setting, such as the number of scales. A single
     * value fixes the setting. A method ignores a setting that it doesn't have.
     *
     * @param setting {@code wavelets}, {@code scales}, {@code layers}, {@code operator}, {@code
     *     nonlinearity}, {@code aggregation}, {@code pruning}, {@code estimator}, {@code alpha},
     *     {@code link}, {@code readout}, {@code compression}, {@code power}, {@code scaling},
     *     {@code cross-fit} or {@code components}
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
     * Reads the splits from a file. Call {@link #data} first. The file has a column of IDs, and
     * then a column for each split, which gives each row's role: {@code unlabeled}, {@code train},
     * {@code validation} or {@code test}. A split without validation rows chooses its settings as
     * under {@link #folds}.
     *
     * @param ids each data row's ID, or an empty list to match rows by position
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
      protocol(Protocol.folds(count), false, true);
      folds = OptionalInt.of(count);
      return this;
    }

    /** Evaluates by cross-validation with one fold for each group, such as each site. */
    public Builder foldsByGroup() {
      return protocol(Protocol.eachGroup(), false, true);
    }

    private Builder protocol(Protocol chosen, boolean byFile, boolean byFolds) {
      protocol = Optional.of(chosen);
      folds = OptionalInt.empty();
      splitByFile = byFile;
      crossValidated = byFolds;
      return this;
    }

    /**
     * Puts the rows in order, as by their times, so that each fold trains only on rows before those
     * that it tests. There are five such folds, or as many as {@link #folds} says. The last quarter
     * of the train rows chooses the settings, both in a fold and in {@link Study#train}.
     *
     * <p>Rows with equal times stay together. Rows with the same ID are not kept together, but a
     * fold that tests one of the {@link #groups} trains on none of that group's rows.
     *
     * @param times a number for each row, such as its time, by which the rows are sorted
     */
    public Builder order(double[] times) {
      order = Optional.of(times.clone());
      return this;
    }

    /**
     * Sets how many rows are left out just before each block of rows that is predicted. It needs
     * {@link #order}.
     */
    public Builder gap(int rows) {
      gap = rows;
      return this;
    }

    /**
     * Sets what the test rows are scored by: {@code mae} or {@code rmse} for a number, and {@code
     * error}, {@code balanced-error} or {@code auc} for classes. It changes nothing that is fitted
     * or chosen.
     */
    public Builder metric(String name) {
      metric = Optional.of(TestMetric.named(name));
      return this;
    }

    /**
     * Sets whether each class counts alike in fitting and choosing ({@code balanced}), or each row
     * ({@code none}).
     */
    public Builder classWeight(String kind) {
      if (!kind.matches("balanced|none")) {
        throw InvalidInputException.of(
            "the class weight must be balanced or none, but is %s", Text.quote(kind));
      }
      balanced = kind.equals("balanced");
      return this;
    }

    /**
     * Makes {@link Study#evaluate} score a trained model on every labeled row. The model is then
     * the only method, and is reported under {@code name}. Call this before {@link #classes}, so
     * that the data may lack some of the model's classes.
     */
    public Builder model(String name, Predictor predictor) {
      model = Optional.of(new SavedModel(name, predictor));
      return this;
    }

    /** Refuses settings that contradict each other. */
    private Protocol chosenProtocol(Optional<ForwardFolds> forward, Optional<TestSet> testSet) {
      if (model.isPresent()
          && (protocol.isPresent()
              || testSet.isPresent()
              || forward.isPresent()
              || balanced
              || graph.isPresent()
              || against.isPresent()
              || !methods.isEmpty()
              || !grid.given().isEmpty()
              || !grid.standardize())) {
        throw new InvalidInputException(
            "a saved model is scored as it is, on all rows; give no methods, settings, splits, folds or class weights with it");
      } else if (forward.isEmpty() && gap != 0) {
        throw InvalidInputException.of(
            "a gap is between rows in order; give %s too", UserOption.ORDER);
      } else if (testSet.isPresent()) {
        if (protocol.isPresent()) {
          throw new InvalidInputException(
              "the test rows are themselves the one split; give no other splits or folds");
        }
        return testSet.get();
      } else if (forward.isPresent() && protocol.isPresent() && folds.isEmpty()) {
        throw InvalidInputException.of(
            "rows in order take forward folds, and no other splits; %s sets only their number",
            UserOption.FOLDS);
      }
      return forward
          .map(rows -> rows.folds(folds.orElse(5)))
          .or(() -> protocol)
          .orElseGet(() -> Protocol.random(10));
    }

    /**
     * Sets the seed for the splits, the neural networks' weights, random subsets of rows, and
     * synthetic data.
     */
    public Builder seed(long seed) {
      this.seed = seed;
      return this;
    }

    /** Sets the most cores that one call uses. */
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

    /**
     * Sets how the reports name the options that they advise. The default is Java's wording, or the
     * command's if a {@link #command} is recorded.
     */
    public Builder wording(Note.Wording optionNames) {
      wording = Optional.of(optionNames);
      return this;
    }

    /** Records the command that repeats the study, for its reports. */
    public Builder command(String command) {
      facts.put("command", command);
      return this;
    }

    /**
     * Records the input files' SHA-256. Reports then show it in place of a checksum of the data's
     * values.
     */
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
